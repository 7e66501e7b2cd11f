package org.twinline.gis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;
import org.twinline.app.io.VectorText;
import org.twinline.routing.Budget;

/** A host must learn of the memory that leeway needs before the searches, which take the time. */
class LeewayJobTest implements Monitor {
  private final List<Long> announcedBefore = new ArrayList<>();
  private boolean searching;
  private boolean outlining;
  private long reservedBefore;
  private long reservedDuring;

  @Test
  void claimsItsMemoryBeforeItSearches() {
    var lines =
        VectorText.read(
            "lines",
            "LINESTRING (300250 4601550, 302050 4602550, 303750 4601550) LINESTRING (300250 4601550, 302050 4600550, 303750 4601550)");
    Inputs inputs =
        Inputs.of(
                LeewayInputs.all(),
                Map.of(
                    "cost",
                    Coverages.utm((col, row) -> 1),
                    "lines",
                    lines,
                    "separation",
                    "200",
                    "within",
                    "500"))
            .watchedBy(
                this,
                (output, cells) -> {
                  if (!searching) {
                    announcedBefore.add(cells);
                  }
                });

    LeewayJob.outputs(inputs, Budget.standard(), this);

    assertThat(reservedDuring).isPositive().isLessThanOrEqualTo(reservedBefore);
    assertThat(announcedBefore)
        .singleElement()
        .matches(cells -> Math.abs(cells - 2 * 35 * 20) <= 2);
  }

  @Override
  public void checkpoint() {}

  @Override
  public void progress(String task, double fraction) {
    searching |= task.startsWith("Finding the leeway");
    outlining |= task.startsWith("Outlining");
  }

  @Override
  public void reserve(long bytes) {
    if (!searching) {
      reservedBefore = Math.max(reservedBefore, bytes);
    } else if (!outlining) {
      reservedDuring = Math.max(reservedDuring, bytes);
    }
  }
}
