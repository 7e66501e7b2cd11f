package org.twinline.app.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.twinline.app.export.BreakdownTable;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.ProcessCall;
import org.twinline.app.run.StudyFlags;
import org.twinline.gis.CheckInputs;
import org.twinline.gis.report.CheckReport;
import org.twinline.process.Operations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code twinline check}. */
@Command(
    name = "check",
    description =
        "Measure routes from anywhere: whether they keep the rules, their cost, and what they cross.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand extends ProcessCommand implements Callable<Integer> {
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

  CheckCommand() {
    super(CheckInputs.all());
  }

  @Override
  public Integer call() {
    try (OpenFiles open = new OpenFiles(false)) {
      var call =
          new ProcessCall<>(
              Operations.CHECK,
              CheckReport.class,
              given(),
              out == null ? Map.of() : Map.of(new VectorOutput("--out", out), "stretches"),
              by,
              open);

      call.claimPicture(picture);
      by.claim(call.files(), () -> new BreakdownTable(call.report().classes()));
      call.claimStudy(study);
      call.claim(report);
      call.run(terminal(), found -> new BreakdownTable(found.classes()).lines());
      return call.report().ok() ? 0 : Main.RULE_BROKEN;
    }
  }
}
