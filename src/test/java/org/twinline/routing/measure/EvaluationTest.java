package org.twinline.routing.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;
import org.twinline.routing.BendRules;
import org.twinline.routing.line.Thinning;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.RouteCrossings;
import org.twinline.routing.problem.Terminals;
import org.twinline.routing.rule.Fault;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

class EvaluationTest {
  private static final CostRaster OPEN = Rasters.of(40, 40, (col, row) -> 2);

  private static Polyline line(double... xy) {
    return new Polyline(
        IntStream.range(0, xy.length / 2)
            .mapToObj(i -> new GridPoint(xy[2 * i], xy[2 * i + 1]))
            .toList());
  }

  private static Evaluation measure(
      CostRaster raster, double separation, double radius, List<Polyline> lines) {
    Terminals terminals =
        new Terminals(
            lines.stream().map(Polyline::first).toList(),
            lines.stream().map(Polyline::last).toList());
    return Evaluation.of(
        new Problem(Rasters.whole(raster), terminals, separation, radius),
        BendRules.NONE,
        lines,
        Monitor.NONE);
  }

  @Test
  void integratesCostAlongTheLine() {
    Evaluation measured =
        measure(Rasters.drawn("13", "57"), 0, 0, List.of(line(0.5, 0.25, 1.5, 1.25)));
    assertThat(measured.totalCost())
        .isCloseTo(Math.sqrt(2) * (0.5 + 0.25 * 3 + 0.25 * 7), within(1e-12));
    assertThat(measured.broken()).isEmpty();
  }

  @Test
  void rejectsABarrierAndASqueezeBetweenTwo() {
    assertThat(measure(Rasters.drawn(".#."), 0, 0, List.of(line(0.5, 0.5, 2.5, 0.5))).broken())
        .containsExactly(Fault.BARRIER);
    assertThat(measure(Rasters.drawn(".#", "#."), 0, 0, List.of(line(0.5, 0.5, 1.5, 1.5))).broken())
        .containsExactly(Fault.BETWEEN_BARRIERS);
  }

  @Test
  void thinningKeepsEveryCornerOfALongZigzagAndFewPointsOfALongLeg() {
    Polyline zigzag =
        new Polyline(
            IntStream.range(0, 40_000)
                .mapToObj(i -> new GridPoint(i % 2 * 100, i / 100.0))
                .toList());
    Polyline leg =
        new Polyline(
            IntStream.range(0, 2500).mapToObj(i -> new GridPoint(i, i % 2 * 1e-4)).toList());

    assertThat(Thinning.of(zigzag, 1e-3).equals(zigzag)).isTrue();
    assertThat(Thinning.of(leg, 1e-3).points())
        .hasSizeLessThan(5)
        .startsWith(leg.first())
        .endsWith(leg.last());
  }

  @Test
  void takesTheShortestDistanceAndNotTheHorizontalOne() {
    Evaluation measured = measure(OPEN, 10, 0, List.of(line(1, 1, 21, 21), line(11, 1, 31, 21)));
    assertThat(measured.closest().orElseThrow().metres()).isCloseTo(Math.sqrt(50), within(1e-9));
    assertThat(measured.broken()).containsExactly(Fault.TOO_CLOSE);
  }

  @Test
  void measuresFromTheRimsOfTheZones() {
    List<Polyline> pair = List.of(line(2, 20, 18, 8, 34, 20), line(2, 20, 18, 32, 34, 20));
    Evaluation measured = measure(OPEN, 6, 5, pair);
    assertThat(measured.closest().orElseThrow().metres()).isCloseTo(6, within(1e-4));
    assertThat(measured.broken()).isEmpty();
  }

  @Test
  void tellsACrossingFromRoutesThatRunTogether() {
    Polyline middle = line(2, 20, 12, 20, 30, 10);
    List<Polyline> touching = List.of(middle, line(2, 20, 4, 22, 6, 20, 9, 20, 30, 30));
    List<Polyline> crossing = List.of(middle, line(2, 20, 4, 18, 6, 20, 9, 20, 30, 30));
    assertThat(measure(OPEN, 1, 14, touching).broken()).isEmpty();
    assertThat(measure(OPEN, 1, 14, crossing).broken()).containsExactly(Fault.CROSSES_ROUTE);
    Evaluation undone = measure(OPEN, 1, 14, RouteCrossings.undone(crossing));
    assertThat(undone.broken()).isEmpty();
    assertThat(undone.totalCost())
        .isCloseTo(measure(OPEN, 1, 14, crossing).totalCost(), within(1e-9));
  }

  @Test
  void undoesACrossingOfTwoRoutesThatShareALine() {
    List<Polyline> routes =
        List.of(
            line(2, 20, 3.1, 18.3, 9.7, 21.1, 30, 30),
            line(2, 20, 3.1, 18.3, 9.7, 21.1, 30, 20),
            line(2, 20, 4.3, 22.9, 8.9, 17.7, 30, 10));
    assertThat(measure(OPEN, 1, 14, routes).broken()).containsExactly(Fault.CROSSES_ROUTE);
    assertThat(measure(OPEN, 1, 14, RouteCrossings.undone(routes)).broken()).isEmpty();
  }
}
