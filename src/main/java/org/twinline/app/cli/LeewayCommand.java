package org.twinline.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.twinline.app.export.Extensions;
import org.twinline.app.export.RasterOutput;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.ProcessCall;
import org.twinline.gis.LeewayInputs;
import org.twinline.gis.report.LeewayReport;
import org.twinline.process.Operations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code twinline leeway}. */
@Command(
    name = "leeway",
    description =
        "Show how far each route may move and at what price, while the separation is kept.")
final class LeewayCommand extends ProcessCommand implements Runnable {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the percentages as GeoTIFF, with a band for each route.")
  private @Nullable Path out;

  @Option(
      names = "--areas",
      paramLabel = "FILE",
      description =
          "Write the thresholds of --within as polygons: .gpkg, .shp, .zip, .kml or .kmz, or else GeoJSON.")
  private @Nullable Path areas;

  @Option(names = "--report", paramLabel = "FILE", description = "Write the report, as JSON.")
  private @Nullable Path report;

  @Option(names = "--picture", paramLabel = "FILE", description = "Draw a map, as PNG.")
  private @Nullable Path picture;

  LeewayCommand() {
    super(LeewayInputs.all());
  }

  @Override
  public void run() {
    Extensions.require("--areas", areas, "geojson", "gpkg", "shp", "zip", "kml", "kmz");
    try (OpenFiles open = new OpenFiles(false)) {
      var call =
          new ProcessCall<>(
              Operations.LEEWAY,
              LeewayReport.class,
              given(),
              areas == null ? Map.of() : Map.of(new VectorOutput("--areas", areas), "areas"),
              new BreakdownFlags(),
              open);
      OutputFiles files = call.files();
      call.claimPicture(picture);
      if (out != null) {
        files.claim(
            "--out",
            new RasterOutput("--out", out)
                .files(() -> call.output("leeway", GridCoverage2D.class)));
      }
      call.claim(report);
      call.run(terminal(), found -> List.of());
    }
  }
}
