package org.twinline.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.twinline.routing.Plans.at;
import static org.twinline.routing.Plans.exact;
import static org.twinline.routing.Plans.lines;
import static org.twinline.routing.Plans.plan;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** What must hold on any raster, tried on seeded noise with barriers. */
@ParameterizedClass
@ValueSource(ints = {1, 2, 3, 4})
class PropertiesTest {
  private static final int WIDTH = 48;
  private static final int HEIGHT = 36;
  private static final GridPoint START = new GridPoint(6.25, 15.75);
  private static final GridPoint END = at(41, 21);

  @Parameter int seed;

  private CostRaster raster(double scale, boolean mirrored) {
    double[][] costs = Rasters.noise(new Random(seed), WIDTH, HEIGHT, 0.03);
    costs[15][6] = 1;
    costs[21][41] = 1;
    return Rasters.of(
        WIDTH, HEIGHT, (col, row) -> scale * costs[row][mirrored ? WIDTH - 1 - col : col]);
  }

  private Request.Builder request() {
    return Request.between(START, END).separation(5.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "DIAMOND"})
  void swappedTerminalsGiveTheSameLinesReversed(Method method) {
    Plan forward = plan(raster(1, false), request().method(method));
    Plan back = plan(raster(1, false), Request.between(END, START).separation(5.5).method(method));
    assertThat(lines(back).stream().map(Polyline::reversed)).isEqualTo(lines(forward));
    assertThat(lines(forward))
        .allMatch(line -> line.first().equals(START) && line.last().equals(END));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "DIAMOND"})
  void oneThreadGivesTheSameLinesAsTwo(Method method) {
    assertThat(
            lines(
                plan(raster(1, false), request().method(method), new Budget(1 << 20, 1 << 18, 1))))
        .isEqualTo(
            lines(
                plan(raster(1, false), request().method(method), new Budget(1 << 20, 1 << 18, 2))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 3e9})
  void scaledCostsScaleTheOptimum(double scale) {
    assertThat(exact(raster(scale, false), request()).totalCost())
        .isCloseTo(scale * exact(raster(1, false), request()).totalCost(), withinPercentage(1e-4));
  }

  @Test
  void aMirroredRasterHasTheSameOptimum() {
    Request.Builder mirrored =
        Request.between(
                new GridPoint(WIDTH - START.x(), START.y()),
                new GridPoint(WIDTH - END.x(), END.y()))
            .separation(5.5);
    assertThat(exact(raster(1, true), mirrored).totalCost())
        .isCloseTo(exact(raster(1, false), request()).totalCost(), withinPercentage(1e-6));
  }

  @Test
  void theOptimumNeverFallsAsTheSeparationGrows() {
    double[] costs =
        IntStream.rangeClosed(1, 9)
            .mapToDouble(
                d -> exact(raster(1, false), request().separation(d).terminalRadius(7)).totalCost())
            .map(cost -> Math.rint(cost * 1e6))
            .toArray();
    assertThat(costs).isSorted();
    assertThat(costs[8]).isGreaterThan(costs[0]);
  }

  @Test
  void straighteningIsCheaperAndKeepsTheSeparation() {
    Plan grid = exact(raster(1, false), request());
    Plan straight = plan(raster(1, false), request());
    assertThat(straight.totalCost()).isLessThan(grid.totalCost());
    assertThat(straight.closest().orElseThrow().metres()).isGreaterThanOrEqualTo(5.5);
    assertThat(straight.optimal()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "DIAMOND"})
  void noBoundExceedsTheOptimumWhateverTheBudget(Method method) {
    double optimum = exact(raster(1, false), request()).totalCost();
    for (int cells : new int[] {100, 400, 900}) {
      Plan plan =
          plan(
              raster(1, false),
              request().method(method).straighten(false),
              new Budget(1 << 20, cells, 1));
      assertThat(plan.lowerBound()).isLessThanOrEqualTo(optimum * (1 + 1e-9));
      assertThat(plan.totalCost())
          .isLessThanOrEqualTo(optimum * (1 + plan.gapPercent().orElseThrow() / 100 + 1e-6));
    }
  }
}
