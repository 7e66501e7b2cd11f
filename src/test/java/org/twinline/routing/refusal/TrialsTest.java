package org.twinline.routing.refusal;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.Request;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.routing.search.Instance;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** A wall from edge to edge has one gate, whose outermost centres are 6 apart. */
class TrialsTest {
  private static final GridPoint GATE = GridPoint.centreOf(20, 15);

  private static Instance instance(List<ExistingLine> existing) {
    Problem problem =
        new Problem(
            Rasters.whole(
                Rasters.of(40, 30, (col, row) -> col == 20 && Math.abs(row - 15) > 3 ? -1 : 1)),
            new Terminals(nCopies(2, GATE.plus(-14, 0)), nCopies(2, GATE.plus(14, 0))),
            8,
            5,
            List.of(),
            existing,
            0);
    return Instance.of(problem, Budget.standard(), Monitor.NONE).orElseThrow();
  }

  private static Trials trials(Instance instance, boolean wholeRaster) {
    Terminals ends = instance.problem().terminals();
    Request request =
        Request.between(ends.starts(), ends.ends())
            .separation(instance.problem().separation())
            .build();
    return new Trials(instance, request, wholeRaster, Monitor.NONE);
  }

  private static Bottleneck bottleneck(List<ExistingLine> existing, boolean wholeRaster) {
    Instance instance = instance(existing);
    return Bottleneck.find(instance, trials(instance, wholeRaster), GATE, false, Monitor.NONE);
  }

  @Test
  void aSeparationFitsOrIsRuledOut() {
    Trials trials = trials(instance(List.of()), true);

    assertThat(trials.fits(6, 5)).isTrue();
    assertThat(trials.isRuledOut(6, 5)).isFalse();
    assertThat(trials.fits(6.1, 5)).isFalse();
    assertThat(trials.isRuledOut(6.1, 5)).isTrue();
    assertThat(trials.fits(6, 2)).isFalse();
    assertThat(trials.isRuledOut(6, 2)).isTrue();
  }

  @Test
  void theWidestFoundIsTheLargestOnlyOnAWholeRasterWithoutExistingLines() {
    ExistingLine aside =
        new ExistingLine(
            "aside", new Polyline(List.of(new GridPoint(0, -9), new GridPoint(9, -9))), 1);

    assertThat(bottleneck(List.of(), true).widest()).isBetween(5.98, 6.0);
    assertThat(bottleneck(List.of(), true).largest()).isTrue();
    assertThat(bottleneck(List.of(), false).largest()).isFalse();
    assertThat(bottleneck(List.of(aside), true).largest()).isFalse();
  }
}
