package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.twinline.Gdal;

class LeewayCommandTest {
  private static final int WIDTH = 36;
  private static final int HEIGHT = 25;
  private static final int START = 12 * WIDTH + 3;
  private static final int END = 11 * WIDTH + 32;
  private static final String RULES =
      " --cost @cost.tif --start 350,1250 --end 3250,1350 --separation 337";

  @TempDir private Path folder;
  private Shell shell;
  private final double[][] costs = new double[HEIGHT][WIDTH];

  @BeforeEach
  void openShell() {
    shell = new Shell(folder);
  }

  /** Returns the routes that are planned on a random raster with a few barriers. */
  private List<LineString> plan(int seed, int routes, String flags) throws ParseException {
    Random random = new Random(seed);
    for (double[] row : costs) {
      Arrays.setAll(
          row,
          col -> col > 8 && col < 28 && random.nextInt(25) == 0 ? -9999 : 4 + random.nextInt(4));
    }
    // Both routes bend round the same side of a gate, which squeezes the inner one.
    int gate = 2 + random.nextInt(3);
    for (int row = 0; row < HEIGHT && seed > 4; row++) {
      Arrays.fill(costs[row], 15, 20, row < gate || row > gate + 6 ? -9999 : 4);
    }
    shell.raster("cost", Shell.TRUE_SCALE, 0, 0, 100, WIDTH, HEIGHT, (col, row) -> costs[row][col]);
    shell.succeed("route --out @routes.gpkg --routes " + routes + RULES + flags);
    List<LineString> lines = new ArrayList<>();
    for (String line :
        Gdal.run(folder, "ogrinfo -al -q routes.gpkg")
            .lines()
            .filter(text -> text.contains("LINESTRING"))
            .toList()) {
      lines.add((LineString) new WKTReader().read(line));
    }
    return lines;
  }

  /** Returns a band on the whole grid of the cost raster, as GDAL reads it. */
  private double[] band(int number) {
    Gdal.run(folder, "gdal_translate -b " + number + " -projwin 0 2500 3600 0 leeway.tif band.tif");
    return shell.cells("band.tif");
  }

  @ParameterizedTest
  @CsvSource({"1,1,", "2,2,", "3,2, --max-turn 30", "4,3,", "7,2,", "8,2,", "11,2,"})
  void everyCellHasThePriceOfAPlainSearchWhoseRoutesKeepTheirDistances(
      int seed, int routes, String flags) throws ParseException {
    List<PlainLeeway> all = assertLeeway(plan(seed, routes, flags == null ? "" : " " + flags));
    if (seed > 4) {
      assertThat(all).as("a route is squeezed").anyMatch(one -> one.cheapest() > 1.1 * one.given());
    }
  }

  @Test
  void aRouteFarDearerThanTheCheapestIsMeasuredFromItself() throws ParseException {
    Arrays.stream(costs).forEach(row -> Arrays.fill(row, 3));
    shell.raster("cost", Shell.TRUE_SCALE, 0, 0, 100, WIDTH, HEIGHT, (col, row) -> 3);
    String line = "LINESTRING (350 1250, 1720 2230, 3250 1350)";
    shell.write("line.wkt", line);
    assertLeeway("line.wkt", List.of((LineString) new WKTReader().read(line)));
    assertThat(shell.read("leeway.json")).contains("would cost no more than now");
  }

  /**
   * The line has to cross another, and a detour that pays for that again or not at all would show.
   */
  @Test
  void aPriceThatEveryDetourPaysScalesThePercentages() {
    shell.raster("cost", Shell.TRUE_SCALE, 0, 0, 100, WIDTH, HEIGHT, (col, row) -> 1);
    shell.write("line.wkt", "LINESTRING (350 1250, 3250 1350)");
    shell.write("road.wkt", "LINESTRING (1750 -100, 1750 2600)");
    String command =
        "leeway --cost @cost.tif --lines @line.wkt --out @leeway.tif --report @leeway.json";
    shell.succeed(command + " --within 10");
    double[] free = band(1);
    double cost = reported(0, "cost");
    shell.succeed(command + " --within 10 --crossings @road.wkt --crossing-cost 3000");
    double[] priced = band(1);
    assertThat(reported(0, "cost")).isCloseTo(cost + 3000, within(1e-3));
    assertThat(IntStream.range(0, free.length).filter(cell -> free[cell] >= 0))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            cell ->
                assertThat(priced[cell] * (cost + 3000) / cost)
                    .isCloseTo(free[cell], within(1e-3)));
  }

  @Test
  void tooManyLinesAreRefusedByTheirName() {
    shell.raster("cost", Shell.TRUE_SCALE, 0, 0, 100, WIDTH, HEIGHT, (col, row) -> 1);
    shell.write(
        "lines.wkt",
        IntStream.range(0, 7)
            .mapToObj(i -> "LINESTRING (350 %d, 3250 %<d)\n".formatted(350 + 300 * i))
            .collect(Collectors.joining()));
    assertThat(shell.refusal("leeway --cost @cost.tif --lines @lines.wkt --separation 200"))
        .contains("lines holds 7 routes", "up to 6");
  }

  private double reported(int route, String key) {
    JsonElement value =
        shell.json("leeway.json").getAsJsonArray("routes").get(route).getAsJsonObject().get(key);
    return value.isJsonNull() ? Double.POSITIVE_INFINITY : value.getAsDouble();
  }

  private List<PlainLeeway> assertLeeway(List<LineString> lines) {
    return assertLeeway("routes.gpkg", lines);
  }

  private List<PlainLeeway> assertLeeway(String file, List<LineString> lines) {
    shell.succeed(
        "leeway --lines @" + file + " --out @leeway.tif --within 15 --report @leeway.json" + RULES);
    List<PlainLeeway> all = new ArrayList<>();
    for (int route = 0; route < lines.size(); route++) {
      List<LineString> others = new ArrayList<>(lines);
      PlainLeeway plain = new PlainLeeway(costs, START, END, others.remove(route), others, 337);
      all.add(plain);
      double[] percents = band(route + 1);
      assertThat(reported(route, "cost")).isCloseTo(plain.given(), withinPercentage(1e-3));
      assertThat(1 / reported(route, "grid_cost"))
          .isCloseTo(1 / plain.cheapest(), withinPercentage(1e-3));
      for (int cell = 0; cell < percents.length; cell++) {
        double expected =
            plain.isOnLine(cell) ? 0 : Math.max(0, 100 * (plain.through(cell) / plain.given() - 1));
        assertThat(percents[cell])
            .as("route %d, cell %d, of %s", route, cell, lines)
            .isCloseTo(expected <= 15 ? expected : -9999, within(1e-3));
      }
      IntStream.range(0, percents.length)
          .filter(cell -> percents[cell] > 1 && cell % 41 == 0)
          .limit(3)
          .forEach(
              cell ->
                  assertKeepsClear(
                      plain.routeThrough(cell),
                      others,
                      plain.given() * (1 + percents[cell] / 100)));
    }
    return all;
  }

  private void assertKeepsClear(LineString moved, List<LineString> others, double price) {
    shell.write(
        "moved.csv",
        "id,WKT\n0,\""
            + moved
            + "\"\n"
            + others.stream()
                .map(line -> (others.indexOf(line) + 1) + ",\"" + line + "\"\n")
                .collect(Collectors.joining()));
    assertThat(
            shell.run("check --lines @moved.csv --route-attribute id --report @check.json" + RULES))
        .isIn(0, 4);
    // A detour may go to a cell and come back, and inside the zones it may cross another route.
    assertThat(shell.json("check.json").getAsJsonArray("broken").asList())
        .map(JsonElement::getAsString)
        .isSubsetOf("meets_itself", "crosses_route");
    assertThat(
            shell
                .json("check.json")
                .getAsJsonArray("routes")
                .get(0)
                .getAsJsonObject()
                .get("cost")
                .getAsDouble())
        .isCloseTo(price, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void gdalReadsEachBandAsDataAndWithoutAWarning(int routes) {
    shell.raster("cost", "EPSG:32632", 500_000, 0, 100, WIDTH, HEIGHT, (col, row) -> 1);
    shell.write(
        "lines.wkt",
        IntStream.range(0, routes)
            .mapToObj(i -> "LINESTRING (500350 %d, 503250 %<d)\n".formatted(350 + 600 * i))
            .collect(Collectors.joining()));
    shell.succeed("leeway --cost @cost.tif --lines @lines.wkt --separation 200 --out @leeway.tif");

    String info = Gdal.run(folder, "gdalinfo leeway.tif");
    assertThat(shell.read("gdal.log")).isEmpty();
    assertThat(info.split("Type=Float32, ColorInterp=(Gray|Undefined)\\s+NoData Value=-9999"))
        .hasSize(routes + 1);
    assertThat(info).contains("UTM zone 32N");
  }

  @Test
  void theAreasHoldTheCellsUnderEachThreshold() throws ParseException, IOException {
    plan(5, 2, "");
    shell.succeed(
        "leeway --lines @routes.gpkg --out @leeway.tif --within 2%,7 --areas @areas.gpkg --picture @leeway.png"
            + RULES);

    for (int route = 1; route <= 2; route++) {
      for (int percent : List.of(2, 7)) {
        long cells =
            Arrays.stream(band(route)).filter(value -> value >= 0 && value <= percent).count();
        String sql =
            "SELECT CAST(round(ST_Area(geom) / 1e4) AS integer) AS cells, ST_IsValid(geom) AS valid FROM areas WHERE route = %d AND within_pct = %d"
                .formatted(route, percent);
        assertThat(Gdal.run(folder, List.of("ogrinfo", "-q", "areas.gpkg", "-sql", sql)))
            .contains("cells (Integer) = " + cells + "\n", "valid (Integer) = 1");
      }
    }
    assertThat(ImageIO.read(folder.resolve("leeway.png").toFile()).getWidth()).isGreaterThan(1000);
    assertThat(shell.refusal("leeway --lines @routes.gpkg --within 0,5" + RULES))
        .contains("percentages above 0");
  }
}
