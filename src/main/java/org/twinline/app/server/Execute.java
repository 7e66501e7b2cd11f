package org.twinline.app.server;

import java.util.List;
import java.util.Set;
import org.twinline.document.ExtraOutput;

/**
 * An Execute request, whether it came as XML or in a URL. An absent media type is empty.
 *
 * @param outputs the outputs asked for; none stands for all but the extra ones
 */
record Execute(String process, List<Input> inputs, List<Output> outputs, Form form) {
  Set<ExtraOutput> extras() {
    return ExtraOutput.among(outputs.stream().map(Output::name).toList());
  }

  /** Tells whether it names an output that is made only then. */
  boolean wantsExtras() {
    return !extras().isEmpty() || RoutesFile.wanted(this).isPresent();
  }

  /** How the answer is delivered. */
  enum Form {
    RAW,
    DOCUMENT,
    STORED
  }

  /** One value of an input. */
  sealed interface Input {
    String name();
  }

  record Literal(String name, String text) implements Input {}

  record Complex(String name, String mimeType, String text) implements Input {}

  record Kept(String name, KeptFiles.Reference reference) implements Input {}

  /** The output of another process on this server. */
  record Chained(String name, Execute source) implements Input {}

  record Output(String name, String mimeType, boolean asReference) {}
}
