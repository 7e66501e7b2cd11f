package org.twinline.routing.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.surface.GridPoint;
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

  private static Faces faces(Problem problem) {
    BitSet open = new BitSet();
    IntStream.range(0, problem.surface().indexCount())
        .filter(problem.surface()::isOpen)
        .forEach(open::set);
    return Faces.of(problem, new Region(open), Monitor.NONE).orElseThrow();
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
}
