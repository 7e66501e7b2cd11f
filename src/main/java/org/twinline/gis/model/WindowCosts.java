package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.rules.Action;
import org.twinline.gis.rules.Rule;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Window;

/**
 * The costs of one window, as one rule after another changes them. NaN is a cell that none has set.
 */
final class WindowCosts {
  /**
   * A rule that multiplies a cost by this much is surely meant to be paid by routes that cross its
   * cells.
   */
  private static final double STEEP = 10;

  /**
   * A corner at which two cells that a rule made dear meet.
   *
   * @param factor how much dearer than the other two they must be in the end for that to matter
   */
  private record Gap(int rule, int upper, int lower, double factor) {}

  private final Window window;
  private final Function<GridPoint, String> placeNames;
  private final double[] costs;
  private final BitSet blocked = new BitSet();
  private final List<Gap> gaps = new ArrayList<>();

  /** The last rule that took each cell's cost out of range, which a later rule may still mend. */
  private final @Nullable Rule[] outOfRangeBy;

  WindowCosts(Window window, Function<GridPoint, String> placeNames) {
    this.window = window;
    this.placeNames = placeNames;
    costs = new double[(int) window.cells()];
    outOfRangeBy = new Rule[costs.length];
    Arrays.fill(costs, Double.NaN);
  }

  /** Applies the rule that has an index in the table. */
  void apply(int index, Rule rule, Selection selection) {
    if (!selection.undefinedValues().isEmpty()) {
      throw rule.refusal(
          "value",
          "it is undefined at "
              + place(selection.undefinedValues().nextSetBit(0))
              + ", as 0 / 0 is, or a root or logarithm of a negative number. Rule such cells out in where");
    }
    BitSet cells = selection.cells();
    if (rule.action() == Action.BLOCK) {
      blocked.or(cells);
      return;
    }
    if (rule.action() == Action.OPEN) {
      blocked.andNot(cells);
    }
    if (!rule.sealed() && cells.cardinality() < costs.length) {
      selection.forEachDiagonalContact(
          (upper, lower) -> noteGap(index, rule, selection, upper, lower));
    }
    for (int from = cells.nextSetBit(0); from >= 0; ) {
      int to = cells.nextClearBit(from);
      for (int cell = from; cell < to; cell++) {
        apply(rule, selection.value(cell), cell);
      }
      from = cells.nextSetBit(to);
    }
  }

  private void apply(Rule rule, double value, int cell) {
    if (Double.isInfinite(value) || (value < 0 && rule.action() != Action.ADD)) {
      throw rule.refusal(
          "value",
          value < 0 && Double.isFinite(value)
              ? "it is negative at " + place(cell) + ". Keep it from that with max"
              : "it is infinite at "
                  + place(cell)
                  + ", as after a division by zero or a logarithm of zero");
    }
    double before = costs[cell];
    costs[cell] = after(rule, value, cell);
    if (isOutOfRange(costs[cell]) && !isOutOfRange(before)) {
      outOfRangeBy[cell] = rule;
    }
  }

  private double after(Rule rule, double value, int cell) {
    return switch (rule.action()) {
      case MULTIPLY -> costs[cell] * value;
      case ADD -> costs[cell] + value;
      case SET, OPEN, BLOCK -> value;
    };
  }

  private static boolean isOutOfRange(double cost) {
    return cost < 0 || cost > Float.MAX_VALUE;
  }

  private void noteGap(int index, Rule rule, Selection selection, int upper, int lower) {
    if (!(after(rule, selection.value(upper), upper) < STEEP * costs[upper])
        && !(after(rule, selection.value(lower), lower) < STEEP * costs[lower])) {
      // A cell that had no cost yet can only be compared with its neighbours.
      gaps.add(new Gap(index, upper, lower, Double.isNaN(costs[upper] + costs[lower]) ? STEEP : 2));
    }
  }

  /**
   * Adds, for each rule, the corners in a part of the window where a route could pass it for
   * nothing.
   */
  void countGaps(Window part, long[] counts) {
    int width = window.width();
    for (Gap gap : gaps) {
      int col = window.col() + gap.upper % width - part.col();
      int row = window.row() + gap.upper / width - part.row();
      double dear = Math.min(open(gap.upper), open(gap.lower));
      double cheap = Math.max(open(gap.upper + width), open(gap.lower - width));
      if (col >= 0
          && row >= 0
          && col < part.width()
          && row < part.height()
          && dear > 0
          && dear >= gap.factor * cheap) {
        counts[gap.rule]++;
      }
    }
  }

  boolean isOpen(int cell) {
    return !Double.isNaN(open(cell));
  }

  /** Returns NaN for a barrier. */
  private double open(int cell) {
    return blocked.get(cell) ? Double.NaN : costs[cell];
  }

  /** Returns the costs of a part of the window, row by row, with {@code barrier} for those. */
  float[] stored(Window part, float barrier) {
    float[] stored = new float[(int) part.cells()];
    for (int row = 0; row < part.height(); row++) {
      int first = (part.row() - window.row() + row) * window.width() + part.col() - window.col();
      for (int col = 0; col < part.width(); col++) {
        double cost = open(first + col);
        if (isOutOfRange(cost)) {
          // Such a cell would be taken for a barrier.
          throw Objects.requireNonNull(outOfRangeBy[first + col])
              .refusal(
                  "value",
                  "it leaves a cost that is "
                      + (cost < 0 ? "negative" : "too large")
                      + " at "
                      + place(first + col));
        }
        stored[row * part.width() + col] = Double.isNaN(cost) ? barrier : (float) cost;
      }
    }
    return stored;
  }

  private String place(int cell) {
    return placeNames.apply(
        GridPoint.centreOf(
            window.col() + cell % window.width(), window.row() + cell / window.width()));
  }
}
