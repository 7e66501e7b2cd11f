package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TradeoffContractTest {
  private final Host host = Host.underTest();

  /** A bar parts repeated values. */
  @ParameterizedTest
  @ValueSource(strings = {"0.5km,300m", "500|300"})
  void pricesEachSeparationAsCorridorsDoes(String separations) {
    Reply reply = host.post(tradeoff(separations).document(Plain.ROUTES, Plain.REPORT));

    assertThat(Plain.features(Plain.json(reply.output("routes"))))
        .extracting(route -> Plain.number(route, "sep_m"))
        .containsExactly(300.0, 300.0, 500.0, 500.0);
    double narrow = totalCost("300");
    double wide = totalCost("500");
    List<JsonObject> rows = rows(reply);
    assertThat(rows)
        .extracting(row -> row.get("total_cost").getAsDouble())
        .containsExactly(narrow, wide);
    assertThat(rows.get(1).get("marginal_per_km").getAsDouble())
        .isCloseTo((wide - narrow) / 0.2, withinPercentage(1e-6));
  }

  @Test
  void aSeparationThatDoesNotFitIsARowAndNoFailure() {
    Call call = tradeoff("500|9km").literal("terminalRadius", "500");

    assertThat(rows(host.post(call.document(Plain.REPORT))))
        .extracting(row -> row.get("status").getAsString())
        .containsExactly("solved", "does_not_fit");
  }

  @Test
  void refusesAListWithTwoReadings() {
    assertThat(host.post(tradeoff("1,5km").document(Plain.REPORT)).failure())
        .contains("separations", "ambiguous");
  }

  private static Call tradeoff(String separations) {
    return new Call("twinline:Tradeoff")
        .tiff("cost", Plain.TIFF)
        .wkt("start", Plain.START)
        .wkt("end", Plain.END)
        .literal("separations", separations.split("\\|", -1));
  }

  private double totalCost(String separation) {
    Reply reply =
        host.post(Plain.corridors().literal("separation", separation).document(Plain.REPORT));
    return Plain.json(reply.output("report")).get("total_cost").getAsDouble();
  }

  private static List<JsonObject> rows(Reply reply) {
    return Plain.json(reply.output("report")).getAsJsonArray("rows").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }
}
