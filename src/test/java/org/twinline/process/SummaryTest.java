package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.app.io.VectorText;
import org.twinline.gis.Coverages;
import org.twinline.routing.Doubt;
import org.twinline.routing.NoRoutesException;

/** The words of a report, and the points of a refusal. */
class SummaryTest {
  private static final GridCoverage2D PLAIN = Coverages.utm((col, row) -> 1);

  @Test
  void wordsOneRoute() {
    JsonObject report = Calls.report(Calls.corridors(PLAIN, "routes", "1", "costPer", "cell"));

    assertThat(report.get("headline").getAsString()).isEqualTo("1 route");
    assertThat(rows(report))
        .containsExactly(
            entry("Route 1, primary", "cost 35, length 3.5 km, 0 bends"),
            entry("Total cost", "35 (10 per km, from cells priced per cell)"),
            entry("Method", "exact, proven optimal on the grid"));
  }

  @Test
  void doesNotCallUnprovenRoutesOptimal() {
    JsonObject report = Calls.report(Calls.corridors(PLAIN, "method", "greedy"));

    assertThat(report.get("headline").getAsString())
        .matches("2 routes, 50\\d(\\.\\d)? m apart outside the zones");
    assertThat(List.copyOf(rows(report).keySet()))
        .startsWith("Route 1, primary", "Route 2, backup");
    String method = rows(report).get("Method");
    assertThat(method).matches("greedy, at most [\\d.]+% above the optimum");
    assertThat(rows(report)).containsEntry("Why not proven", Doubt.NOT_TRIED.explanation());
    double gap = report.get("gap_pct").getAsDouble();
    assertThat(Double.parseDouble(method.replaceAll("[^\\d.]", ""))).isBetween(gap, gap + 0.1);
  }

  @Test
  void routesThatRunTogetherAreHeadedAsSuchUntilAMinSeparationPartsThem() {
    GridCoverage2D road = Coverages.utm((col, row) -> row == 14 ? 1 : 20);
    JsonObject merged = Calls.report(Calls.corridors(road, "terminalRadius", "1200"));
    JsonObject covered = Calls.report(Calls.corridors(road, "separation", "3km"));
    JsonObject parted =
        Calls.report(Calls.corridors(PLAIN, "terminalRadius", "1200", "minSeparation", "200"));

    // They stay on the road for most of each zone, which is 1.2 km less a cell's diagonal.
    assertThat(merged.get("together_m").getAsDouble()).isBetween(700.0, 2120.0);
    assertThat(merged.get("headline").getAsString())
        .matches(
            "2 routes that run together for [\\d.]+ k?m, .* outside the zones\\. A minSeparation would part them\\.");
    // All of the 3.5 km but a cell's diagonal at each end.
    assertThat(covered.get("headline").getAsString())
        .startsWith("2 routes that run together for 3.217 km")
        .doesNotContain("apart")
        .contains("smaller terminalRadius");
    assertThat(parted.get("zone_sep_m").getAsDouble()).isBetween(199.999, 260.0);
    assertThat(parted.get("headline").getAsString())
        .matches("2 routes, .* apart outside the zones and 2.* m inside");
  }

  @Test
  void aSavingWithBendsGivesBothTotalsOrSaysWhyThereIsNone() {
    // Buffer-and-reroute takes the middle one of three gaps in a wall, and then a crooked lane.
    GridCoverage2D wall =
        Coverages.utm(
            (col, row) -> {
              boolean lane = col == 20 ? row >= 3 && row <= 6 : row == (col < 20 ? 3 : 6);
              boolean gap = row == 11 || row == 14 || row == 17;
              return Math.abs(col - 20) > 3 || lane || gap ? 1 : Double.NaN;
            });
    JsonObject priced = Calls.report(Calls.corridors(wall, "costPer", "cell", "turnCost", "2"));
    JsonObject limited = Calls.report(Calls.corridors(wall, "maxTurn", "45", "minLeg", "300"));

    Matcher saving =
        Pattern.compile("(.+)% over buffer-and-reroute \\((.+) against (.+), both with bends\\)")
            .matcher(rows(priced).get("Saving"));
    assertThat(saving.matches()).isTrue();
    assertThat(rows(priced).get("With bends")).startsWith(saving.group(2) + ",");
    assertThat(
            100 - 100 * Double.parseDouble(saving.group(2)) / Double.parseDouble(saving.group(3)))
        .isPositive()
        .isCloseTo(Double.parseDouble(saving.group(1)), within(0.06));
    assertThat(rows(limited).get("Saving")).contains("finds routes, but their bends");
  }

  @Test
  void aBackupStatesItsDistanceFromTheExistingLines() {
    var line = VectorText.read("existing", "LINESTRING (300000 4602250, 304000 4602250)");
    JsonObject report = Calls.report(Calls.corridors(PLAIN, "routes", "1", "existing", line));

    assertThat(report.get("existing_sep_m").getAsDouble()).isCloseTo(700, within(0.5));
    assertThat(report.get("headline").getAsString())
        .matches("1 backup route, (699.9|700) m from the existing lines outside the zones");
    assertThat(rows(report)).containsKey("Route 1, backup");
  }

  @Test
  void wordsEachRowOfATradeoffAsThatSearchAlone() {
    Map<String, Object> inputs =
        Coverages.inputs(PLAIN, "separations", "500m,30km", "terminalRadius", "600");
    inputs.remove("separation");
    JsonObject report =
        Calls.report(Processors.createProcess(Operations.TRADEOFF).execute(inputs, null));

    assertThat(rows(report).get("30 km")).startsWith("does not fit. A terminalRadius of 600 m");
    assertThat(rows(report.getAsJsonArray("rows").get(0).getAsJsonObject()))
        .isEqualTo(rows(Calls.report(Calls.corridors(PLAIN, "terminalRadius", "600"))));
  }

  @Test
  void aRefusalCarriesItsPointsOnTheMap() {
    // A wall with a gap of one cell, whose centre is at 302050,4601550.
    GridCoverage2D pass = Coverages.utm((col, row) -> col == 20 && row != 14 ? Double.NaN : 1);

    RefusedException refused =
        catchThrowableOfType(RefusedException.class, () -> Calls.corridors(pass));

    List<NoRoutesException.Point> points = ((NoRoutesException) refused.refusal()).points();
    assertThat(points)
        .extracting(NoRoutesException.Point::role)
        .containsExactly("bottleneck", "shared");
    assertThat(points)
        .allMatch(point -> point.at().distance(new Coordinate(302050, 4601550)) < 300);
    assertThat(refused).hasMessageEndingWith("routes were found.");
    String sent = refused.getCause().getMessage().split("; shared ", -1)[1];
    assertThat(Calls.shapes(Calls.corridors(pass, "shared", sent), "routes")).hasSize(2);
  }

  private static Map<String, String> rows(JsonObject report) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (var element : report.getAsJsonArray("summary")) {
      JsonObject row = element.getAsJsonObject();
      assertThat(row.keySet()).containsExactly("label", "text");
      rows.put(row.get("label").getAsString(), row.get("text").getAsString());
    }
    return rows;
  }
}
