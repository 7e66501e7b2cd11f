package org.twinline.gis.model;

import java.util.BitSet;
import org.twinline.surface.Window;

/** The cells of a window to which one rule applies, and its value at each. */
final class Selection {
  private final Window window;
  private final BitSet cells = new BitSet();
  private final BitSet withoutValue = new BitSet();
  private final BitSet undefinedValues = new BitSet();
  private final BitSet doubtfulTests = new BitSet();

  /** Holds a single value if the rule's is the same everywhere. */
  private final double[] values;

  private final int mask;

  Selection(Window window, boolean constant) {
    this.window = window;
    values = new double[constant ? 1 : (int) window.cells()];
    mask = constant ? 0 : -1;
  }

  /** Adds a cell. Of several values for one cell, the largest counts. */
  void add(int cell, double value) {
    if (Double.isNaN(value)) {
      withoutValue.set(cell);
    } else if (!cells.get(cell) || value > values[cell & mask]) {
      cells.set(cell);
      values[cell & mask] = value;
    }
  }

  BitSet cells() {
    return cells;
  }

  double value(int cell) {
    return values[cell & mask];
  }

  /** Returns the cells to which the rule would apply if its value there were not NoData. */
  BitSet withoutValue() {
    withoutValue.andNot(cells);
    return withoutValue;
  }

  /**
   * Returns the cells at which the rule's value is undefined, as the root of a negative number is.
   */
  BitSet undefinedValues() {
    return undefinedValues;
  }

  /** Returns the cells at which the rule's condition compared a result that is not finite. */
  BitSet doubtfulTests() {
    return doubtfulTests;
  }

  /** Receives two cells that meet only at a corner, the first in the upper row. */
  interface DiagonalVisitor {
    void between(int upper, int lower);
  }

  /**
   * Visits each corner at which two of the cells meet while the other two there are not among them.
   */
  void forEachDiagonalContact(DiagonalVisitor visitor) {
    int width = window.width();
    BitSet before = (BitSet) cells.clone();
    for (int cell = before.nextSetBit(0); cell >= 0; cell = before.nextSetBit(cell + 1)) {
      for (int side = -1; side <= 1 && !before.get(cell + width); side += 2) {
        int col = cell % width + side;
        if (col >= 0
            && col < width
            && !before.get(cell + side)
            && before.get(cell + width + side)) {
          visitor.between(cell, cell + width + side);
        }
      }
    }
  }

  /**
   * Adds the upper of the two missing cells at each such corner, so that no route slips through.
   */
  void seal() {
    forEachDiagonalContact(
        (upper, lower) -> add(lower - window.width(), Math.max(value(upper), value(lower))));
  }
}
