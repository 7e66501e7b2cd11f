package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.feature.type.Name;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.gis.Coverages;

/** Every report says how many features each layer held. */
class FeatureCountsTest {
  private static final String NEAR =
      "{'type':'LineString','coordinates':[[302050,4600050],[302050,4600250]]}";
  private static final String FAR =
      "{'type':'LineString','coordinates':[[402050,4600050],[402050,4600250]]}";
  private static final String ROUTE =
      "{'type':'LineString','coordinates':[[300250,4601550],[303750,4601550]]}";

  private final GridCoverage2D cost = Coverages.utm((col, row) -> 1);

  @ParameterizedTest
  @ValueSource(strings = {"Corridors", "Tradeoff", "Check", "Leeway"})
  void countsEachLayerWithItsFarAndShapelessFeatures(String process) {
    Map<String, Object> inputs =
        Coverages.inputs(
            cost,
            "barriers",
            List.of(layer(NEAR, FAR, "null"), layer(NEAR)),
            "crossings",
            layer(FAR, NEAR),
            "crossingCost",
            "5");
    String expected = "{barriers: [3, 1], crossings: [2]}";
    if (process.equals("Tradeoff")) {
      inputs.remove("separation");
      inputs.put("separations", "200,300");
    } else if (!process.equals("Corridors")) {
      inputs.put("lines", layer(ROUTE));
      expected = expected.replace("}", ", lines: [1]}");
    }

    JsonObject report = report(new NameImpl("twinline", process), inputs);

    assertThat(report.get("feature_counts")).isEqualTo(JsonParser.parseString(expected));
    assertThat(report.get("summary").toString()).contains("3 + 1 in barriers", "2 in crossings");
  }

  @Test
  void countsTheLayersOfAModelUnderTheirInput() {
    JsonObject report =
        report(
            Operations.COST_MODEL,
            Map.of(
                "rasters",
                cost,
                "features",
                List.of(layer(NEAR, FAR), layer(NEAR)),
                "names",
                "land,roads,unused",
                "rules",
                "features,action,value\\n,set,1\\nroads,add,2"));

    assertThat(report.get("feature_counts").toString()).isEqualTo("{\"features\":[2,1]}");
  }

  @Test
  void countsSamples() {
    String point = "{'type':'Point','coordinates':[%d,%d]}";
    var points = layer(point.formatted(300000, 4600000), point.formatted(301000, 4601000), "null");

    JsonObject report =
        report(
            Operations.COST_SURFACE,
            Map.of("points", points, "crs", "EPSG:32619", "cellSize", "100"));

    assertThat(report.get("feature_counts").toString()).isEqualTo("{\"points\":[3]}");
  }

  @Test
  void hasTheKeyButNoRowWithoutLayers() {
    JsonObject report = Calls.report(Calls.corridors(cost));

    assertThat(report.get("feature_counts").toString()).isEqualTo("{}");
    assertThat(report.get("summary").toString()).doesNotContain("Features read");
  }

  private static JsonObject report(Name process, Map<String, Object> inputs) {
    return Calls.report(Processors.createProcess(process).execute(inputs, null));
  }

  private static SimpleFeatureCollection layer(String... geometries) {
    String features =
        Stream.of(geometries)
            .map("{'type':'Feature','properties':{'cost':1.5},'geometry':%s}"::formatted)
            .collect(Collectors.joining(",", "{'type':'FeatureCollection','features':[", "]}"));
    return LayersTest.layer(features);
  }
}
