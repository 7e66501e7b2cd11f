package org.twinline.app.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.Printout;
import org.twinline.app.run.ProcessCall;
import org.twinline.app.run.ProcessOptions;
import org.twinline.app.run.StudyFlags;
import org.twinline.app.summary.BreakdownTable;
import org.twinline.gis.CheckInputs;
import org.twinline.gis.report.CheckReport;
import org.twinline.process.Operations;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code twinline check}. */
@Command(
    name = "check",
    description =
        "Measure routes from anywhere: whether they keep the rules, their cost, and what they cross.",
    modelTransformer = CheckCommand.Flags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private BreakdownFlags by;
  @Mixin private StudyFlags study;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the stretches that break a rule, in the format of its extension.")
  private @Nullable Path out;

  @Option(names = "--report", paramLabel = "FILE", description = "Write the report, as JSON.")
  private @Nullable Path report;

  @Option(names = "--picture", paramLabel = "FILE", description = "Draw a map, as PNG.")
  private @Nullable Path picture;

  @Override
  public Integer call() {
    CommandLine terminal = spec.commandLine();
    try (OpenFiles open = new OpenFiles(false)) {
      var call =
          new ProcessCall<>(
              new ProcessCall.Kind<>(Operations.CHECK, CheckInputs.all(), CheckReport.class),
              ProcessOptions.values(spec, CheckInputs.all()),
              out == null ? Map.of() : Map.of(new VectorOutput("--out", out), "stretches"),
              by,
              open);
      OutputFiles files = call.outputFiles(picture, call::picture);
      by.claim(files, () -> new BreakdownTable(call.report().classes()));
      study.claim(files, call::study);
      call.claim(files, report);
      call.execute(terminal.getErr());
      files.write();
      Printout.show(terminal, call.report());
      new BreakdownTable(call.report().classes()).lines().forEach(terminal.getOut()::println);
      files.announce(terminal.getOut());
      terminal.getOut().flush();
      return call.report().ok() ? 0 : Main.RULE_BROKEN;
    }
  }

  /** Adds a flag for each input of the process. */
  static final class Flags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return ProcessOptions.addTo(command, CheckInputs.all());
    }
  }
}
