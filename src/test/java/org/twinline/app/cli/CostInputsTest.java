package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.feature.NameImpl;
import org.geotools.process.Processors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.Gdal;
import org.twinline.gis.host.Hosted;

/** What a cost model makes of invalid polygons, heights, powers and distances to chosen things. */
class CostInputsTest {
  private static final String COST = "cost --rules @rules.csv --out @cost.tif --layer a=@a.tif";
  private static final String UTM = "EPSG:32619";
  private static final double NONE = -9999;

  /** Here a metre on the map is one on the ground. */
  private static final int WEST = 680_000;

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  private double[] costs(String rules, String flags) {
    shell.write("rules.csv", "features;where;action;value;touch\n" + rules);
    shell.succeed(COST + flags);
    return shell.cells("cost.tif");
  }

  private String refusal(String rules) {
    shell.write("rules.csv", "features;where;action;value\n" + rules);
    return shell.refusal(COST);
  }

  private static String ring(Random random, int left, int bottom) {
    List<String> points =
        IntStream.range(0, 3 + random.nextInt(3))
            .mapToObj(
                i ->
                    (WEST + left + 570 * random.nextDouble())
                        + " "
                        + (bottom + 570 * random.nextDouble()))
            .toList();
    return "(" + String.join(",", points) + "," + points.get(0) + ")";
  }

  @ParameterizedTest
  @CsvSource({"f.gpkg", "f.shp"})
  void seededInvalidPolygonsCoverAllThatGdalBurns(String file) {
    Random random = new Random(7);
    StringBuilder table = new StringBuilder("WKT,n\n");
    for (int i = 0; i < 64; i++) {
      int left = 600 * (i % 8);
      int bottom = 600 * (i / 8);
      table.append(
          IntStream.range(0, 1 + i % 4)
              .mapToObj(unused -> ring(random, left, bottom))
              .collect(Collectors.joining(",", "\"POLYGON (", ")\",1\n")));
    }
    shell.write("f.csv", table.toString());
    Gdal.run(folder, "ogr2ogr -a_srs " + UTM + " " + file + " f.csv");
    shell.raster("a", UTM, WEST, 0, 30, 160, 160, (col, row) -> 1);

    double[] found = costs(";;set;1\nf;;set;2", " --layer f=@" + file);
    Gdal.run(folder, "gdal_rasterize -at -burn 2 " + file + " a.tif");
    double[] burnt = shell.cells("a.tif");

    assertThat(shell.err()).contains("invalid polygons that were repaired");
    assertThat(IntStream.range(0, found.length).filter(i -> found[i] < burnt[i])).isEmpty();
    // Ground that a ring winds round twice is kept too, and a Shapefile's crossing rings are
    // shells.
    assertThat(IntStream.range(0, found.length).filter(i -> found[i] > burnt[i]).count())
        .isLessThan(file.endsWith("shp") ? 1000 : 30);
  }

  @Test
  void aRingCountsThoughTheFirstIsFarAwayAndASpikeHasNoCentres() {
    shell.raster("a", UTM, WEST, 0, 30, 4, 1, (col, row) -> 1);
    shell.write(
        "f.csv",
        "WKT,n\n\"POLYGON ((600000 0, 600010 0, 600010 10, 600000 0), (680030 0, 680060 0, 680060 9, 680100 9, 680060 9, 680060 30, 680030 30, 680030 0))\",1\n");

    assertThat(costs(";;set;1\nf;;set;2", " --layer f=@f.csv")).containsExactly(1, 2, 2, 2);
    assertThat(costs(";;set;1\nf;;set;2;centre", " --layer f=@f.csv")).containsExactly(1, 2, 1, 1);
  }

  private void planeInFeet(String crs) {
    shell.raster("a", crs, WEST, 0, 30, 3, 3, (col, row) -> 3 * col / 0.3048);
  }

  private void declare(String xml) {
    shell.write("a.tif.aux.xml", "<PAMDataset>" + xml + "</PAMDataset>");
  }

  private static String unit(String name) {
    return "<PAMRasterBand band='1'><UnitType>" + name + "</UnitType></PAMRasterBand>";
  }

  @Test
  void heightsAreInTheUnitThatIsDeclared() {
    planeInFeet(UTM);
    for (String xml :
        List.of(
            unit("ft"),
            unit("US survey foot"),
            unit("Foot_US"),
            unit("feet above MSL"),
            "<SRS>EPSG:32619+6360</SRS>",
            "<SRS>" + Gdal.run(folder, "gdalsrsinfo -o wkt2 EPSG:32619+8228") + "</SRS>")) {
      declare(xml);
      assertThat(costs(";;set;slope(a)", "")[4]).as(xml).isCloseTo(10, within(0.01));
      assertThat(shell.err()).isEmpty();
    }
    assertThat(costs(";;set;slope(a, 'm')", "")[4]).isCloseTo(32.8, within(0.02));
    assertThat(shell.err()).contains("declares its heights as \"foot\"", "taken as metres");
    declare(unit("cubits"));
    costs(";;set;slope(a)", "");
    assertThat(shell.err()).contains("no known length");
    declare(unit("m") + "<SRS>EPSG:32619+6360</SRS>");
    assertThat(refusal(";;set;slope(a)")).contains("in its band and as", "slope(a, 'ft')");
  }

  @Test
  void theProcessTakesTheUnitOfAHostsCoverage() throws IOException {
    planeInFeet(UTM + "+6360");
    try (Hosted hosted = new Hosted(folder.resolve("a.tif"))) {
      Map<String, Object> outputs =
          Processors.createProcess(new NameImpl("twinline", "CostModel"))
              .execute(
                  Map.of(
                      "rules", "action;value\nset;slope(a)^2 + distance(a > 15, 1km)",
                      "rasters", List.of(hosted.coverage()),
                      "names", List.of("a")),
                  null);
      var cells = ((GridCoverage2D) outputs.get("cost")).getRenderedImage().getData();
      assertThat(cells.getSampleDouble(1, 1, 0)).isCloseTo(130, within(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({"-32768", "-9999"})
  void anUndeclaredVoidHasNoSlope(int code) {
    shell.raster("b", UTM, WEST, 0, 30, 9, 3, (col, row) -> col > 5 ? code : 100 + 3 * col);
    Gdal.run(folder, "gdal_translate -a_nodata none b.tif a.tif");

    double[] slopes = costs(";;set;slope(a)", "");

    assertThat(slopes[9 + 5]).isCloseTo(10, within(0.01));
    assertThat(Arrays.copyOfRange(slopes, 6, 9)).containsOnly(NONE);
    assertThat(shell.err()).contains("cells of " + code, "not declared as NoData");
    costs(";a < 500;set;1", "");
    assertThat(shell.err()).contains("cells of " + code);
    assertThat(costs(";;set;1\n;a = " + code + ";block", "")).contains(NONE);
    assertThat(shell.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "100, -999, 'a step of 1,099 m'",
    "9100, 9110, which no ground has",
    "-9990, -9999, ''"
  })
  void onlyGroundThatCannotBeIsWarnedOf(int most, int middle, String warning) {
    shell.raster("b", UTM, WEST, 0, 30, 3, 3, (col, row) -> col * row == 1 ? middle : most);
    Gdal.run(folder, "gdal_translate -a_nodata none b.tif a.tif");

    assertThat(costs(";;set;slope(a)", "")).doesNotContain(NONE);
    assertThat(shell.err()).contains(warning);
    assertThat(shell.err().isEmpty()).isEqualTo(warning.isEmpty());
  }

  @Test
  void rootsPowersAndDashesHaveOneMeaningOrAreRefused() {
    shell.raster("a", UTM, WEST, 0, 30, 2, 1, (col, row) -> col == 0 ? 4 : 0);
    Map.of(
            "sqrt(a) + 2 * a^2 + 2^-1", 34.5,
            "ln(exp(a)) + LOG10(100)", 6.0,
            "20 – a − 1e−1 + (-a)^2 - a^2", 15.9)
        .forEach(
            (formula, value) ->
                assertThat(costs(";(a)^2 > −1;set;" + formula, "")[0])
                    .isCloseTo(value, within(1e-5)));
    assertThat(costs(";a > 0;set;log(a)", "")[0]).isCloseTo(Math.log(4), within(1e-6));
    assertThat(shell.err()).contains("natural logarithm");
    costs(";;set;1\n;distance(a > 0, 100m) <= 100;set;2\n;distance(a > 0, 100m) < 100;set;3", "");
    assertThat(shell.err())
        .contains("row 3 compares a distance() with its cap")
        .doesNotContain("row 4");
    costs(";;set;1\n;a / a > 0;set;2", "");
    assertThat(shell.err()).contains("row 3 compares a result that is not finite");
    Map.of(
            "20 + -a^2", "-(a^2)",
            "-2^2", "-(a^2)",
            "a^2^3", "a^(b^c)",
            "log(a, 2)", "log takes one value",
            "a + 5–3", "may be a range",
            "sqrt(a - 1)", "undefined at 680045",
            "a / a", "undefined at 680045",
            "ln(a)", "infinite at 680045",
            "distance(a, 1km)", "distance(cover = 11, 2km)")
        .forEach((formula, words) -> assertThat(refusal(";;set;" + formula)).contains(words));
  }

  @ParameterizedTest
  @CsvSource({"5000, 4000", "200, 40"})
  void distanceToAClassAgreesWithAFullSearch(int cap, int oneIn) {
    Random random = new Random(3);
    int width = 140;
    int[] targets =
        IntStream.range(0, width * 200)
            .filter(
                cell ->
                    random.nextInt(oneIn) == 0
                        || Math.hypot(cell % width - 64, (cell / width) - 128) < 9)
            .toArray();
    shell.raster(
        "a",
        UTM,
        WEST,
        0,
        30,
        width,
        200,
        (col, row) -> Arrays.binarySearch(targets, row * width + col) >= 0 ? 11 : 41);

    double[] found = costs(";;set;distance(a IN (11, 12), " + cap + " m)", "");

    for (int cell = 0; cell < found.length; cell++) {
      double least = cap;
      for (int target : targets) {
        int cols = cell % width - target % width;
        int rows = cell / width - target / width;
        least = Math.min(least, 30 * Math.sqrt(cols * cols + rows * rows));
      }
      assertThat(found[cell]).isCloseTo(least, within(0.2));
    }
  }

  @Test
  void distanceTakesItsOwnFilterAndSaysThatItIgnoresTheRows() {
    shell.raster("a", UTM, WEST, 0, 30, 3, 1, (col, row) -> 1);
    shell.write("f.csv", "x,y,kind\n680015,15,a\n680075,15,b\n");

    assertThat(costs(";;set;distance(f where kind = 'a', 1km)", " --layer f=@f.csv"))
        .containsExactly(new double[] {0, 30, 60}, within(0.01));
    assertThat(shell.err()).isEmpty();
    costs("f;kind = 'a';set;distance(f, 1km)", " --layer f=@f.csv");
    assertThat(shell.err()).contains("distance(f WHERE kind = 'a', 2km)");
  }
}
