package org.twinline.routing.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.twinline.routing.cut.Cuts.between;
import static org.twinline.routing.cut.Cuts.dualOf;
import static org.twinline.routing.cut.Cuts.isOn;
import static org.twinline.routing.cut.Cuts.line;
import static org.twinline.routing.cut.Cuts.shared;
import static org.twinline.routing.cut.Cuts.under;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.Monitor;
import org.twinline.routing.cut.constraint.SeparationConstraint;
import org.twinline.routing.cut.dual.DualGraph;
import org.twinline.routing.cut.dual.IntegerCosts;
import org.twinline.routing.cut.dual.Region;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.routing.cut.flow.WorkLimit;
import org.twinline.routing.grid.Relaxation;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.proof.CoilBound;
import org.twinline.routing.proof.LowerBound;
import org.twinline.routing.proof.TerminalLink;
import org.twinline.routing.tree.CostTree;
import org.twinline.surface.CostRaster;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/**
 * Each of these problems gets a false bound or a false "does not fit" if one guard of the proof is
 * missing.
 */
class GuardsTest {
  /** From 10,10 out of its zone, once round it, and out again two rows further down. */
  private static final Polyline SPIRAL = line(10, 10, 15, 10, 15, 6, 7, 6, 7, 12, 36, 12);

  private static final Polyline PLAIN = line(10, 26, 36, 26);

  private static Problem spiral(double offRoad) {
    return between(
        List.of(SPIRAL, PLAIN),
        Rasters.of(
            42, 32, (col, row) -> isOn(SPIRAL, col, row) || isOn(PLAIN, col, row) ? 1 : offRoad),
        3,
        4);
  }

  private static double costOf(RestrictedProof proof, Problem problem) {
    return problem.cost(((Outcome.Found) proof.outcome()).routes());
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 50, 500})
  void aCoilThatIsCheaperKeepsTheBoundDown(double offRoad) {
    Problem problem = spiral(offRoad);
    double coiled = problem.cost(List.of(SPIRAL, PLAIN));

    LowerBound bound = under(10 * coiled, problem).bound();

    assertThat(problem.rule().holds(List.of(SPIRAL, PLAIN))).isTrue();
    assertThat(bound.uncoiled()).isGreaterThan(coiled + 1);
    assertThat(bound.proven()).isBetween(0.7 * coiled, coiled + 1e-9);
  }

  @Test
  void aCoilRoundAnEndCountsTooWhereTheStartIsShared() {
    List<Polyline> routes =
        List.of(
            line(36, 19, 36, 12, 7, 12, 7, 6, 15, 6, 15, 10, 10, 10), line(36, 19, 36, 26, 10, 26));
    Problem problem =
        between(
            routes,
            Rasters.of(
                42,
                32,
                (col, row) -> routes.stream().anyMatch(route -> isOn(route, col, row)) ? 1 : 500),
            3,
            4);

    LowerBound bound = under(2000, problem).bound();

    assertThat(bound.uncoiled()).isGreaterThan(problem.cost(routes) + 1);
    assertThat(bound.proven()).isLessThanOrEqualTo(problem.cost(routes));
  }

  @Test
  void aLoopMayPassALimitAnywhereWithinItsSpread() {
    Problem problem = shared(Rasters.of(60, 60, (col, row) -> 1), line(2, 2, 57, 2), 20, 1);
    CostTree fromEnds = Relaxation.treeFromEnds(problem, 1, Monitor.NONE);
    Relaxation relaxation = Relaxation.of(problem, fromEnds, 1, Monitor.NONE).orElseThrow();
    Region region =
        new Pruning(problem, relaxation, fromEnds).within(1e4, 1 << 20, Monitor.NONE).orElseThrow();
    DualGraph dual = DualGraph.of(problem, region, Monitor.NONE).orElseThrow();
    CoilBound coils =
        new CoilBound(
            problem,
            relaxation,
            fromEnds,
            dual,
            new FlowNetwork(new int[0], new int[0]),
            Monitor.NONE);

    int[] cells =
        coils.cellsAt(
            new SeparationConstraint(
                problem.rule(),
                0,
                1,
                1,
                GridPoint.centreOf(22, 30),
                GridPoint.centreOf(38, 30),
                3,
                true));

    CostSurface surface = problem.surface();
    assertThat(cells)
        .contains(
            surface.cell(15, 30), surface.cell(45, 30), surface.cell(30, 15), surface.cell(30, 45))
        .doesNotContain(surface.cell(14, 30), surface.cell(42, 42));
  }

  @Test
  void aCoilThatWallsForceIsNoProofThatRoutesDoNotFit() {
    assertThat(under(1000, spiral(Double.NaN)).outcome()).isInstanceOf(Outcome.Undecided.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aGateTooNarrowForRoutesFromSeparateTerminalsIsAProof(boolean enclosed) {
    CostRaster raster =
        Rasters.of(
            42,
            32,
            (col, row) -> {
              int cycle = Math.max(Math.abs(col - 12), Math.abs(row - 16));
              boolean wall = enclosed ? cycle == 9 : col == 21;
              return wall && !(col == 21 && Math.abs(row - 16) < 2) ? Double.NaN : 1;
            });

    Outcome outcome =
        under(1000, between(List.of(line(8, 11, 36, 6), line(8, 21, 36, 26)), raster, 4, 2))
            .outcome();

    assertThat(outcome)
        .isInstanceOfSatisfying(
            Outcome.TooNarrow.class,
            narrow -> {
              assertThat(narrow.bottleneck().cellsTo(GridPoint.centreOf(21, 16))).isLessThan(2);
              assertThat(narrow.atEdge()).isEqualTo(!enclosed);
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {5.1, 5.3, 5.5})
  void routesMayShareTheWaistBetweenOverlappingZones(double radius) {
    Problem problem = shared(Rasters.of(40, 30, (col, row) -> 1), line(15, 15, 25, 15), 5, radius);

    RestrictedProof proof = under(100, problem);

    assertThat(costOf(proof, problem)).isCloseTo(20, within(1e-9));
    assertThat(proof.bound().proven()).isCloseTo(20, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void noCeilingGivesABoundAboveTheOptimum(int seed) {
    Problem problem =
        shared(Rasters.of(Rasters.noise(new Random(seed), 40, 30, 0)), line(5, 14, 34, 17), 4, 4);
    double optimum = costOf(under(1e5, problem), problem);

    // Low thresholds leave out the best routes, and very high ones round their costs away.
    for (double share : new double[] {0.8, 0.85, 0.9, 0.95, 0.99, 1e12, 1e14, 1e15, 1e18}) {
      assertThat(under(share * optimum, problem).bound().proven())
          .as("at %s", share)
          .isLessThanOrEqualTo(Math.min(share, 1 + 1e-9) * optimum);
    }
    assertThat(under(1.001 * optimum, problem).bound().proven())
        .isCloseTo(optimum, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void routesThatCostJustTheCeilingKeepAllTheirCells(int seed) {
    // Free cells cost a tree a trifle, and dear ones lose more than a step to its floats.
    double[][] noise = Rasters.noise(new Random(seed), 40, 30, 0);
    for (double dear : new double[] {1, 1e9}) {
      CostRaster raster =
          Rasters.of(40, 30, (col, row) -> col == 20 ? dear : noise[row][col] < 4 ? 0 : 1);
      Problem problem = shared(raster, line(5, 14, 34, 17), 4, 4);
      CostTree fromEnds = Relaxation.treeFromEnds(problem, 1, Monitor.NONE);
      Relaxation relaxation = Relaxation.of(problem, fromEnds, 1, Monitor.NONE).orElseThrow();

      Region region =
          new Pruning(problem, relaxation, fromEnds)
              .within(relaxation.lowerBound(), 1 << 20, Monitor.NONE)
              .orElseThrow();

      assertThat(relaxation.single().points())
          .allMatch(centre -> region.contains(problem.surface().openCellAt(centre)));
    }
  }

  @Test
  void terminalsAreLinkedOnlyThroughTheirZones() {
    // The cheap way between the starts runs outside the zones.
    CostRaster detour = Rasters.of(40, 30, (col, row) -> row == 13 && col > 3 ? 100 : 1);
    List<Polyline> routes = List.of(line(10, 11, 30, 5), line(10, 15, 30, 25));
    ToDoubleFunction<Problem> price =
        problem -> TerminalLink.price(problem, problem.startCells(), Monitor.NONE);

    assertThat(price.applyAsDouble(between(routes, detour, 3, 9))).isZero();
    assertThat(price.applyAsDouble(between(routes, detour, 3, 3))).isBetween(2 * 80.0, 2 * 100.0);
    assertThat(price.applyAsDouble(between(routes, detour, 3, 1))).isInfinite();
    // A diagonal link can be crossed by way of cells that these zones do not cover.
    assertThat(
            price.applyAsDouble(
                between(List.of(line(10, 5, 30, 5), line(11, 6, 30, 25)), detour, 3, 0.8)))
        .isInfinite();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aDraftChangesNeitherTheOptimumNorItsBound(int seed) {
    Polyline ends = line(5, 24, 64, 27);
    Problem problem = shared(Rasters.of(Rasters.noise(new Random(seed), 70, 50, 0)), ends, 9, 9);
    Problem other = shared(Rasters.of(Rasters.noise(new Random(-seed), 70, 50, 0)), ends, 12, 9);
    double optimum = costOf(under(1e5, problem), problem);
    WarmStart dear = ((Outcome.Found) under(1e5, other).outcome()).warmStart();
    WarmStart clashing = dear.along(List.of(dear.routes().get(0), dear.routes().get(0)));

    for (WarmStart warmStart : List.of(dear, clashing)) {
      for (double threshold : new double[] {1.001 * optimum, 1e5}) {
        RestrictedProof proof = under(threshold, problem, warmStart);
        assertThat(costOf(proof, problem)).isCloseTo(optimum, withinPercentage(1e-8));
        assertThat(proof.bound().proven()).isCloseTo(optimum, withinPercentage(1e-8));
      }
    }
  }

  @Test
  void aDraftThatCoilsKeepsTheBoundDown() {
    Problem problem = spiral(50);
    WarmStart plain = ((Outcome.Found) under(2000, problem).outcome()).warmStart();
    List<Polyline> coiled = Stream.of(SPIRAL, PLAIN).map(GuardsTest::inSteps).toList();

    assertThat(under(2000, problem, plain.along(coiled)).bound().proven())
        .isLessThanOrEqualTo(problem.cost(coiled));
  }

  private static Polyline inSteps(Polyline line) {
    List<GridPoint> points = new ArrayList<>(List.of(line.first()));
    for (GridPoint corner : line.points()) {
      for (GridPoint at = points.get(points.size() - 1); !at.equals(corner); points.add(at)) {
        at = at.plus(Math.signum(corner.x() - at.x()), Math.signum(corner.y() - at.y()));
      }
    }
    return new Polyline(points);
  }

  @Test
  void aFlowThatIsGivenUpProvesNothing() {
    Problem problem =
        shared(
            Rasters.of(
                300, 300, (col, row) -> col == 150 && row > 9 && Math.abs(row - 280) > 1 ? -1 : 1),
            line(130, 280, 170, 280),
            8,
            8);
    DualGraph dual = dualOf(problem);
    FlowNetwork network =
        NetworkBuilder.network(
            problem,
            dual,
            new IntegerCosts(problem.surface(), dual.region(), 1e4),
            WarmStart.NONE,
            Monitor.NONE);

    assertThat(
            new CuttingPlaneSolver(problem, dual, network, Monitor.NONE)
                .solve(
                    (routes, constraints, last) -> LowerBound.of(1),
                    WarmStart.NONE,
                    new WorkLimit(1)))
        .isEqualTo(new Outcome.Abandoned(LowerBound.of(0)));
  }
}
