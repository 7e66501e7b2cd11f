package org.twinline.app.cli;

import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.twinline.app.run.ProcessOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that has a flag for each of some inputs of a process, besides its own. */
@Command(modelTransformer = ProcessCommand.Flags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ProcessCommand {
  private final List<Parameter<?>> inputs;

  @Spec private CommandSpec spec;

  ProcessCommand(List<Parameter<?>> inputs) {
    this.inputs = inputs;
  }

  /** Tells whether the flag of a required input must be given. */
  boolean requiresInputs() {
    return true;
  }

  /** Returns the values of those flags, by input name. */
  final Map<String, Object> given() {
    return ProcessOptions.values(spec, inputs);
  }

  final CommandLine terminal() {
    return spec.commandLine();
  }

  /** Adds the flags when picocli has read a command's annotations. */
  static final class Flags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      ProcessCommand command = (ProcessCommand) spec.userObject();
      return ProcessOptions.addTo(spec, command.inputs, command.requiresInputs());
    }
  }
}
