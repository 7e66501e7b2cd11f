package org.twinline.routing.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.twinline.routing.cut.Cuts.dualOf;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.Monitor;
import org.twinline.routing.cut.constraint.ConstraintPool;
import org.twinline.routing.cut.constraint.ConstraintValidity;
import org.twinline.routing.cut.constraint.EdgePoint;
import org.twinline.routing.cut.constraint.SeparationConstraint;
import org.twinline.routing.cut.dual.BranchCuts;
import org.twinline.routing.cut.dual.DualGraph;
import org.twinline.routing.cut.dual.IntegerCosts;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.routing.cut.flow.PushRelabel;
import org.twinline.routing.cut.flow.WorkLimit;
import org.twinline.routing.grid.Relaxation;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.routing.proof.CoilBound;
import org.twinline.routing.proof.DualBound;
import org.twinline.routing.proof.InfeasibilityCertificate;
import org.twinline.routing.tree.CostTree;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/**
 * Which constraints may be trusted, and for what, on open ground with a gap of 6 and zones of 5.
 */
class ConstraintsTest {
  private static final GridPoint START = GridPoint.centreOf(10, 20);

  private static Problem endingAt(int col) {
    GridPoint end = GridPoint.centreOf(col, 20);
    return new Problem(
        Rasters.whole(Rasters.of(50, 40, (c, r) -> c == 30 && Math.abs(r - 20) > 3 ? -1 : 1)),
        new Terminals(List.of(START, START), List.of(end, end)),
        6,
        5);
  }

  private static SeparationConstraint across(Problem problem, int col, boolean valid) {
    return new SeparationConstraint(
        problem.rule(),
        0,
        1,
        0,
        GridPoint.centreOf(col, 18),
        GridPoint.centreOf(col, 22),
        0,
        valid);
  }

  @ParameterizedTest
  @CsvSource({
    // Zones apart: anywhere but by a terminal.
    "40, 25, 18, 22, 0, true", "40, 10, 18, 22, 0, false", "40, 12, 18, 22, 3, false",
    // Zones that overlap: not across their waist, nor where it may be within the spread.
    "19, 14, 17, 23, 0, false", "19, 14, 25, 29, 2, false", "19, 14, 32, 36, 1, true",
    // Both zones on one side.
    "19, 23, 18, 22, 0, true"
  })
  void aLimitIsSoundOnlyWhereAnExposedCurveJoinsItsEnds(
      int end, int col, int top, int bottom, double spread, boolean valid) {
    Problem problem = endingAt(end);

    assertThat(
            new ConstraintValidity(problem, problem.rule(), new BranchCuts(problem))
                .holds(GridPoint.centreOf(col, top), GridPoint.centreOf(col, bottom), spread))
        .isEqualTo(valid);
  }

  @ParameterizedTest
  @CsvSource({"25, true, true", "10, true, false", "25, false, false"})
  void aLimitByATerminalOrOffTheGridIsALastResortAndMarkedUnsound(
      int col, boolean direct, boolean valid) {
    Problem problem = endingAt(40).withRule(6, 1);
    DualGraph dual = dualOf(problem);
    FlowNetwork network = new FlowNetwork(new int[dual.count()], new int[dual.count()]);
    ConstraintPool constraints = new ConstraintPool(network, dual.branchCuts());
    ConstraintValidity validity =
        new ConstraintValidity(problem, problem.rule(), dual.branchCuts());
    EdgePoint above =
        EdgePoint.at(GridPoint.centreOf(col, 18), problem.surface().cell(col, 18), 2, dual);
    EdgePoint below =
        EdgePoint.at(GridPoint.centreOf(col, 22), problem.surface().cell(col, 22), 2, dual);
    EdgePoint standIn = new EdgePoint(below.point(), direct, below.left(), below.right());

    constraints.join(validity, above, standIn, true);
    assertThat(constraints.added()).hasSize(valid ? 1 : 0);

    constraints.join(validity, above, standIn, false);
    constraints.join(validity, standIn, above, false);
    assertThat(constraints.added())
        .extracting(SeparationConstraint::valid)
        .containsExactly(valid, valid);
  }

  @ParameterizedTest
  @CsvSource({"true, 1, 30", "false, 0, 30", "false, 1, 0"})
  void anUnsoundLimitThatCarriesFlowVoidsTheBound(boolean valid, long flow, double expected) {
    Problem problem = endingAt(25);
    DualGraph dual = dualOf(problem);
    FlowNetwork network = new FlowNetwork(new int[2], new int[2]);
    network.addConstraint(0, 1, 0);
    network.addEdge(0, 1, -1, flow, 0);
    PushRelabel.optimise(network, WorkLimit.none(), Monitor.NONE);
    CostTree fromEnds = Relaxation.treeFromEnds(problem, 1, Monitor.NONE);
    Relaxation relaxation = Relaxation.of(problem, fromEnds, 1, Monitor.NONE).orElseThrow();
    CoilBound coils = new CoilBound(problem, relaxation, fromEnds, dual, network, Monitor.NONE);
    DualBound dualBound =
        new DualBound(
            problem,
            network,
            routes -> true,
            new IntegerCosts(problem.surface(), dual.region(), 100),
            coils,
            100);

    assertThat(
            dualBound.bound(relaxation.alone(), List.of(across(problem, 17, valid)), true).proven())
        .isCloseTo(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"6, false", "6.1, true"})
  void aFenceHoldsOnlyIfItsDiscClosesTheGate(double separation, boolean holds) {
    // The gate's outermost centres are 6 apart.
    Problem problem = endingAt(44).withRule(separation, 5);

    assertThat(
            new InfeasibilityCertificate(
                    problem, dualOf(problem), List.of(across(problem, 30, true)))
                .holds(false, Monitor.NONE))
        .isEqualTo(holds);
  }

  @ParameterizedTest
  @CsvSource({"10.7, false", "10.2, false", "11, true"})
  void aLimitKeepsClearOfBothATerminalAndItsCentre(double x, boolean valid) {
    Problem centred = endingAt(40);
    Problem problem =
        new Problem(
            centred.surface(),
            centred.terminals().map(at -> at.equals(START) ? at.plus(0.4, 0) : at),
            6,
            5);

    assertThat(
            new ConstraintValidity(problem, problem.rule(), new BranchCuts(problem))
                .holds(new GridPoint(x, 18), new GridPoint(x, 23), 0))
        .isEqualTo(valid);
  }

  @Test
  void everyPartOfARegionBordersTheOneOutside() {
    Problem problem =
        Cuts.between(
            List.of(Cuts.line(2, 2, 9, 2), Cuts.line(2, 12, 9, 12)),
            Rasters.of(12, 15, (col, row) -> row > 4 && row < 10 ? -1 : 1),
            3,
            1);
    DualGraph dual = dualOf(problem);

    for (int row : new int[] {2, 12}) {
      assertThat(dual.node(problem.surface().cell(0, row), 3)).isEqualTo(DualGraph.OUTSIDE);
    }
  }

  @Test
  void theBoundAllowsForEveryUnitThatRoundingCanMove() {
    // Against this threshold, a step of ordinary ground is a few units.
    Problem problem = endingAt(25);
    IntegerCosts integerCosts = new IntegerCosts(problem.surface(), dualOf(problem).region(), 1e14);
    double unit = 1.0 / integerCosts.of(10, 20, 0);
    Polyline route =
        new Polyline(
            IntStream.rangeClosed(10, 25).mapToObj(col -> GridPoint.centreOf(col, 20)).toList());
    int cells = dualOf(problem).region().size();

    // Each of two routes may gain up to a side's least price in and out of every cell.
    assertThat((1e6 - integerCosts.leastFor(List.of(route, route), 1e6)) / unit)
        .isCloseTo(32 + 2 * 2 * 3 * cells, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"22, true, true", "22, false, false", "30, false, true"})
  void aRingWithAnUnsoundGateProvesNothingUnlessItsFenceHolds(
      int col, boolean valid, boolean proves) {
    Problem problem = endingAt(44).withRule(6.1, 5);

    assertThat(
            CuttingPlaneSolver.tooNarrow(
                    problem,
                    dualOf(problem),
                    List.of(across(problem, col, valid)),
                    true,
                    Monitor.NONE)
                .isPresent())
        .isEqualTo(proves);
  }
}
