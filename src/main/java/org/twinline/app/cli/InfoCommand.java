package org.twinline.app.cli;

import java.nio.file.Path;
import java.util.Map;
import org.twinline.app.io.AnyRaster;
import org.twinline.app.run.Printout;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code twinline info}. */
@Command(name = "info", description = "Show how a cost raster is understood.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InfoCommand extends ProcessCommand implements Runnable {
  @picocli.CommandLine.Parameters(paramLabel = "FILE", description = "The cost raster.")
  private Path file;

  @Option(names = "--json", description = "Print JSON, as in the report of a route.")
  private boolean json;

  InfoCommand() {
    super(RoutingInputs.all().stream().filter(input -> input.key.matches("band|costCrs")).toList());
  }

  @Override
  public void run() {
    Map<String, Object> inputs = given();
    try (AnyRaster raster = new AnyRaster("cost file " + file, file)) {
      inputs.put("cost", raster);
      Report report = CostCoverage.of(Inputs.of(RoutingInputs.all(), inputs)).report();
      if (json) {
        report.warnings().forEach(warning -> Printout.warn(terminal(), warning));
        terminal().getOut().println(report.json());
      } else {
        Printout.show(terminal(), report);
      }
    }
  }
}
