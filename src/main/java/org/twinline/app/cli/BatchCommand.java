package org.twinline.app.cli;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.batch.Batch;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.StudyFlags;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.text.Literals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code twinline batch}. */
@Command(
    name = "batch",
    description = "Run a table of cases. The flags of route give the defaults for its blank cells.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BatchCommand extends ProcessCommand implements Runnable {
  private static final Pattern PART = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  @Option(
      names = "--cases",
      required = true,
      order = -100,
      paramLabel = "FILE",
      description =
          "A CSV or .xlsx table. Its columns are name, and any flags of route without their dashes. FILE:SHEET names a sheet.")
  private String cases;

  @Option(
      names = "--out-dir",
      required = true,
      order = -99,
      paramLabel = "FOLDER",
      description =
          "Gets each case's report and routes, routes.gpkg and summary.csv. What it already holds is not solved again.")
  private Path folder;

  @Option(
      names = "--part",
      order = -98,
      paramLabel = "K/N",
      description =
          "Run only every Nth row from the Kth. A last run without it writes the joint files.")
  private @Nullable String part;

  @Mixin private BreakdownFlags by;
  @Mixin private StudyFlags study;

  BatchCommand() {
    super(RoutingInputs.all());
  }

  /** The flags only give defaults. */
  @Override
  boolean requiresInputs() {
    return false;
  }

  @Override
  public void run() {
    if (part == null) {
      batch().runAll(terminal());
      return;
    }
    Matcher numbers = PART.matcher(part);
    int which = numbers.matches() ? Integer.parseInt(numbers.group(1)) : 0;
    if (which < 1 || which > Integer.parseInt(numbers.group(2))) {
      throw new InvalidInputException(
          "--part " + Literals.quote(part) + " must be K/N with K from 1 to N, as in 2/4.");
    }
    batch().runPart(which, Integer.parseInt(numbers.group(2)), terminal());
  }

  private Batch batch() {
    return new Batch(cases, folder, given(), by, study);
  }
}
