package org.twinline.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.twinline.app.cli.InProcess;
import org.twinline.gis.Crss;

/**
 * Writes synthetic inputs of any size, of the kinds on which naive algorithms are quadratic. Each
 * method returns the command that reads its files. Places are in metres east and south of a corner.
 */
final class GrowthInputs {
  private static final String CRS = "EPSG:32631";
  private static final double WEST = 490_000;
  private static final double NORTH = 5_000_000;

  private final Path folder;

  GrowthInputs(Path folder) {
    this.folder = folder;
  }

  String orderedCrossings(int n) {
    IntFunction<String> road =
        i -> at(3000 + 12_000.0 * i / n, 20_000.0 * i / n + 100 * Math.sin(30.0 * i / n));
    Path pieces = table(IntStream.range(0, n).mapToObj(i -> line(i, i + 1, road)));
    return command(
        "route --routes 1 --no-straighten --crossing-cost 50 --crs " + CRS,
        "--cost",
        plain(),
        "--start",
        point(550, 10_050),
        "--end",
        point(19_450, 10_050),
        "--crossings",
        pieces,
        "--out",
        folder.resolve("route.gpkg"));
  }

  /** Free lanes lie between dear walls, which have a cheap gap at alternate ends. */
  String serpentine(int cells) {
    int side = (int) Math.sqrt(cells);
    Path cost =
        raster(
            side,
            1,
            (col, row) -> col % 2 == 0 ? 0 : row == (col % 4 == 1 ? 0 : side - 1) ? 1e-3 : 1e4);
    return across(
        "route --routes 1 --no-straighten", cost, side, "--out", folder.resolve("route.gpkg"));
  }

  String leeway(int cells) {
    int side = (int) Math.sqrt(cells);
    Random random = new Random(1);
    Path cost = raster(side, 1, (col, row) -> Math.pow(10, random.nextDouble(-3, 3)));
    Path route = folder.resolve("route.gpkg");
    InProcess.run(across("route --routes 1 --no-straighten", cost, side, "--out", route));
    return across(
        "leeway --within 100", cost, side, "--lines", route, "--out", folder.resolve("leeway.tif"));
  }

  String pieces(int n) {
    List<String> pieces = new ArrayList<>();
    for (int side : new int[] {-1, 1}) {
      IntFunction<String> arc = i -> at(i, side * n / 8.0 * Math.sin(2 * Math.PI * i / n));
      for (int i = 0; i < n / 2; i++) {
        pieces.add(line(i, i + 1, arc));
        if (i % 100 == 50) {
          pieces.add(line(i, i + 1, arc));
        }
      }
    }
    return check("--separation 100", pieces.stream());
  }

  String sharpTurns(int n) {
    return check("--max-turn 30", Stream.of(line(0, n, i -> at(2.0 * i, i % 2 * 10))));
  }

  /** One route is a coil, and the other a wave that passes through it. */
  String weaving(int n) {
    return check(
        "--separation 5",
        Stream.of(
            line(0, n / 2, i -> at(2.0 * i + 20 * Math.sin(i / 2.0), 20 * Math.cos(i / 2.0))),
            line(0, n / 2, i -> at(2.0 * i, 60 * Math.cos(i / 9.0)))));
  }

  String manyRoutes(int n) {
    return check(
        "--separation 50",
        IntStream.range(0, n)
            .mapToObj(
                route -> line(0, 499, i -> at(40.0 * i, 100.0 * route + 20 * Math.sin(i / 5.0)))));
  }

  /** Short lines lie all over the raster. */
  String layer(String input, int n) {
    Random random = new Random(1);
    Path layer =
        table(
            IntStream.range(0, n)
                .mapToObj(
                    row -> {
                      double x = random.nextDouble(19_900);
                      double y = random.nextDouble(19_900);
                      return line(0, 1, i -> at(x + 15 * i, y + 15 * i));
                    }));
    String route = line(0, 1, i -> at(550 + 19_000 * i, 10_050));
    return command(
        "check --separation 100 --crs " + CRS,
        "--cost",
        plain(),
        "--lines",
        route,
        "--" + input,
        layer);
  }

  private String check(String flags, Stream<String> lines) {
    return command("check --crs " + CRS + " " + flags, "--lines", table(lines));
  }

  private static String across(String words, Path cost, int side, Object... further) {
    return command(
            words,
            "--cost",
            cost,
            "--start",
            point(1.5, 1.5),
            "--end",
            point(side - 1.5, side - 1.5))
        + command("", further);
  }

  private static String command(String words, Object... further) {
    return words.replace(' ', '\t')
        + Stream.of(further).map(word -> "\t" + word).collect(Collectors.joining());
  }

  private static String at(double east, double south) {
    return Table.format("%.3f %.3f", WEST + east, NORTH - south);
  }

  private static String point(double east, double south) {
    return at(east, south).replace(' ', ',');
  }

  private static String line(int first, int last, IntFunction<String> vertex) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(vertex)
        .collect(Collectors.joining(",", "LINESTRING(", ")"));
  }

  private Path table(Stream<String> shapes) {
    try {
      return Files.writeString(
          folder.resolve("layer.csv"),
          shapes.collect(Collectors.joining("\"\n\"", "wkt\n\"", "\"\n")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path plain() {
    return raster(200, 100, (col, row) -> 1);
  }

  private Path raster(int side, double metres, ToDoubleBiFunction<Integer, Integer> cost) {
    float[][] costs = new float[side][side];
    for (int row = 0; row < side; row++) {
      for (int col = 0; col < side; col++) {
        costs[row][col] = (float) cost.applyAsDouble(col, row);
      }
    }
    ReferencedEnvelope extent =
        new ReferencedEnvelope(
            WEST, WEST + side * metres, NORTH - side * metres, NORTH, Crss.parse("crs", CRS));
    Path file = folder.resolve("cost.tif");
    try {
      GeoTiffWriter writer = new GeoTiffWriter(file.toFile());
      try {
        writer.write(
            new GridCoverageFactory().create("cost", costs, extent), new GeneralParameterValue[0]);
      } finally {
        writer.dispose();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }
}
