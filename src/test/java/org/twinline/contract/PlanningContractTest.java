package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Existing lines, shared points, bends and the check, as a host carries them. */
class PlanningContractTest {
  private final Host host = Host.underTest();

  /** Lines along parallels, across the middle of the plain or a part of it. */
  private static String lines(double... latitudes) {
    return DoubleStream.of(latitudes)
        .mapToObj(
            latitude ->
                "{'type':'Feature','properties':{'keep':300.0},'geometry':{'type':'LineString','coordinates':[[2.982,%1$s],[3.018,%1$s]]}}"
                    .formatted(latitude))
        .collect(Collectors.joining(",", "{'type':'FeatureCollection','features':[", "]}"))
        .replace('\'', '"');
  }

  @Test
  void anExistingLineIsCrossedOnlyAtASharedPoint() {
    Call call =
        Plain.single()
            .complex("existing", Call.JSON, lines(0.018))
            .literal("existingSeparation", "keep")
            .literal("turnCost", "50")
            .literal("maxTurn", "60")
            .literal("minLeg", "200m");

    assertThat(host.post(call.raw("routes", Call.JSON)).failure())
        .contains("existing line 1", "shared=")
        .containsPattern("\\nRemedies: shared=[\\d.]+,[\\d.]+\\n")
        .containsPattern("\\nPoints: bottleneck [\\d.]+,[\\d.]+; shared [\\d.]+,[\\d.]+\\s*$");

    JsonObject route =
        Plain.features(
                host.post(call.wkt("shared", "MULTIPOINT((500800 1990))").raw("routes", Call.JSON))
                    .json())
            .get(0);
    assertThat(Plain.number(route, "length_m")).isBetween(Plain.LENGTH + 150, Plain.LENGTH + 450);
    assertThat(Plain.number(route, "turn_cost"))
        .isEqualTo(50 * Plain.number(route, "turns"))
        .isPositive();
  }

  @Test
  void aCheckThatFailsIsASuccess() {
    Call call =
        new Call("twinline:Check")
            .complex("lines", Call.JSON, lines(0.018, 0.02))
            .literal("separation", "500")
            .tiff("cost", Plain.TIFF)
            .tiff("by", Plain.TIFF);

    List<JsonObject> stretches = Plain.features(host.post(call.raw("stretches", Call.JSON)).json());

    assertThat(stretches)
        .hasSize(2)
        .allSatisfy(
            stretch ->
                assertThat(Plain.number(stretch, "length_m"))
                    .isCloseTo(4007.5 - 1000, within(1.0)));
  }
}
