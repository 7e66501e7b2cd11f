package org.twinline.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.RouteRun;
import org.twinline.app.run.StudyFlags;
import org.twinline.gis.RoutingInputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code twinline route}. */
@Command(name = "route", description = "Find separated least-cost routes across a cost raster.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RouteCommand extends ProcessCommand implements Runnable {

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "Where to write the routes: .gpkg, .shp, .zip, .kml, .kmz or .csv, or else GeoJSON.")
  private Path out;

  @Option(
      names = "--corridors",
      paramLabel = "FILE",
      description = "Also write the polygons of --width, in any format of --out but CSV.")
  private @Nullable Path corridors;

  @Option(names = "--report", paramLabel = "FILE", description = "Also write the report, as JSON.")
  private @Nullable Path report;

  @Option(names = "--picture", paramLabel = "FILE", description = "Also draw a map, as PNG.")
  private @Nullable Path picture;

  @Mixin private BreakdownFlags by;
  @Mixin private StudyFlags study;

  RouteCommand() {
    super(RoutingInputs.all());
  }

  @Override
  public void run() {
    new RouteRun(given(), List.of(out), corridors, report, picture, by, study).execute(terminal());
  }
}
