package org.twinline.routing.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.Source;
import org.twinline.routing.cut.Bound;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

class StandingTest {
  private static final GridPoint START = GridPoint.centreOf(3, 10);
  private static final GridPoint END = GridPoint.centreOf(36, 10);
  private static final Polyline ROAD = new Polyline(List.of(START, END));

  /** One cheap road through dear ground, with far dearer ground along the top. */
  private final Task task =
      Task.of(
              new Problem(
                  Rasters.whole(
                      Rasters.of(
                          40,
                          20,
                          (col, row) -> row == 10 ? 1 : row < 2 ? 1e20 : 100 + (col * row) % 7)),
                  new Terminals(List.of(START, START), List.of(END, END)),
                  2,
                  3),
              Budget.standard(),
              Monitor.NONE)
          .orElseThrow();

  private final Standing standing = new Standing(task.problem(), task.survey(), Monitor.NONE);

  private static List<Polyline> roadAnd(int row) {
    return List.of(
        ROAD,
        new Polyline(List.of(START, GridPoint.centreOf(3, row), GridPoint.centreOf(36, row), END)));
  }

  @Test
  void aProposalThatBreaksARuleIsForgotten() {
    standing.offer(new Proposal(Source.CUT, roadAnd(9)));

    assertThat(standing.best()).isEmpty();
    assertThat(standing.upper()).isInfinite();
  }

  @Test
  void routesOffTheGridNeitherPruneNorLookOptimalWhereTheGridMayHaveNone() {
    standing.offer(new Proposal(Source.DIAMOND, roadAnd(5)));
    standing.raise(Bound.of(1e9));

    assertThat(standing.best()).isPresent();
    assertThat(standing.upper()).isInfinite();
    assertThat(standing.isProven()).isFalse();
  }

  @Test
  void anAnswerFarBelowItsCeilingIsCutAgain() {
    standing.offer(new Proposal(Source.RECIPE, roadAnd(0)));

    new Ceilings(task, standing, true).climb(Monitor.NONE);

    assertThat(standing.isProven()).isTrue();
    assertThat(standing.upper()).isLessThan(4000);
  }
}
