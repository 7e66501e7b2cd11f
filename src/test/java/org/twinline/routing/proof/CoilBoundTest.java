package org.twinline.routing.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.twinline.routing.cut.Cuts.between;
import static org.twinline.routing.cut.Cuts.dualOf;
import static org.twinline.routing.cut.Cuts.isOn;
import static org.twinline.routing.cut.Cuts.line;
import static org.twinline.routing.cut.Cuts.under;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.Monitor;
import org.twinline.routing.cut.NetworkBuilder;
import org.twinline.routing.cut.WarmStart;
import org.twinline.routing.cut.dual.DualGraph;
import org.twinline.routing.cut.dual.IntegerCosts;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.routing.cut.flow.PushRelabel;
import org.twinline.routing.cut.flow.WorkLimit;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.tree.CostTree;
import org.twinline.routing.tree.DijkstraTree;
import org.twinline.routing.tree.StepFilter;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** What a coil must cost is never overstated. */
class CoilBoundTest {
  private static final int SIDE = 40;

  /** The bits of {@code way} mirror, transpose and reverse the routes. */
  private static Polyline laid(int way, Polyline route) {
    Polyline moved =
        route
            .map(at -> (way & 1) == 0 ? at : new GridPoint(SIDE - at.x(), at.y()))
            .map(at -> (way & 2) == 0 ? at : new GridPoint(at.y(), at.x()));
    return (way & 4) == 0 ? moved : moved.reversed();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void aCoilThatIsOnlyJustCheaperIsNotProvenAway(int way) {
    List<Polyline> routes =
        Stream.of(line(10, 10, 15, 10, 15, 6, 7, 6, 7, 12, 36, 12), line(10, 26, 36, 26))
            .map(route -> laid(way, route))
            .toList();
    BitSet road = new BitSet();
    IntStream.range(0, SIDE * SIDE)
        .filter(i -> routes.stream().anyMatch(route -> isOn(route, i % SIDE, i / SIDE)))
        .forEach(road::set);
    int cheaper = 0;
    int proven = 0;

    for (double offRoad : new double[] {22, 25.01}) {
      Problem problem =
          between(
              routes,
              Rasters.of(SIDE, SIDE, (col, row) -> road.get(row * SIDE + col) ? 1 : offRoad),
              3,
              4);
      double coiled = problem.cost(routes);
      LowerBound bound = under(1.3 * coiled, problem).bound();

      assertThat(bound.proven())
          .as("at %s", offRoad)
          .isLessThanOrEqualTo(Math.min(coiled, bound.uncoiled()));
      cheaper += coiled < bound.uncoiled() ? 1 : 0;
      proven += bound.proven() == bound.uncoiled() ? 1 : 0;
    }
    assertThat(cheaper).isPositive();
    assertThat(proven).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    // Length alone rules out none. The flow prices a loop above its gain, just below, far below.
    "0, 2, true",
    "12, 3, true",
    "21, 3, false",
    "6, 3, false"
  })
  void theFlowRulesOutACoilOrLowersTheBound(int seed, double gap, boolean ruledOut) {
    Problem problem =
        between(
            List.of(line(6, 7, 53, 8), line(6, 13, 53, 14)),
            Rasters.of(Rasters.noise(new Random(seed), 60, 22, 0)),
            gap,
            2);

    LowerBound bound = under(500, problem).bound();

    assertThat(bound.proven() / bound.uncoiled()).isBetween(0.85, 1.0);
    assertThat(bound.proven() == bound.uncoiled()).isEqualTo(ruledOut);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void everyRingRoundATerminalMeetsEachOfItsRays(int way) {
    Polyline route = laid(way, line(17, 21, 3 * way, 2));
    Problem problem = between(List.of(route), Rasters.of(SIDE, SIDE, (col, row) -> 1), 3, 4);
    CostSurface surface = problem.surface();
    boolean ofStart = (way & 4) == 0;
    GridPoint terminal = ofStart ? route.first() : route.last();

    for (double turn : TerminalRays.TURNS) {
      List<BitSet> rays = new TerminalRays(problem, ofStart, !ofStart).turnedBy(turn);

      assertThat(rays).hasSize(1);
      assertThat(rays.get(0).cardinality()).isLessThan(3 * SIDE);
      for (int radius = 1; radius < 17; radius++) {
        // A diamond's diagonal steps slip through any line that is only one cell thick.
        double cycle = radius;
        assertThat(rays.get(0).stream().mapToObj(surface::centre))
            .anyMatch(
                at -> Math.abs(at.x() - terminal.x()) + Math.abs(at.y() - terminal.y()) == cycle);
      }
      assertThat(rays.get(0).stream().mapToObj(surface::centre))
          .anyMatch(at -> Math.min(at.x(), at.y()) < 0 || Math.max(at.x(), at.y()) > SIDE);
    }
  }

  @Test
  void reducedCostsAreWhatADetourThroughACellCostsExtra() {
    Problem problem =
        between(
            List.of(line(3, 4, 16, 9)), Rasters.of(Rasters.noise(new Random(5), 20, 14, 0)), 0, 0);
    CostSurface surface = problem.surface();
    DualGraph dual = dualOf(problem);
    IntegerCosts integerCosts = new IntegerCosts(surface, dual.region(), 500);
    FlowNetwork network =
        NetworkBuilder.network(problem, dual, integerCosts, WarmStart.NONE, Monitor.NONE);
    PushRelabel.optimise(network, WorkLimit.none(), Monitor.NONE);
    ReducedCosts reduced = new ReducedCosts(dual, network);
    double unit =
        surface.integral(GridPoint.centreOf(5, 5), GridPoint.centreOf(6, 5))
            / integerCosts.of(5, 5, 0);
    CostTree fromStart = grown(surface, problem.startCells());
    CostTree fromEnd = grown(surface, problem.endCells());
    double best = fromStart.atLeast(problem.endCells()[0]);

    double[] out = reduced.from(cells(problem.startCells()), Monitor.NONE);
    double[] on = reduced.to(cells(problem.endCells()), Monitor.NONE);
    double[] back = reduced.to(cells(problem.startCells()), Monitor.NONE);

    for (int i = 0; i < out.length; i++) {
      int cell = dual.region().cell(i);
      assertThat(unit * (out[i] + on[i]))
          .isCloseTo(fromStart.atLeast(cell) + fromEnd.atLeast(cell) - best, within(1e-3));
      assertThat(unit * (out[i] + back[i])).isCloseTo(2 * fromStart.atLeast(cell), within(1e-3));
    }
  }

  private static CostTree grown(CostSurface surface, int[] roots) {
    CostTree tree = new DijkstraTree(surface, roots, StepFilter.ANY, Monitor.NONE);
    tree.growTo(Double.MAX_VALUE);
    return tree;
  }

  private static BitSet cells(int[] cells) {
    BitSet set = new BitSet();
    IntStream.of(cells).forEach(set::set);
    return set;
  }
}
