package org.twinline.gis.raster;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.twinline.surface.CellSource;
import org.twinline.surface.Window;

/** Sums up the cells that are read, so that people can see what was understood. */
public final class CellTally implements CellSource {
  /**
   * The sums over some cells.
   *
   * @param barriers the cells that are closed for any reason, the negative ones among them
   * @param least the lowest cost of an open cell, or infinity
   */
  public record Counts(long cells, long barriers, long negative, float least, float most) {
    private static final Counts NONE =
        new Counts(0, 0, 0, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY);

    private Counts plus(Counts other) {
      return new Counts(
          cells + other.cells,
          barriers + other.barriers,
          negative + other.negative,
          Math.min(least, other.least),
          Math.max(most, other.most));
    }

    /** Negative cells often are a NoData value left undeclared. */
    public Optional<String> warning() {
      return Optional.of(
              String.format(
                  Locale.ROOT,
                  "Negative cells that are not declared NoData were taken as barriers: %,d in the part of the raster that was read.",
                  negative))
          .filter(warning -> negative > 0);
    }
  }

  private final CellSource cells;

  /**
   * Each window that is read contains the earlier ones, so only the widest part of a row counts.
   */
  private final Map<Integer, Counts> byRow = new ConcurrentHashMap<>();

  public CellTally(CellSource cells) {
    this.cells = cells;
  }

  @Override
  public void read(Window window, float[] values) {
    cells.read(window, values);
    for (int row = 0; row < window.height(); row++) {
      if (byRow.getOrDefault(window.row() + row, Counts.NONE).cells < window.width()) {
        byRow.put(window.row() + row, count(values, row * window.width(), window.width()));
      }
    }
  }

  private static Counts count(float[] values, int from, int count) {
    int barriers = 0;
    int negative = 0;
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    for (int at = from; at < from + count; at++) {
      float value = values[at];
      if (value >= 0 && value <= Float.MAX_VALUE) {
        least = value < least ? value : least;
        most = value > most ? value : most;
      } else {
        barriers++;
        negative += value < 0 ? 1 : 0;
      }
    }
    return new Counts(count, barriers, negative, least, most);
  }

  public Counts counts() {
    return byRow.values().stream().reduce(Counts.NONE, Counts::plus);
  }
}
