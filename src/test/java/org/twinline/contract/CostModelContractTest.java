package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The plain costs 1 everywhere, and these rules make it 2.5 times as dear. */
class CostModelContractTest {
  private static final String TIFF = "image/tiff";
  private static final String RULES =
      "features,where,action,value\n,plain = 1 AND slope(plain) < 1,set,2\nzone,,multiply,1.25\n,again <> 1,block,";

  private final Host host = Host.underTest();

  @Test
  void theModelChainsIntoCorridors() {
    assertDearPlain(
        Plain.single()
            .reference("cost", TIFF, "http://geoserver/wps", model(RULES).raw("cost", TIFF)));
  }

  @Test
  void theRasterCanBeFetchedAndSentBack() {
    assertDearPlain(Plain.single().tiff("cost", host.post(model(RULES).raw("cost", TIFF)).bytes()));
  }

  @Test
  void aBadRuleFailsByItsRow() {
    assertThat(host.post(model(RULES + "\n,env('x') = 1,set,1").raw("cost", TIFF)).failure())
        .contains("row 5, column where", "env");
  }

  /** GeoServer 2 reads a null among numbers as 0, and after a first null no number at all. */
  @Test
  void nullsAreReadRightlyOrReported() {
    String rules = "features,where,action,value\n,,set,1\nzone,lanes < 4,add,1";
    String report =
        host.post(model(rules, "'lanes':5.0", "'lanes':null").document("report")).text();
    boolean keepsNulls =
        System.getProperty(Host.GEOSERVER, "").isEmpty() || !report.contains("has zeros");
    assertThat(report).contains(keepsNulls ? "touched no cell" : "has zeros");
    assertThat(host.post(model(rules, "'lanes':null", "'lanes':1.0").document("report")).text())
        .contains(keepsNulls ? "ProcessSucceeded" : "has no values")
        .doesNotContain("touched no cell");
  }

  private static Call model(String rules) {
    return model(rules, new String[] {""});
  }

  private static Call model(String rules, String... properties) {
    String zone =
        Stream.of(properties)
            .map(
                each ->
                    "{'type':'Feature','properties':{"
                        + each
                        + "},'geometry':{'type':'Polygon','coordinates':[[[2,-1],[4,-1],[4,1],[2,1],[2,-1]]]}}")
            .collect(Collectors.joining(",", "{'type':'FeatureCollection','features':[", "]}"));
    return new Call("twinline:CostModel")
        .lines("rules", rules)
        .tiff("rasters", Plain.TIFF, Plain.TIFF)
        .complex("features", Call.JSON, zone.replace('\'', '"'))
        .literal("names", "plain,again", "zone");
  }

  private void assertDearPlain(Call call) {
    JsonObject route = Plain.features(host.post(call.raw("routes", Call.JSON)).json()).get(0);
    assertThat(Plain.number(route, "cost")).isCloseTo(2.5 * Plain.LENGTH, withinPercentage(0.01));
  }
}
