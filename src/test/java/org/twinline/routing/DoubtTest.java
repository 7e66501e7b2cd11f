package org.twinline.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twinline.routing.Plans.at;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** Each problem has one reason why it is not proven, and the answer names that one. */
class DoubtTest {
  private static final CostRaster NOISE = Rasters.of(Rasters.noise(new Random(7), 50, 36, 0));

  private static Request.Builder across() {
    return Request.between(at(5, 15), at(44, 20)).separation(6);
  }

  private static Solution solve(CostRaster raster, Request.Builder request, Budget budget) {
    return Planner.solve(raster, request.straighten(false).build(), budget, Monitor.NONE);
  }

  private static Solution solve(CostRaster raster, Request.Builder request) {
    return solve(raster, request, Budget.standard());
  }

  private static void assertWarnsOf(Doubt doubt, Solution found) {
    assertThat(found.doubt()).contains(doubt);
    assertThat(found.plan().optimal()).isFalse();
    assertThat(found.plan().warnings()).anyMatch(words -> words.endsWith(doubt.explanation()));
  }

  @Test
  void aMethodWithoutAProofNeedsNoWarning() {
    Solution found = solve(NOISE, across().method(Method.GREEDY));

    assertThat(found.doubt()).contains(Doubt.NOT_TRIED);
    assertThat(found.plan().warnings()).isEmpty();
  }

  @Test
  void aPlanMadeByHandIsJudgedByItsBound() {
    List<Route> routes = List.of(new Route(new Polyline(List.of(at(0, 0), at(9, 0))), 100, 9));
    DoubleFunction<Plan> withBound =
        bound ->
            new Plan(
                routes,
                Method.EXACT,
                bound,
                100,
                OptionalDouble.empty(),
                Optional.empty(),
                0,
                1,
                List.of(),
                Map.of());

    assertThat(withBound.apply(100 - 1e-5).optimal()).isTrue();
    assertThat(withBound.apply(80).optimal()).isFalse();
    assertThat(withBound.apply(80).gapPercent()).hasValue(25);
    assertThat(withBound.apply(0).gapPercent()).isEmpty();
  }

  @Test
  void tooManyCells() {
    assertWarnsOf(Doubt.TOO_LARGE, solve(NOISE, across(), new Budget(1 << 20, 500, 1)));
  }

  @Test
  void aWindowThatCannotWiden() {
    CostRaster wall = Rasters.of(2000, 2000, (col, row) -> col == 1000 && row < 1400 ? 1e4 : 1);
    Request.Builder request = Request.between(at(999, 1000), at(1001, 1000)).routes(1);

    assertWarnsOf(Doubt.WINDOW, solve(wall, request, new Budget(30_000, 9000, 1)));
  }

  @Test
  void routesInOppositeDirections() {
    CostRaster divided =
        Rasters.of(40, 23, (col, row) -> row == 11 ? Double.NaN : Math.abs(row - 11));
    Request.Builder request =
        Request.between(List.of(at(3, 10), at(36, 12)), List.of(at(36, 10), at(3, 12)))
            .separation(5);

    assertWarnsOf(Doubt.TERMINALS, solve(divided, request));
  }

  @Test
  void routesOnBothSidesOfThePlaceWhereZonesOverlap() {
    CostRaster block =
        Rasters.of(40, 30, (col, row) -> col == 20 && Math.abs(row - 15) < 2 ? Double.NaN : 1);
    Request.Builder request =
        Request.between(at(15, 15), at(25, 15)).separation(6).terminalRadius(5.1);

    assertWarnsOf(Doubt.OVERLAPPING_ZONES, solve(block, request));
  }

  @Test
  void zonesThatEndInsideTheCellOfTheirTerminal() {
    Request.Builder request =
        Request.between(new GridPoint(5.125, 15.375), new GridPoint(44.875, 20.625))
            .separation(0.9)
            .terminalRadius(0.5);

    assertWarnsOf(Doubt.SMALL_ZONES, solve(NOISE, request));
  }

  @Test
  void aGridWithTooFewWaysOutOfAZone() {
    Solution found = solve(NOISE, across().separation(0.7).routes(5));

    assertThat(found.source()).isEqualTo(Source.SPOKES);
    assertWarnsOf(Doubt.OFF_GRID, found);
  }
}
