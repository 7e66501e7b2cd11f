package org.twinline.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.twinline.contract.Call.JSON;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.twinline.app.io.DemoLandscape;

/** What only GeoServer has. The demo layers must have been published by config/install.sh. */
@EnabledIfSystemProperty(
    named = Host.GEOSERVER,
    matches = ".+",
    disabledReason = "Needs a GeoServer: -Dtwinline.geoserver=URL")
class GeoServerContractTest {
  private static final String VIEW = "start:420500\\,6553500;end:580500\\,6333500;separation:10km";
  private static final String COVERAGE =
      "<wcs:GetCoverage xmlns:wcs='http://www.opengis.net/wcs/2.0' service='WCS' version='2.0.1'>"
          + "<wcs:CoverageId>twinline__cost</wcs:CoverageId><wcs:format>image/tiff</wcs:format></wcs:GetCoverage>";

  private final Host host = Host.underTest();

  @Test
  void aPublishedRasterGivesTheSameRoutesAsAnInlineOne() {
    JsonObject inline =
        host.post(published().tiff("cost", DemoLandscape.geoTiff()).raw("routes", JSON)).json();
    assertThat(Plain.features(inline)).hasSize(2);
    assertThat(host.post(published().raw("routes", JSON)).json()).isEqualTo(inline);
  }

  @Test
  void theRoutesLayerGivesTheSameRoutesAsTheProcess() {
    List<JsonObject> expected =
        Plain.features(
            host.post(published().literal("terminalRadius", "15km").raw("routes", JSON)).json());
    List<JsonObject> layer = Plain.features(layer("routes", VIEW + ";terminalRadius:15km").json());
    assertThat(layer).hasSize(2);
    for (int i = 0; i < layer.size(); i++) {
      assertThat(Plain.number(layer.get(i), "cost"))
          .isCloseTo(Plain.number(expected.get(i), "cost"), within(1e-6));
      assertThat(Plain.line(layer.get(i)).equalsExact(Plain.line(expected.get(i)), 1e-3)).isTrue();
    }
  }

  @Test
  void viewParamsSetTheNumberOfRoutes() {
    assertThat(Plain.features(layer("routes", VIEW + ";routes:1").json())).hasSize(1);
  }

  @Test
  void theCorridorsLayerHoldsOnlyPolygons() {
    JsonObject corridors = layer("corridors", VIEW).json();
    assertThat(corridors.get("type").getAsString()).isEqualTo("FeatureCollection");
    assertThat(Plain.features(corridors))
        .allMatch(feature -> feature.get("geometry").toString().contains("Polygon"));
  }

  @Test
  void aBadViewParamIsRefused() {
    Reply reply = layer("routes", VIEW.replace("10km", "wide"));
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.exception()).contains("separation", "wide");
  }

  @Test
  void writesAZippedShapefile() throws IOException {
    List<String> names = new ArrayList<>();
    byte[] zipped = host.post(Plain.corridors().raw("routes", "application/zip")).bytes();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(zipped))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        names.add(entry.getName());
        if (entry.getName().endsWith(".dbf")) {
          assertThat(new String(zip.readAllBytes(), UTF_8))
              .contains("total_cost", "min_sep_m", "primary", "backup");
        }
      }
    }
    assertThat(names).contains("routes.shp", "routes.dbf", "routes.prj");
  }

  /** Left to itself, GeoServer hands on the first output whichever is named. */
  @Test
  void aChainedOutputIsTheOneNamed() {
    String line = "{'type':'LineString','coordinates':[[500000,500],[500000,3500]]}";
    Call leeway =
        new Call("twinline:Leeway")
            .tiff("cost", Plain.TIFF)
            .complex("lines", JSON, Plain.collection(line));
    for (String inner :
        List.of(
            Plain.corridors().literal("width", "50").raw("corridors", "text/xml"),
            leeway.raw("areas", "text/xml"))) {
      Call collect =
          new Call("gs:CollectGeometries")
              .reference("features", "text/xml", "http://geoserver/wps", inner);

      assertThat(host.post(collect.raw("result", "application/wkt")).text())
          .startsWith("MULTIPOLYGON");
    }
  }

  /** Importing to a name that is taken empties that layer, so each result needs a new name. */
  @Test
  @EnabledIfSystemProperty(
      named = Catalog.ADMIN,
      matches = ".+:.+",
      disabledReason = "Writes to the catalog: -Dtwinline.admin=USER:PASSWORD")
  void importsUnderNewNamesKeepEveryResult() {
    try (Catalog catalog = new Catalog()) {
      String workspace = catalog.workspace();
      String store =
          "<dataStore><name>kept</name><enabled>true</enabled><type>Directory of spatial files (shapefiles)</type><connectionParameters><url>file:data/"
              + workspace
              + "</url></connectionParameters></dataStore>";
      catalog.send(
          "PUT", "/rest/resource/data/" + workspace + "/empty.txt", "text/plain", new byte[0]);
      assertThat(catalog.post(catalog.rest() + "/datastores", store).status()).isEqualTo(201);
      for (String name : List.of("first", "second")) {
        Call keep =
            new Call("gs:Import")
                .reference(
                    "features",
                    "text/xml",
                    "http://geoserver/wps",
                    Plain.corridors().raw("routes", "text/xml"))
                .literal("workspace", workspace)
                .literal("name", name);
        assertThat(catalog.post("/wps", keep.raw("layerName", "text/plain")).text())
            .isEqualTo(workspace + ":" + name);
      }
      assertThat(Plain.features(features(workspace + ":first", "").json())).hasSize(2);
      assertThat(Plain.features(features(workspace + ":second", "").json())).hasSize(2);
    }
  }

  private static Call published() {
    return new Call("twinline:Corridors")
        .reference("cost", "image/tiff", "http://geoserver/wcs", COVERAGE)
        .wkt("start", "POINT(420500 6553500)")
        .wkt("end", "POINT(580500 6333500)")
        .literal("separation", "10km")
        .literal("costPer", "km");
  }

  private Reply layer(String name, String viewParams) {
    return features("twinline:" + name, viewParams);
  }

  private Reply features(String typeName, String viewParams) {
    return host.get(
        "/wfs?service=WFS&version=2.0.0&request=GetFeature"
            + Host.query(
                "typeNames",
                typeName,
                "outputFormat",
                JSON,
                "srsName",
                "EPSG:4326",
                "viewparams",
                viewParams));
  }
}
