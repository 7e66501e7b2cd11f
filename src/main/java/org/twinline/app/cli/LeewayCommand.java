package org.twinline.app.cli;

import java.nio.file.Path;
import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.twinline.app.export.Extensions;
import org.twinline.app.export.RasterOutput;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.Printout;
import org.twinline.app.run.ProcessCall;
import org.twinline.app.run.ProcessOptions;
import org.twinline.gis.LeewayInputs;
import org.twinline.gis.report.LeewayReport;
import org.twinline.process.Operations;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code twinline leeway}. */
@Command(
    name = "leeway",
    description =
        "Show how far each route may move and at what price, while the separation is kept.",
    modelTransformer = LeewayCommand.Flags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LeewayCommand implements Runnable {
  @Spec private CommandSpec spec;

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

  @Override
  public void run() {
    CommandLine terminal = spec.commandLine();
    Extensions.require("--areas", areas, "geojson", "gpkg", "shp", "zip", "kml", "kmz");
    try (OpenFiles open = new OpenFiles(false)) {
      var call =
          new ProcessCall<>(
              new ProcessCall.Kind<>(Operations.LEEWAY, LeewayInputs.all(), LeewayReport.class),
              ProcessOptions.values(spec, LeewayInputs.all()),
              areas == null ? Map.of() : Map.of(new VectorOutput("--areas", areas), "areas"),
              new BreakdownFlags(),
              open);
      OutputFiles files = call.outputFiles(picture, call::picture);
      if (out != null) {
        files.claim(
            "--out",
            new RasterOutput("--out", out)
                .files(() -> call.output("leeway", GridCoverage2D.class)));
      }
      call.claim(files, report);
      call.execute(terminal.getErr());
      files.write();
      Printout.show(terminal, call.report());
      files.announce(terminal.getOut());
    }
  }

  /** Adds a flag for each input of the process. */
  static final class Flags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return ProcessOptions.addTo(command, LeewayInputs.all());
    }
  }
}
