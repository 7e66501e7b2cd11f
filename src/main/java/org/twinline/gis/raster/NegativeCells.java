package org.twinline.gis.raster;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.twinline.surface.CellSource;
import org.twinline.surface.Window;

/** Counts the negative cells that are read, which often are a NoData value left undeclared. */
public final class NegativeCells implements CellSource {
  private final CellSource cells;

  /** Each window that is read holds the ones before it, so a row's highest count is its count. */
  private final Map<Integer, Integer> byRow = new ConcurrentHashMap<>();

  public NegativeCells(CellSource cells) {
    this.cells = cells;
  }

  @Override
  public void read(Window window, float[] values) {
    cells.read(window, values);
    for (int row = 0; row < window.height(); row++) {
      int count = 0;
      for (int at = row * window.width(); at < (row + 1) * window.width(); at++) {
        count += values[at] < 0 ? 1 : 0;
      }
      if (count > 0) {
        byRow.merge(window.row() + row, count, Math::max);
      }
    }
  }

  public Optional<String> warning() {
    long count = byRow.values().stream().mapToLong(Integer::longValue).sum();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "Negative cells that are not declared NoData were taken as barriers: %,d in the"
                    + " part of the raster that was read.",
                count));
  }
}
