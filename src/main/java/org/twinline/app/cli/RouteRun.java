package org.twinline.app.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.export.Extensions;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.picture.Picture;
import org.twinline.app.summary.BreakdownTable;
import org.twinline.app.summary.Summary;
import org.twinline.gis.RoutingInputs;
import org.twinline.process.Operations;
import picocli.CommandLine;

/** One run of {@code twinline:Corridors} from a raster file to output files. */
record RouteRun(
    Path out,
    @Nullable Path corridors,
    @Nullable Path report,
    @Nullable Path picture,
    BreakdownFlags by) {
  void execute(Map<String, Object> given, CommandLine terminal) {
    if (corridors != null && given.getOrDefault("width", "").toString().isBlank()) {
      throw new InvalidInputException("--corridors needs --width, such as --width 60m.");
    }
    Map<String, VectorOutput> shapes = new LinkedHashMap<>();
    if (corridors != null) {
      Extensions.require("--corridors", corridors, "geojson", "gpkg", "shp", "zip", "kml", "kmz");
      shapes.put("corridors", new VectorOutput("--corridors", corridors));
    }
    shapes.put("routes", new VectorOutput("--out", out));
    try (ProcessCall call =
        new ProcessCall(
            Operations.CORRIDORS, RoutingInputs.all(), given, shapes, Optional.of(by))) {
      OutputFiles files =
          call.outputFiles(
              picture,
              () ->
                  Picture.png(
                      call.cost(),
                      call.features("routes"),
                      call.existingLines(),
                      Summary.of(call.report())));
      call.execute(files, report, terminal.getErr());
      Summary summary = Summary.of(call.report());
      files.write();
      summary.warnings().forEach(warning -> Main.warn(terminal, warning));
      terminal.getOut().print(summary.text() + BreakdownTable.of(call.report()).text());
      files.announce(terminal.getOut());
    }
  }
}
