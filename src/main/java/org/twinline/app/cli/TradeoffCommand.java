package org.twinline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.io.Csv;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.Printout;
import org.twinline.app.run.ProcessCall;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.report.TradeoffReport;
import org.twinline.process.Operations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code twinline tradeoff}. */
@Command(
    name = "tradeoff",
    description = "Compare separations, to see what each extra kilometre costs.")
final class TradeoffCommand extends ProcessCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the routes of every separation, in the format of its extension.")
  private @Nullable Path out;

  @Option(names = "--table", paramLabel = "FILE", description = "Write the table, as CSV.")
  private @Nullable Path csv;

  @Option(names = "--report", paramLabel = "FILE", description = "Write the report, as JSON.")
  private @Nullable Path report;

  @Option(
      names = "--picture",
      paramLabel = "FILE",
      description = "Plot cost against separation, as PNG.")
  private @Nullable Path picture;

  TradeoffCommand() {
    super(RoutingInputs.tradeoff());
  }

  @Override
  public Integer call() {
    try (OpenFiles open = new OpenFiles(false)) {
      var call =
          new ProcessCall<>(
              Operations.TRADEOFF,
              TradeoffReport.class,
              given(),
              out == null ? Map.of() : Map.of(new VectorOutput("--out", out), "routes"),
              new BreakdownFlags(),
              open);
      OutputFiles files = call.files();
      call.claimPicture(picture);
      files.claim("--table", csv, () -> table(call.report()).getBytes(UTF_8));
      call.claim(report);
      call.execute(terminal().getErr());
      Printout.show(terminal(), call.report());
      if (call.report().solved().isEmpty()) {
        terminal()
            .getErr()
            .println("twinline: none of the separations has routes. Try smaller ones.");
        return Main.NO_ROUTES;
      }
      files.write();
      files.announce(terminal().getOut());
      return 0;
    }
  }

  private static String table(TradeoffReport report) {
    StringBuilder text = new StringBuilder(Csv.line(TradeoffReport.COLUMNS));
    for (TradeoffReport.Row row : report.rows()) {
      text.append(Csv.line(TradeoffReport.COLUMNS.stream().map(row.keys()::get).toList()));
    }
    return text.toString();
  }
}
