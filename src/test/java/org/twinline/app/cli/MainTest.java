package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.app.io.DemoLandscape;
import org.twinline.document.picture.CostShading;
import org.twinline.gis.Coverages;

class MainTest {
  /** A lake in the middle, and an island in the north-east corner. */
  private static final String GRID =
      """
      ncols 9
      nrows 7
      xllcorner -71.4
      yllcorner 41.7
      cellsize 0.01
      NODATA_value 9
      1 1 1 1 1 1 1 9 1
      1 1 1 1 1 1 1 9 9
      1 1 1 1 9 1 1 1 1
      1 1 1 1 9 1 1 1 1
      1 1 1 1 9 1 1 1 1
      1 1 1 1 1 1 1 1 1
      1 1 1 1 1 1 1 1 1
      """;

  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeRaster() throws IOException {
    Files.writeString(folder.resolve("cost.asc"), GRID);
    Files.writeString(folder.resolve("cost.prj"), Coverages.crs("EPSG:4326").toWKT());
    Files.writeString(folder.resolve("routes.geojson"), "before");
  }

  @Test
  void writesRoutesThatBeginAndEndAtTheGivenPoints() throws IOException {
    assertThat(route("--report DIR/report.json --picture DIR/map.png")).isZero();

    JsonObject routes = json("routes.geojson");
    assertThat(routes.has("crs")).isFalse();
    assertThat(routes.getAsJsonArray("features")).hasSize(2);
    assertThat(coordinates(1).toString())
        .startsWith("[[-71.3951,41.7352],")
        .endsWith(",[-71.315,41.735]]");
    assertThat(json("report.json").get("min_sep_m").getAsDouble()).isGreaterThan(999.99);
    assertThat(out.toString()).contains("Route 2, backup", "Least separation", "(1 km required)");
    assertThat(out.toString()).startsWith(json("report.json").get("headline").getAsString());
    assertThat(json("report.json").getAsJsonArray("summary"))
        .allMatch(row -> out.toString().contains(row.getAsJsonObject().get("text").getAsString()));
    assertThat(err.toString()).isEmpty();
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
  }

  @Test
  void passesFlagsOnToTheProcess() throws IOException {
    assertThat(
            route(
                "--routes 1 --no-straighten --cost-per cell --start -71.395,41.705 --end -71.365,41.715 --out-crs EPSG:32619"))
        .isZero();

    JsonObject routes = json("routes.geojson");
    JsonObject first = routes.getAsJsonArray("features").get(0).getAsJsonObject();
    assertThat(first.getAsJsonObject("properties").get("cost").getAsDouble())
        .isCloseTo(2 + Math.sqrt(2), within(1e-6));
    assertThat(first.getAsJsonObject("properties").get("min_sep_m").isJsonNull()).isTrue();
    assertThat(routes.get("crs").toString()).contains("urn:ogc:def:crs:EPSG::32619");
  }

  @Test
  void takesOneStartForEachRoute() throws IOException {
    assertThat(route("--start=-71.395,41.765 --start -71.395,41.705")).isZero();

    assertThat(Stream.of(0, 1).map(i -> coordinates(i).get(0).toString()))
        .containsExactlyInAnyOrder("[-71.395,41.765]", "[-71.395,41.705]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --start -70,41.735 | 2 | start -70,41.735 is off the raster
          --end -71.355,41.735 | 2 | end -71.355,41.735 is on a barrier
          --cost DIR/nothing.tif | 2 | nothing.tif does not exist
          --cost DIR/cost.prj | 2 | cost.prj is not a GeoTIFF
          --separation -5km | 2 | separation "-5km" is negative
          --separation wide | 2 | separation "wide" is not a length
          --terminal-radius x | 2 | --terminal-radius "x" is not a length
          --report DIR/no/report.json | 2 | does not exist
          --report DIR/cost.asc | 2 | is also another input or output
          --picture DIR | 2 | is a folder
          --colour red | 2 | Unknown option
          --end -71.315,41.765 | 3 | No route
          """)
  void aFailedRunNamesTheCauseAndLeavesTheOutputAlone(String flags, int status, String cause) {
    assertThat(route(flags)).isEqualTo(status);

    assertThat(err.toString()).startsWith("twinline: ").contains(cause).doesNotContain("\tat ");
    assertThat(folder.resolve("routes.geojson")).hasContent("before");
    assertThat(folder.resolve("cost.asc")).hasContent(GRID);
  }

  @Test
  void refusesAFileThatIsCutShort() throws IOException {
    byte[] whole = DemoLandscape.geoTiff();
    for (int length : new int[] {20, whole.length / 2}) {
      Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, length));
      err.getBuffer().setLength(0);

      assertThat(route("--cost DIR/cut.tif --start 410500,6563500 --end 590500,6323500"))
          .isEqualTo(2);
      assertThat(err.toString()).contains("cut short").hasLineCount(1);
    }
  }

  @Test
  void theDemoDrawsRoutesRoundLakes() throws IOException {
    assertThat(run("demo", "--method", "greedy", "--out", folder.toString()))
        .as(err::toString)
        .isZero();

    assertThat(json("report.json").get("min_sep_m").getAsDouble()).isGreaterThan(49_999.9);
    BufferedImage map = ImageIO.read(folder.resolve("map.png").toFile());
    int[] pixels = map.getRGB(0, 0, map.getWidth() / 2, map.getHeight(), null, 0, map.getWidth());
    for (int colour : new int[] {CostShading.BARRIER.getRGB(), 0xFF00508F, 0xFFD55E00}) {
      assertThat(Arrays.stream(pixels).filter(pixel -> pixel == colour).count()).isGreaterThan(500);
    }
  }

  @Test
  void readsABarrierFileAndWritesCorridors() throws IOException {
    Files.writeString(
        folder.resolve("wall.wkt"), "LINESTRING (-71.375 41, -71.375 42)", StandardCharsets.UTF_16);

    assertThat(route("--barriers DIR/wall.wkt")).isEqualTo(3);
    assertThat(route("--barriers DIR/wall.wkt --out DIR/wall.wkt")).isEqualTo(2);
    String inland = "--start -71.385,41.735 --end -71.325,41.735";
    assertThat(route(inland + " --width 50m --corridors DIR/land.json")).isZero();
    assertThat(json("land.json").toString()).contains("\"Polygon\"", "backup");
  }

  @Test
  void goesFromSamplesToATradeoffAcrossTheAntimeridian() throws IOException {
    Files.writeString(folder.resolve("s.csv"), "lat;lon;cost\n0;179,9;2\n0,05;-179,9;2");

    assertThat(runIn("surface --points DIR/s.csv --cell-size 1km --out DIR/s.tif")).isZero();
    assertThat(
            runIn(
                "tradeoff --cost DIR/s.tif --start 179.91,0.025 --end -179.91,0.025 --separations 2km,3km,8km"
                    + " --out DIR/routes.geojson --table DIR/t.csv --picture DIR/t.png"))
        .isZero();

    assertThat(Files.readAllLines(folder.resolve("t.csv")))
        .extracting(line -> line.split(",")[1])
        .containsExactly("status", "solved", "solved", "does_not_fit");
    assertThat(out.toString()).contains("each extra km of separation costs", "does not fit");
    assertThat(coordinates(0).asList())
        .allMatch(at -> Math.abs(at.getAsJsonArray().get(0).getAsDouble()) <= 180);
    assertThat(ImageIO.read(folder.resolve("t.png").toFile()).getWidth()).isEqualTo(1000);
  }

  /** Runs route with the given flags, and the usual value for each that is not among them. */
  private int route(String flags) {
    Map<String, String> usual = new LinkedHashMap<>();
    usual.put("--cost", "DIR/cost.asc");
    usual.put("--start", "-71.3951,41.7352");
    usual.put("--end", "-71.315,41.735");
    usual.put("--separation", "1km");
    usual.put("--terminal-radius", "2km");
    usual.put("--out", "DIR/routes.geojson");
    StringBuilder line = new StringBuilder("route " + flags);
    usual.forEach(
        (flag, value) -> line.append(flags.contains(flag + " ") ? "" : " " + flag + " " + value));
    return runIn(line.toString());
  }

  private int runIn(String line) {
    return run(
        Arrays.stream(line.split(" "))
            .map(word -> word.replace("DIR", folder.toString()))
            .toArray(String[]::new));
  }

  private int run(String... args) {
    return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  private JsonArray coordinates(int route) {
    JsonObject feature =
        json("routes.geojson").getAsJsonArray("features").get(route).getAsJsonObject();
    return feature.getAsJsonObject("geometry").getAsJsonArray("coordinates");
  }

  private JsonObject json(String name) {
    return JsonParser.parseString(contentOf(folder.resolve(name).toFile())).getAsJsonObject();
  }
}
