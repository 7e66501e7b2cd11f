package org.twinline.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.gis.report.Version;

/** What an administrator finds after config/install.sh: the module, the demo and the examples. */
@EnabledIfSystemProperty(
    named = Host.GEOSERVER,
    matches = ".+",
    disabledReason = "Needs a GeoServer: -Dtwinline.geoserver=URL")
class ModuleContractTest {
  private final Host host = Host.underTest();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          backup.xml          | backup       | {existing: [1]}
          check.xml           | too_close    | {lines: [2]}
          model-to-routes.xml | 2 routes     | {}
          routes-layers.xml   | Crossings    | {barriers: [2], crossings: [3]}
          tradeoff.xml        | solved       | {barriers: [2]}
          leeway.xml          | up to 5%     | {lines: [2]}
          cost-model.xml      | A cost model | {features: [3, 2]}
          cost-surface.xml    | 5 samples    | {points: [5]}
          """)
  void anExampleIsAnswered(String name, String expected, String counts) throws IOException {
    Reply reply = host.post(example(name));

    assertThat(reply.output("report")).contains(expected);
    assertThat(Plain.json(reply.output("report")).get("feature_counts"))
        .isEqualTo(Plain.json(counts));
    for (String link : reply.all("//Output/Reference/@href")) {
      assertThat(host.follow(link).header("Content-Type")).startsWith("image/tiff");
    }
  }

  @Test
  void theExamplesWithOtherFormsOfResponseAreAnswered() throws IOException, InterruptedException {
    assertThat(Plain.features(host.post(example("routes-geojson.xml")).json())).hasSize(2);
    assertThat(host.post(example("routes-shapefile.xml")).text())
        .startsWith("PK")
        .contains("routes.shp");
    assertThat(host.await(host.post(example("async-report.xml")), Reply::hasEnded).output("report"))
        .contains("total_cost");
  }

  @Test
  void theDemosRasterHasATitleOfItsOwn() {
    Reply capabilities = host.get("/wcs?service=WCS&version=2.0.1&request=GetCapabilities");

    assertThat(capabilities.at("//CoverageSummary[CoverageId='twinline__cost']/Title"))
        .isEqualTo("Twinline demo cost");
  }

  @Test
  @EnabledIfSystemProperty(
      named = Catalog.ADMIN,
      matches = ".+:.+",
      disabledReason = "Reads the server's status: -Dtwinline.admin=USER:PASSWORD")
  void theStatusNamesTheModuleAndItsVersion() {
    try (Catalog catalog = new Catalog()) {
      String status =
          catalog.send("GET", "/rest/about/status/twinline.html", "text/html", new byte[0]).text();

      assertThat(status).contains("Twinline", Version.NUMBER);
    }
  }

  static String example(String name) throws IOException {
    return Files.readString(Path.of("config/requests", name), UTF_8);
  }
}
