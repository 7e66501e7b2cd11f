package org.twinline.app.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.export.BreakdownTable;
import org.twinline.app.export.Extensions;
import org.twinline.app.export.VectorOutput;
import org.twinline.gis.report.RoutingReport;
import org.twinline.process.Operations;
import picocli.CommandLine;

/**
 * One run of {@code twinline:Corridors}, and where its results go. Routes may go to several files.
 */
public record RouteRun(
    Map<String, Object> given,
    List<Path> routes,
    @Nullable Path corridors,
    @Nullable Path report,
    @Nullable Path picture,
    BreakdownFlags by,
    StudyFlags study) {
  /** Opens the inputs and claims the outputs. Nothing is solved yet. */
  public ProcessCall<RoutingReport> open(OpenFiles open) {
    Map<VectorOutput, String> shapes = new LinkedHashMap<>();
    if (corridors != null) {
      if (given.getOrDefault("width", "").toString().isBlank()) {
        throw new InvalidInputException("--corridors needs --width, such as --width 60m.");
      }
      Extensions.require("--corridors", corridors, "geojson", "gpkg", "shp", "zip", "kml", "kmz");
      shapes.put(new VectorOutput("--corridors", corridors), "corridors");
    }
    routes.forEach(out -> shapes.put(new VectorOutput("--out", out), "routes"));
    var call =
        new ProcessCall<>(Operations.CORRIDORS, RoutingReport.class, given, shapes, by, open);

    call.claimPicture(picture);
    by.claim(call.files(), () -> new BreakdownTable(call.report().classes()));
    call.claimStudy(study);
    call.claim(report);
    return call;
  }

  /** Solves, writes the files, and prints the result. */
  public void execute(CommandLine terminal) {
    try (OpenFiles open = new OpenFiles(false)) {
      open(open).run(terminal, found -> new BreakdownTable(found.classes()).lines());
    }
  }
}
