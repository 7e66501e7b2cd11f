package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the command line places a raster and its points, and what it says about them. */
class ReadingTest {
  private static final String UTM =
      "Projection UTM\nZone 19\nDatum WGS84\nUnits METERS\nParameters\n";
  private static final String LOCAL_DATUM =
      "PROJCS[\"Mine\",GEOGCS[\"Local\",DATUM[\"Local\",SPHEROID[\"Hayford\",6378388,297]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]],"
          + "PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"Central_Meridian\",-69],PARAMETER[\"False_Easting\",500000],UNIT[\"Meter\",1]]";

  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeRaster() throws IOException {
    write(
        "cost.asc",
        "ncols 4 nrows 2 xllcorner 500000 yllcorner 4599000 cellsize 100 NODATA_value 9\n2 2 2 2.5\n9 1 -1 9");
  }

  @Test
  void infoShowsWhatWasUnderstood() throws IOException {
    write("cost.PRJ", UTM);

    assertThat(run("info", path("cost.asc"))).isZero();

    assertThat(out.toString())
        .contains(
            "EPSG:32619, WGS 84 / UTM zone 19N",
            "4 x 2 cells",
            "100.04 m x 100.04 m",
            "-68.997602, 41.543558",
            "1 to 2.5",
            "37.5% of the cells");
    assertThat(err.toString()).contains("Negative cells");
  }

  @Test
  void costCrsReplacesACrsThatCannotBeUsed() throws IOException {
    write("cost.prj", LOCAL_DATUM.replace("Transverse_Mercator", "Bonne"));

    assertThat(route()).isEqualTo(2);
    assertThat(err.toString()).contains("cost.prj", "\"Bonne\"", "--cost-crs");
    assertThat(route("--cost-crs", "EPSG:32619")).isZero();
    assertThat(report().getAsJsonObject("raster").get("crs").getAsString()).isEqualTo("EPSG:32619");
  }

  @Test
  void refusesMetresThatAreLabelledAsDegrees() {
    assertThat(route("--cost-crs", "EPSG:4326")).isEqualTo(2);
    assertThat(err.toString()).contains("beyond the pole");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--cost-crs", "--out-crs", "--crs"})
  void warnsOfAnUnknownDatumShiftWhereverItIsNeeded(String flag) throws IOException {
    write("cost.prj", UTM);
    String crs =
        LOCAL_DATUM.replace("UNIT[\"Meter", "PARAMETER[\"Scale_Factor\",0.999574],UNIT[\"Meter");

    assertThat(route(flag, crs)).as(err.toString()).isZero();
    assertThat(err.toString()).containsOnlyOnce("No shift from the datum \"Local\"");
  }

  @ParameterizedTest
  @CsvSource({
    "ESRI:102003, urn:ogc:def:crs:ESRI::102003",
    "EPSG:102003, urn:ogc:def:crs:ESRI::102003",
    "EPSG:26919+5703, urn:ogc:def:crs:EPSG::26919",
    "EPSG:6933, urn:ogc:def:crs:EPSG::6933"
  })
  void labelsTheOutputWithItsTrueAuthority(String crs, String label) throws IOException {
    write("cost.prj", UTM);

    assertThat(route("--out-crs", crs)).isZero();
    assertThat(folder.resolve("out.geojson")).content().contains("\"" + label + "\"");
  }

  @Test
  void takesTheHorizontalPartOfTheBarriersCrs() throws IOException {
    write("cost.prj", UTM);
    String wall =
        "{'type':'LineString','crs':{'type':'name','properties':{'name':'urn:ogc:def:crs,crs:EPSG::26919,crs:EPSG::5703'}},'coordinates':[[500250,4599000,0],[500250,4599200,0]]}";

    assertThat(route("--barriers", wall.replace('\'', '"'))).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "41°32'38.43\"N 68°59'57.84\"W",
        "41.544008°, -68.9994°",
        "-68.9994°, 41.544008°",
        "-7680978,5092917 [EPSG:3857]"
      })
  void placesPastedPoints(String start) throws IOException {
    write("cost.prj", UTM);

    assertThat(route("--start=" + start)).as(err.toString()).isZero();
    assertThat(report().get("total_cost").getAsDouble()).isCloseTo(625, within(3.0));
  }

  @Test
  void onAGlobalRasterSaysWhatIsInDoubt() throws IOException {
    write(
        "cost.asc",
        "ncols 12 nrows 6 xllcorner -180 yllcorner -90 cellsize 30\n" + "1 ".repeat(72));
    write("cost.prj", "Projection GEOGRAPHIC\nDatum WGS84\nUnits DD\n");

    assertThat(route("--start=45,15", "--end=-45,15")).isZero();
    assertThat(err.toString()).isEmpty();
    assertThat(route("--start=165,15", "--end=-165,15")).isZero();
    assertThat(err.toString()).contains("goes round the world");
    assertThat(route("--start=165,15", "--end=-165,15", "--barriers", "LINESTRING(1 -90,1 90)"))
        .isEqualTo(2);
    assertThat(route("--start=45°, 15°", "--end=-45,15")).isEqualTo(2);
    assertThat(err.toString()).contains("whichever number is the latitude");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Projection STATEPLANE;Fipszone 3800;Datum NAD83;Units FEET | EPSG:3438
          Projection UTM;Zone 19;Datum WGS84;Units METERS;Yshift 10000000 | EPSG:32719
          Projection ALBERS;Datum NAD83;Units METERS;Parameters;29 30 0.0 /* 1st;45 30 0;-96 0 0;23 0 0;0;0 | EPSG:5070
          Projection TRANSVERSE;Datum NAD27;Units METERS;Parameters;0.9996;-99 0 0;0 0 0;500000;0 | EPSG:26714
          Projection UTM;Zone 19;Units METERS | names no datum or spheroid
          Projection UTM;Zone 19;Datum WGS84 | has no usable unit
          PROJCS["cut short" | is not well-formed WKT
          """)
  void readsOrRefusesAPrj(String prj, String said) throws IOException {
    write("cost.prj", prj.replace(';', '\n'));

    run("info", path("cost.asc"));

    assertThat(out.toString() + err).contains(said);
  }

  @Test
  void refusesASideFileThatItCannotRead() throws IOException {
    write("cost.asc.aux.xml", "<PAMDataset><PAMRasterBand");

    assertThat(route()).isEqualTo(2);
    assertThat(err.toString()).contains("cost.asc.aux.xml is not well-formed");
  }

  private int route(String... flags) {
    List<String> args =
        new ArrayList<>(
            List.of(
                "route",
                "--cost",
                path("cost.asc"),
                "--routes=1",
                "--out",
                path("out.geojson"),
                "--report",
                path("report.json")));
    args.addAll(List.of(flags));
    Stream.of("--start=500050,4599150", "--end=500350,4599150")
        .filter(usual -> !String.join(" ", flags).contains(usual.split("=")[0]))
        .forEach(args::add);
    return run(args.toArray(String[]::new));
  }

  private int run(String... args) {
    return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  private JsonObject report() throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("report.json")))
        .getAsJsonObject();
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }
}
