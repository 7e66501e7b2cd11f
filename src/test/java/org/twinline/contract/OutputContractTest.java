package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twinline.contract.Call.JSON;
import static org.twinline.contract.Plain.REPORT;
import static org.twinline.contract.Plain.ROUTES;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputContractTest {
  private final Host host = Host.underTest();

  @Test
  void returnsSeveralOutputsOfOneRun() {
    Reply reply = host.post(Plain.corridors().document(ROUTES, REPORT));
    Plain.assertSolved(Plain.json(reply.output("routes")));
    double cost =
        Plain.number(Plain.features(Plain.json(reply.output("routes"))).get(0), "total_cost");
    assertThat(Plain.json(reply.output("report")).get("total_cost").getAsDouble()).isEqualTo(cost);
  }

  @Test
  void returnsEveryOutputWhenNoneIsNamed() {
    Reply reply = host.post(Plain.corridors().xml(""));
    assertThat(reply.all("//Output/Identifier")).containsExactly("routes", "corridors", "report");
    assertThat(reply.all("//Output[Identifier = 'routes']//role"))
        .containsExactly("primary", "backup");
  }

  @ParameterizedTest
  @CsvSource({"1.0, coordinates", "1.1, posList"})
  void gmlKeepsTheCrsOfTheRaster(String version, String positions) {
    Reply gml =
        host.post(Plain.corridors().raw("routes", "text/xml; subtype=wfs-collection/" + version));
    assertThat(gml.all("//@srsName")).isNotEmpty().allMatch(name -> name.endsWith("32631"));
    assertThat(gml.all("//LineString/" + positions))
        .hasSize(2)
        .allMatch(line -> line.matches("500000(\\.0)?[, ]500(\\.0)? .*"));
    assertThat(gml.all("//routes/route")).containsExactly("1", "2");
  }

  @Test
  void geoJsonIsInLongitudeAndLatitudeWhateverTheOutputCrs() {
    Plain.assertSolved(
        host.post(Plain.corridors().literal("outCrs", "EPSG:3857").raw("routes", JSON)).json());
  }

  @Test
  void storesAnOutputThatIsWantedAsAReference() {
    Reply reply =
        host.post(
            Plain.corridors()
                .document(Call.output("routes", "mimeType='application/json' asReference='true'")));
    Plain.assertSolved(host.follow(reply.at("//Reference/@href")).json());
  }

  /** Left to itself, GeoServer 2.27 returns the first output whichever is named. */
  @Test
  void aRawOutputIsTheOneNamed() {
    Call wide = Plain.corridors().literal("width", "50");

    assertThat(Plain.json(host.post(wide.raw("report", JSON)).text()).keySet())
        .contains("total_cost", "warnings");
    assertThat(Plain.features(host.post(wide.raw("corridors", JSON)).json()))
        .hasSize(2)
        .allMatch(feature -> feature.get("geometry").toString().contains("Polygon"));
  }

  @Test
  void aFailedRawOutputIsAStatusDocument() {
    Reply reply =
        host.post(
            Plain.corridors()
                .literal("separation", "9km")
                .literal("terminalRadius", "100")
                .raw("routes", JSON));
    assertThat(reply.failure())
        .startsWith("Process failed during execution\n")
        .doesNotContain("Exception");
  }
}
