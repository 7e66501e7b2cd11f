package org.twinline.app.run;

import java.io.PrintWriter;
import java.util.List;
import org.twinline.gis.report.Report;
import org.twinline.gis.report.Summary;
import picocli.CommandLine;

/** Shows results on the terminal. */
public final class Printout {
  private Printout() {}

  /** Prints a report's warnings, and its summary. */
  public static void show(CommandLine terminal, Report report) {
    report.warnings().forEach(warning -> warn(terminal, warning));
    Summary summary = report.summary();
    PrintWriter out = terminal.getOut();
    out.println(withFlagNames(terminal, summary.headline()));
    for (Summary.Row row : summary.rows()) {
      out.printf("%-19s %s%n", row.label(), withFlagNames(terminal, row.text()));
    }
    out.flush();
  }

  public static void warn(CommandLine terminal, String warning) {
    terminal.getErr().println("Warning: " + withFlagNames(terminal, warning));
  }

  private static String withFlagNames(CommandLine terminal, String message) {
    CommandLine.ParseResult parsed = terminal.getParseResult();
    return ProcessOptions.withFlagNames(
        message, parsed == null ? List.of() : parsed.originalArgs());
  }
}
