package org.twinline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.InvalidInputException;
import org.twinline.app.io.DemoLandscape;
import org.twinline.app.io.TextFile;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.RouteRun;
import org.twinline.app.run.StudyFlags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code twinline demo}. */
@Command(
    name = "demo",
    description = "Make a synthetic landscape, find two routes 50 km apart and draw them.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DemoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      defaultValue = "demo",
      description = "Where to write the rasters, routes, report and map. Default: demo.")
  private Path folder;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      defaultValue = "auto",
      description = "As for twinline route. Default: auto.")
  private String method;

  @Override
  public void run() {
    Path layers = folder.resolve("layers");
    try {
      Files.createDirectories(layers);
    } catch (IOException e) {
      throw new InvalidInputException(
          "--out " + folder + " cannot be made a folder. Give a new or a writable one.");
    }
    Path cost = folder.resolve("cost.tif");
    OutputFiles raster = new OutputFiles();
    raster.claim("--out", cost, DemoLandscape::geoTiff);
    raster.claim("--out", layers.resolve("landcover.tif"), DemoLandscape::landCover);
    raster.claim("--out", layers.resolve("dem.tif"), DemoLandscape::elevation);
    for (String name : List.of("parks.geojson", "roads.geojson", "rules.csv")) {
      raster.claim(
          "--out", layers.resolve(name), () -> TextFile.resource("demo/" + name).getBytes(UTF_8));
    }
    raster.write();

    String start = text(DemoLandscape.START);
    String end = text(DemoLandscape.END);
    spec.commandLine()
        .getOut()
        .printf(
            "Wrote %s: a synthetic landscape of 244 x 311 km with lakes. Solving it as with%n%n"
                + "  twinline route --cost %s --start %s --end %s \\%n"
                + "    --separation 50km --min-separation 5km --cost-per km --method %s --out routes.geojson%n%n",
            cost, cost, start, end, method);
    new RouteRun(
            Map.of(
                "cost",
                cost,
                "start",
                start,
                "end",
                end,
                "separation",
                "50km",
                "minSeparation",
                "5km",
                "costPer",
                "km",
                "method",
                method),
            List.of(folder.resolve("routes.geojson")),
            null,
            folder.resolve("report.json"),
            folder.resolve("map.png"),
            new BreakdownFlags(),
            new StudyFlags())
        .execute(spec.commandLine());
    spec.commandLine()
        .getOut()
        .println("Synthetic layers and rules for twinline cost are in " + layers + ".");
  }

  private static String text(Coordinate point) {
    return Math.round(point.x) + "," + Math.round(point.y);
  }
}
