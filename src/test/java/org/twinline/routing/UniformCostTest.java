package org.twinline.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.twinline.routing.Plans.at;
import static org.twinline.routing.Plans.exact;
import static org.twinline.routing.Plans.plan;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.surface.CostPer;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Rasters;

/** Rasters whose answer is known in closed form. */
class UniformCostTest {
  @ParameterizedTest
  @CsvSource({"0,1", "10,1", "22.5,1", "45,1", "100,1", "22.5,3", "100,3"})
  void matchesTheClosedFormAtAnyBearing(double bearing, int aspect) {
    CostRaster raster =
        Rasters.of(90, 90 / aspect, Ground.flat(1, 0, 0, aspect), CostPer.M, (col, row) -> 1);
    double dx = 30 * Math.sin(Math.toRadians(bearing));
    double dy = 30 * Math.cos(Math.toRadians(bearing));
    Plan plan =
        plan(
            raster,
            Request.between(
                    new GridPoint(45 - dx, (45 - dy) / aspect),
                    new GridPoint(45 + dx, (45 + dy) / aspect))
                .separation(12));
    assertThat(plan.totalCost())
        .isCloseTo(2 * (60 + (2 - Math.sqrt(3)) * 12), withinPercentage(0.5));
    assertThat(plan.routes()).allMatch(route -> route.line().size() <= 6);
  }

  @Test
  void crossesFreeGroundTheShortWay() {
    Plan plan =
        plan(
            Rasters.of(80, 60, (col, row) -> 0),
            Request.between(at(10, 20), at(70, 35)).separation(8));
    assertThat(plan.totalCost()).isZero();
    assertThat(plan.optimal()).isTrue();
    double ideal = 2 * (Math.hypot(60, 15) + (2 - Math.sqrt(3)) * 8);
    assertThat(plan.routes().stream().mapToDouble(Route::length).sum())
        .isCloseTo(ideal, withinPercentage(2));
  }

  @Test
  void keepsTinyCostsApartBesideHugeOnes() {
    // Buffer-and-reroute takes the middle lane and must then pay the wall; the optimum need not.
    CostRaster raster =
        Rasters.of(
            40,
            15,
            (col, row) ->
                col < 5 || col > 34 || row == 7 ? 1e-6 : row == 5 || row == 9 ? 2e-6 : 1e12);
    Plan plan = exact(raster, Request.between(at(2, 7), at(37, 7)).separation(4));
    assertThat(plan.greedyCost().orElseThrow()).isGreaterThan(1e12);
    assertThat(plan.totalCost()).isCloseTo(2 * (61 + 4 * Math.sqrt(2)) * 1e-6, within(1e-11));
    assertThat(plan.optimal()).isTrue();
  }
}
