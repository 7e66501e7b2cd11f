package org.twinline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.twinline.app.cli.CheckCommandTest.WEST;
import static org.twinline.app.cli.CheckCommandTest.wkt;

import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each rule of a check on a case worked by hand, where a metre on the map is one on the ground. */
class CheckRulesTest {
  private static final String CHECK =
      "check --lines @l.wkt --report @r.json --out @faults.geojson ";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void openShell() {
    shell = new Shell(folder);
  }

  /** Writes 60 by 40 cells of 100 m that cost 2, with a barrier from 3000,1000 to 3100,1100. */
  private void writeRaster() {
    shell.raster(
        "cost",
        "EPSG:32619",
        WEST,
        0,
        100,
        60,
        40,
        (col, row) -> col == 30 && row == 29 ? -9999 : 2);
  }

  private void write(String name, String... lines) {
    shell.write(
        name,
        String.join("", List.of(lines).stream().map(line -> wkt("LINESTRING", line)).toList()));
  }

  /** Runs a check that must fail, with stretches of just these kinds. */
  private void assertBroken(String flags, String... kinds) {
    assertThat(shell.run(CHECK + flags)).as(shell.out() + shell.err()).isEqualTo(4);
    assertThat(shell.json("faults.geojson").getAsJsonArray("features").asList())
        .extracting(
            one -> one.getAsJsonObject().getAsJsonObject("properties").get("kind").getAsString())
        .containsExactly(kinds);
    assertThat(shell.json("r.json").getAsJsonArray("broken").asList())
        .extracting(JsonElement::getAsString)
        .containsOnly(kinds);
  }

  private void assertFigure(String key, double expected) {
    assertThat(shell.json("r.json").get(key).getAsDouble())
        .as(key)
        .isCloseTo(expected, within(0.5));
  }

  private void assertOfFirstRoute(String key, double expected) {
    JsonElement route = shell.json("r.json").getAsJsonArray("routes").get(0);
    assertThat(route.getAsJsonObject().get(key).getAsDouble())
        .as(key)
        .isCloseTo(expected, within(0.5));
  }

  @Test
  void aSingleBackupKeepsFromExistingLinesOrPays() {
    write("l.wkt", "(50 550, 5950 550)");
    // It comes to 300 m from the route, which is within 500 m of it for 2 * 400 m.
    write("old.wkt", "(2000 850, 2000 3000)");
    String existing = "--existing @old.wkt --existing-separation ";

    assertBroken(existing + 500, "near_existing");
    assertFigure("existing_sep_m", 300);
    assertOfFirstRoute("close_m", 800);
    assertOfFirstRoute("too_close_m", 0);

    shell.succeed(CHECK + existing + 300);
    assertThat(shell.out()).contains("The rules hold for 1 backup route", "300 m away");

    writeRaster();
    shell.succeed(CHECK + existing + "500 --cost @cost.tif --close-cost 100 --picture @a.png");
    assertFigure("close_cost", 80);
    assertFigure("total_cost", 2 * 5900 + 80);
  }

  @Test
  void anExistingLineNeedNotLieBesideTheRoute() {
    write("l.wkt", "(50 550, 1050 550)");
    write("old.wkt", "(0 3550, 2000 3550)");

    shell.succeed(CHECK + "--existing @old.wkt --existing-separation 100");

    assertFigure("existing_sep_m", 3000);
  }

  @Test
  void routesThatShareTowersInAZoneAreCalledSoAndBreakALeastSeparation() {
    write(
        "l.wkt",
        "(50 2050, 1050 2050, 1050 3550, 5950 3550)",
        "(50 2050, 1050 2050, 1050 550, 5950 550)");
    writeRaster();
    String rule = "--cost @cost.tif --separation 1km --terminal-radius 1500";

    shell.succeed(CHECK + rule);
    // From the diagonal of the terminal's cell to half a cell beyond the fork.
    assertFigure("together_m", 1000 - 141.4 + 50);
    assertThat(shell.json("r.json").get("headline").getAsString()).contains("run together for 908");

    assertBroken(rule + " --min-separation 100", "too_close_in_zone", "too_close_in_zone");
    assertOfFirstRoute("too_close_in_zone_m", 1000 - 2 * 141.4 + 100);
    assertFigure("zone_sep_m", 0);
  }

  @Test
  void bendsAreLimitedAndPriced() {
    // It turns by 53.13 degrees twice, with a leg of 500 m between.
    write("l.wkt", "(50 550, 2050 550, 2350 950, 5950 950)");

    shell.succeed(CHECK + "--max-turn 53.2 --min-leg 500 --turn-cost 7");
    assertFigure("turn_cost", 14);

    assertBroken("--max-turn 53", "sharp_bend", "sharp_bend");
    assertOfFirstRoute("sharpest_turn_deg", 53.13);
    assertBroken("--min-leg 501", "short_leg");
    assertOfFirstRoute("shortest_leg_m", 500);
  }

  @Test
  void halfTheWidthIsKeptFromBarriersAndFromTheEdge() {
    writeRaster();
    write("l.wkt", "(550 1130, 5550 1130)");

    shell.succeed(CHECK + "--cost @cost.tif --width 60");
    assertBroken("--cost @cost.tif --width 100", "too_narrow");
    assertOfFirstRoute("too_narrow_m", 100 + 2 * 40);

    write("l.wkt", "(550 2000, 5990 2000)");
    assertBroken("--cost @cost.tif --width 100", "too_narrow");
    assertOfFirstRoute("too_narrow_m", 40);
    assertThat(shell.refusal(CHECK + "--width 100")).contains("needs cost");
  }

  @Test
  void crossingsAreCountedOncePricedAndHeldToAnAngle() {
    // The route's joint lies on the first road, and the second is crossed at 36.87 degrees.
    write("l.wkt", "(50 550, 2000 550)", "(5950 550, 2000 550)");
    write("roads.wkt", "(2000 0, 2000 3000)", "(3600 250, 4400 850)");
    String roads = "--crossings @roads.wkt --crossing-cost 1000 --crossing-angle ";

    assertBroken(roads + 37, "shallow_crossing");

    writeRaster();
    shell.succeed(CHECK + roads + "36 --cost @cost.tif");
    assertOfFirstRoute("crossings", 2);
    assertFigure("total_cost", 2 * 5900 + 2000);
  }

  @Test
  void theEndOfAThirdLineExcusesNoRoutesThatPassIt() {
    String north = "(0 2000, 1000 3000, 3000 2050, 5000 3000, 6000 2000)";
    String south = "(0 2000, 1000 1000, 3000 1950, 5000 1000, 6000 2000)";
    write("l.wkt", north, south, "(3000 2300, 3000 2340)");

    assertThat(shell.run(CHECK + "--separation 500 --terminal-radius 1000")).isEqualTo(4);
    assertFigure("min_sep_m", 100);
    assertThat(shell.err()).contains("excuses none but the routes that end there");

    // Nor does it excuse a route from an existing line.
    write("l.wkt", north, "(3000 2700, 3000 2740)");
    write("e.wkt", south);
    shell.run(CHECK + "--separation 500 --terminal-radius 1000 --existing @e.wkt");
    assertFigure("existing_sep_m", 100);
  }

  @Test
  void aStretchThatIsNearTwoRoutesWithOtherZonesCountsOnce() {
    write("l.wkt", "(0 2000, 6000 2000)", "(0 2100, 4000 2100)", "(2000 1900, 6000 1900)");

    assertThat(shell.run(CHECK + "--separation 150 --terminal-radius 500")).isEqualTo(4);
    assertOfFirstRoute("too_close_m", 6000 - 2 * 500);
  }

  @Test
  void routesThatCrossInAZoneOrMeetThemselvesAreNamed() {
    String north = "(0 2000, 200 1900, 400 2200, 1000 3000, 5000 3000, 6000 2000)";
    String south = "(0 2000, 400 2000, 1000 1000, %s 5000 1000, 6000 2000)";
    String rule = "--separation 500 --terminal-radius 900";

    write("l.wkt", north, south.formatted(""));
    assertBroken(rule, "crosses_route", "crosses_route");
    assertThat(shell.out()).contains("routes may not cross");

    write("l.wkt", south.formatted("3000 1000, 3000 900, 2900 900, 2900 1100,"));
    assertBroken("", "meets_itself");
    assertOfFirstRoute("loops", 1);

    write("l.wkt", south.formatted("3000 1000, 3000 1300, 3000 1000,"));
    assertBroken("", "meets_itself");
  }

  @Test
  void routesThatRunTogetherDoNotCrossByRounding() {
    write(
        "l.wkt",
        "(0 2000, 100 2000.02, 200 1999.994, 300 2000.02, 400 2000, 1000 3000, 5000 3000, 6000 2000)",
        "(0 2000, 500 2000, 1000 1000, 5000 1000, 6000 2000)");

    shell.succeed(CHECK + "--separation 500 --terminal-radius 1200");
  }

  @Test
  void zonesAreWidenedAsThePlannerDoesOnlyUnderItsFlags() {
    writeRaster();
    // They part so slowly that they are 20 m apart only 200 m from each terminal.
    write("l.wkt", "(50 2050, 3000 2200, 5950 2050)", "(50 2050, 3000 1900, 5950 2050)");
    String rule = "--cost @cost.tif --separation 20";

    assertBroken(rule, "too_close", "too_close", "too_close", "too_close");
    assertThat(shell.err()).contains("give that --terminal-radius");

    rule += " --start " + (WEST + 50) + ",2050 --end " + (WEST + 5950) + ",2050";
    shell.succeed(CHECK + rule);
    assertFigure("terminal_radius_m", 282.8);
    assertThat(shell.err()).contains("--terminal-radius is 282.8 m");
    assertThat(shell.run(CHECK + rule + " --terminal-radius 20")).isEqualTo(4);
  }
}
