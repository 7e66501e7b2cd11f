package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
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

  private static Call model(String rules) {
    String zone =
        "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{},'geometry':{'type':'Polygon','coordinates':[[[2,-1],[4,-1],[4,1],[2,1],[2,-1]]]}}]}";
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
