package org.twinline.routing.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.twinline.routing.cut.Cuts.faces;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** Which limits may be trusted, and for what, on open ground with a gap of 6 and zones of 5. */
class LimitsTest {
  private static final GridPoint START = GridPoint.centreOf(10, 20);

  private static Problem endingAt(int col) {
    GridPoint end = GridPoint.centreOf(col, 20);
    return new Problem(
        Rasters.whole(Rasters.of(50, 40, (c, r) -> c == 30 && Math.abs(r - 20) > 3 ? -1 : 1)),
        new Terminals(List.of(START, START), List.of(end, end)),
        6,
        5);
  }

  private static Limit across(int col, boolean sound) {
    return new Limit(0, 1, 0, GridPoint.centreOf(col, 18), GridPoint.centreOf(col, 22), 0, sound);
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
      int end, int col, int top, int bottom, double spread, boolean sound) {
    Problem problem = endingAt(end);

    assertThat(
            new Soundness(problem, new Seams(problem))
                .holds(GridPoint.centreOf(col, top), GridPoint.centreOf(col, bottom), spread))
        .isEqualTo(sound);
  }

  @ParameterizedTest
  @CsvSource({"25, true, true", "10, true, false", "25, false, false"})
  void aLimitByATerminalOrOffTheGridIsALastResortAndMarkedUnsound(
      int col, boolean direct, boolean sound) {
    Problem problem = endingAt(40).withRule(6, 1);
    Faces faces = faces(problem);
    Network network = new Network(new int[faces.count()], new int[faces.count()]);
    Limits limits = new Limits(network, faces.seams(), new Soundness(problem, faces.seams()));
    Edge above = Edge.at(GridPoint.centreOf(col, 18), problem.surface().cell(col, 18), 2, faces);
    Edge below = Edge.at(GridPoint.centreOf(col, 22), problem.surface().cell(col, 22), 2, faces);
    Edge standIn = new Edge(below.point(), direct, below.left(), below.right());

    limits.join(above, standIn, true);
    assertThat(limits.added()).hasSize(sound ? 1 : 0);

    limits.join(above, standIn, false);
    limits.join(standIn, above, false);
    assertThat(limits.added()).extracting(Limit::sound).containsExactly(sound, sound);
  }

  @ParameterizedTest
  @CsvSource({"true, 1, 30", "false, 0, 30", "false, 1, 0"})
  void anUnsoundLimitThatCarriesFlowVoidsTheBound(boolean sound, long flow, double expected) {
    Problem problem = endingAt(25);
    Faces faces = faces(problem);
    Network network = new Network(new int[2], new int[2]);
    network.addLimit(0, 1, 0);
    network.rooms[network.first[1]] = flow;
    CostTree fromEnds = Survey.treeFromEnds(problem, Monitor.NONE);
    Survey survey = Survey.of(problem, fromEnds, Monitor.NONE).orElseThrow();
    Coils coils = new Coils(problem, survey, fromEnds, faces, network, Monitor.NONE);
    Doubts doubts =
        new Doubts(
            problem, network, new Capacities(problem.surface(), faces.region(), 100), coils, 100);

    assertThat(doubts.bound(survey.alone(), List.of(across(17, sound)), true).proven())
        .isCloseTo(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"6, false", "6.1, true"})
  void aFenceHoldsOnlyIfItsDiscClosesTheGate(double separation, boolean holds) {
    // The gate's outermost centres are 6 apart.
    Problem problem = endingAt(44).withRule(separation, 5);

    assertThat(
            new Fence(problem, faces(problem), List.of(across(30, true)))
                .holds(false, Monitor.NONE))
        .isEqualTo(holds);
  }

  @ParameterizedTest
  @CsvSource({"10.7, false", "10.2, false", "11, true"})
  void aLimitKeepsClearOfBothATerminalAndItsCentre(double x, boolean sound) {
    Problem centred = endingAt(40);
    Problem problem =
        new Problem(
            centred.surface(),
            centred.terminals().map(at -> at.equals(START) ? at.plus(0.4, 0) : at),
            6,
            5);

    assertThat(
            new Soundness(problem, new Seams(problem))
                .holds(new GridPoint(x, 18), new GridPoint(x, 23), 0))
        .isEqualTo(sound);
  }

  @Test
  void everyPartOfARegionBordersTheOneOutside() {
    Problem problem =
        Cuts.between(
            List.of(Cuts.line(2, 2, 9, 2), Cuts.line(2, 12, 9, 12)),
            Rasters.of(12, 15, (col, row) -> row > 4 && row < 10 ? -1 : 1),
            3,
            1);
    Faces faces = faces(problem);

    for (int row : new int[] {2, 12}) {
      assertThat(faces.node(problem.surface().cell(0, row), 3)).isEqualTo(Faces.OUTSIDE);
    }
  }

  @Test
  void theBoundAllowsForEveryUnitThatRoundingCanMove() {
    // Against this ceiling, a step of ordinary ground is a few units.
    Problem problem = endingAt(25);
    Capacities capacities = new Capacities(problem.surface(), faces(problem).region(), 1e14);
    double unit = 1.0 / capacities.of(problem.surface().cell(10, 20), 10, 20, 0);
    Polyline route =
        new Polyline(
            IntStream.rangeClosed(10, 25).mapToObj(col -> GridPoint.centreOf(col, 20)).toList());
    int cells = faces(problem).region().size();

    // Each of two routes may gain up to a side's least price in and out of every cell.
    assertThat((1e6 - capacities.leastFor(List.of(route, route), 1e6)) / unit)
        .isCloseTo(32 + 2 * 2 * 3 * cells, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"22, true, true", "22, false, false", "30, false, true"})
  void aRingWithAnUnsoundGateProvesNothingUnlessItsFenceHolds(
      int col, boolean sound, boolean proves) {
    Problem problem = endingAt(44).withRule(6.1, 5);

    assertThat(
            Fence.tooNarrow(
                    problem, faces(problem), List.of(across(col, sound)), true, Monitor.NONE)
                .isPresent())
        .isEqualTo(proves);
  }
}
