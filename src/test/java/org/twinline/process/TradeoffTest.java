package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.gis.Coverages;

class TradeoffTest {
  /** A valley 1 km wide. */
  private final GridCoverage2D cost =
      Coverages.utm((col, row) -> row < 10 || row >= 20 ? Double.NaN : 1 + row / 10.0);

  @Test
  void eachRowIsWhatCorridorsGivesOrSaysWhyNot() {
    var outputs = run("separations", List.of("1.2km, 600m", "300", "0.3km"));
    List<JsonObject> rows =
        Calls.report(outputs).getAsJsonArray("rows").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    double narrow = Calls.totalCost(Calls.corridors(cost, "separation", "300"));
    double wide = Calls.totalCost(Calls.corridors(cost, "separation", "600"));

    assertThat(outputs.keySet()).containsExactly("routes", "report");
    assertThat(Calls.features(outputs, "routes"))
        .extracting(route -> route.getAttribute("sep_m"))
        .containsExactly(300.0, 300.0, 600.0, 600.0);
    assertThat(rows)
        .extracting(row -> row.get("status").getAsString())
        .containsExactly("solved", "solved", "does_not_fit");
    assertThat(rows.get(1).get("total_cost").getAsDouble()).isEqualTo(wide);
    assertThat(rows.get(1).get("marginal_per_km").getAsDouble())
        .isCloseTo((wide - narrow) / 0.3, within(1e-6));
    assertThat(rows.get(2).get("message").getAsString()).contains("largest separation that fits");
    assertThat(rows.get(2).get("remedies").toString())
        .startsWith("[{\"changes\":[{\"input\":\"separation\",\"value\":");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      separations | 1,5km | is ambiguous
      separations | 1,000 | is ambiguous
      separations | 1km,far | is not a length
      separations | , | must hold from 1 to 20
      routes | 1 | routes must be at least 2
      start | 300250,4602950 | is on a barrier
      """)
  void refusesWhatNoSeparationCanMend(String input, String value, String message) {
    assertThatThrownBy(() -> run("separations", "300,600", input, value))
        .hasMessageContaining(message);
  }

  private Map<String, Object> run(Object... namesAndValues) {
    Map<String, Object> inputs = Coverages.inputs(cost, namesAndValues);
    inputs.remove("separation");
    return Processors.createProcess(Operations.TRADEOFF).execute(inputs, null);
  }
}
