package org.twinline.routing.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.Doubt;
import org.twinline.routing.Source;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.routing.proof.LowerBound;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

class IncumbentTest {
  private static final GridPoint START = GridPoint.centreOf(3, 10);
  private static final GridPoint END = GridPoint.centreOf(36, 10);
  private static final Polyline ROAD = new Polyline(List.of(START, END));

  /** One cheap road through dear ground, with far dearer ground along the top. */
  private final Instance instance =
      Instance.of(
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

  private final Incumbent incumbent =
      new Incumbent(instance.problem(), instance.relaxation(), Monitor.NONE);

  private static List<Polyline> roadAnd(int row) {
    return List.of(
        ROAD,
        new Polyline(List.of(START, GridPoint.centreOf(3, row), GridPoint.centreOf(36, row), END)));
  }

  @Test
  void aProposalThatBreaksARuleIsForgotten() {
    incumbent.offer(new Proposal(Source.CUT, roadAnd(9)));

    assertThat(incumbent.best()).isEmpty();
    assertThat(incumbent.upper()).isInfinite();
  }

  @Test
  void routesOffTheGridNeitherPruneNorLookOptimalWhereTheGridMayHaveNone() {
    incumbent.offer(new Proposal(Source.DIAMOND, roadAnd(5)));
    incumbent.raise(LowerBound.of(1e9));

    assertThat(incumbent.best()).isPresent();
    assertThat(incumbent.upper()).isInfinite();
    assertThat(incumbent.isProven()).isFalse();
  }

  @Test
  void aProofThatFitsTheCellsButNotTheWorkIsTooSlow() {
    incumbent.offer(new Proposal(Source.RECIPE, roadAnd(5)));
    IterativeDeepening deepening = new IterativeDeepening(instance, incumbent, false, () -> 1e9);

    deepening.climb(Monitor.NONE);

    assertThat(deepening.obstacle()).contains(Doubt.TOO_SLOW);
  }

  @Test
  void anAnswerFarBelowItsCeilingIsCutAgain() {
    incumbent.offer(new Proposal(Source.RECIPE, roadAnd(0)));

    new IterativeDeepening(instance, incumbent, true, () -> 0).climb(Monitor.NONE);

    assertThat(incumbent.isProven()).isTrue();
    assertThat(incumbent.upper()).isLessThan(4000);
  }
}
