package org.twinline.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.Gdal;

/** Rasters that a host's image library misreads give the same route as a plain one. */
class RasterContractTest {
  private static final String SUBSET =
      "<wcs:DimensionTrim><wcs:Dimension>E</wcs:Dimension><wcs:TrimLow>500200</wcs:TrimLow><wcs:TrimHigh>503800</wcs:TrimHigh></wcs:DimensionTrim>"
          + "<wcs:DimensionTrim><wcs:Dimension>N</wcs:Dimension><wcs:TrimLow>6597000</wcs:TrimLow><wcs:TrimHigh>6599800</wcs:TrimHigh></wcs:DimensionTrim>";

  /** 22 rows south and back: 14 and 13 diagonal steps, 17 straight ones, and 2 through the gate. */
  private static final double DETOUR_CELLS = 27 * Math.sqrt(2) + 17 + 2;

  @TempDir private static Path folder;

  private final Host host = Host.underTest();

  @BeforeAll
  static void haveGdalWrite() {
    Gdal.script("gdal_walls.py", folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "alpha", "int8", "uint32", "scaled", "half", "white"})
  void readsAnInlineRaster(String name) throws IOException {
    assertGoesRoundTheWall(route().tiff("cost", Files.readAllBytes(folder.resolve(name + ".tif"))));
  }

  @Test
  void refusesAFileThatIsCutShort() throws IOException {
    Call call = route().tiff("cost", Files.readAllBytes(folder.resolve("cut.tif")));

    assertThat(host.post(call.document(Plain.REPORT)).text())
        .contains("ProcessFailed", "is cut short");
  }

  @Test
  void placesARasterInFeetThatHasNoCode() throws IOException {
    Files.writeString(
        folder.resolve("feet.txt"),
        "+proj=tmerc +lon_0=-111 +x_0=152400 +y_0=2000000 +datum=WGS84 +units=ft");
    Gdal.run(folder, "gdal_translate -a_srs feet.txt plain.tif feet.tif");
    Call call = route().tiff("cost", Files.readAllBytes(folder.resolve("feet.tif")));

    JsonObject route = Plain.features(host.post(call.raw("routes", Call.JSON)).json()).get(0);

    assertThat(Plain.number(route, "length_m")).isCloseTo(DETOUR_CELLS * 30.48, within(0.1));
    // 550 feet east of the meridian and 11,512 m north of the equator.
    assertThat(
            Plain.line(route)
                .getCoordinateN(0)
                .distance(new Coordinate(-111 + 167.64 / 111_319.3, 11_512.36 / 110_574.28)))
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"alpha.tif", "int8.tif", "uint32.tif", "scaled.tif", "white.tif", "mosaic"})
  @EnabledIfSystemProperty(
      named = Catalog.ADMIN,
      matches = ".+:.+",
      disabledReason = "Writes to a GeoServer's catalog: -Dtwinline.admin=USER:PASSWORD")
  void readsAPublishedRasterWholeAndInPart(String name) throws IOException {
    try (Catalog catalog = new Catalog()) {
      String id = catalog.publish(folder.resolve(name));
      for (String subset : List.of("", SUBSET)) {
        String request =
            "<wcs:GetCoverage xmlns:wcs='http://www.opengis.net/wcs/2.0' service='WCS' version='2.0.1'><wcs:CoverageId>%s</wcs:CoverageId>%s<wcs:format>image/tiff</wcs:format></wcs:GetCoverage>";
        assertGoesRoundTheWall(
            route()
                .reference(
                    "cost", "image/tiff", "http://geoserver/wcs", request.formatted(id, subset)));
      }
    }
  }

  private void assertGoesRoundTheWall(Call call) {
    JsonObject route =
        Plain.features(host.post(call.literal("costPer", "cell").raw("routes", Call.JSON)).json())
            .get(0);

    assertThat(Plain.number(route, "cost")).isCloseTo(DETOUR_CELLS, within(1e-4));
  }

  private static Call route() {
    return new Call("twinline:Corridors")
        .wkt("start", "POINT(500550 6599450)")
        .wkt("end", "POINT(503450 6599450)")
        .literal("routes", "1")
        .literal("straighten", "false");
  }

  @Test
  @EnabledIfSystemProperty(
      named = Catalog.ADMIN,
      matches = ".+:.+",
      disabledReason = "Writes to a GeoServer's catalog: -Dtwinline.admin=USER:PASSWORD")
  void refusesBarriersThatAFeatureLimitCutShort() throws IOException {
    Files.writeString(
        folder.resolve("fences.csv"),
        "WKT,id\n" + "\"LINESTRING(501050 6599950,501050 6599850)\",1\n".repeat(3));
    Gdal.run(folder, "ogr2ogr -a_srs EPSG:32612 -select id -nln fences fences.shp.zip fences.csv");
    try (Catalog catalog = new Catalog()) {
      String store = catalog.rest() + "/datastores/fences";
      catalog.send(
          "PUT",
          store + "/file.shp",
          "application/zip",
          Files.readAllBytes(folder.resolve("fences.shp.zip")));
      String query =
          "<wfs:GetFeature xmlns:wfs='http://www.opengis.net/wfs' xmlns:%1$s='http://%1$s' service='WFS' version='1.0.0'><wfs:Query typeName='%1$s:fences'/></wfs:GetFeature>";
      String request =
          route()
              .tiff("cost", Files.readAllBytes(folder.resolve("plain.tif")))
              .reference(
                  "barriers",
                  "text/xml",
                  "http://geoserver/wfs",
                  query.formatted(catalog.workspace()))
              .document(Plain.REPORT);
      assertThat(host.post(request).output("report")).contains("\"barrier_features\": 3");

      catalog.send(
          "PUT",
          store + "/featuretypes/fences",
          "text/xml",
          "<featureType><enabled>true</enabled><maxFeatures>2</maxFeatures></featureType>"
              .getBytes(UTF_8));

      assertThat(host.post(request).failure()).contains("cut short at 2 features");
    }
  }
}
