package org.twinline.routing.cut;

/**
 * Foresees how many label searches a maximum flow will take. Excess drains at a nearly steady rate,
 * and on even ground that rate can be many times lower than on rough.
 */
final class Pace {
  /** Excess is still on its way during the first few. */
  private static final int FEWEST_SEARCHES = 10;

  private int searches;
  private double atFirst;

  /**
   * Takes note of the excess that one more search has found, and returns the searches in all; 0
   * until it can tell.
   */
  double searchesFor(double excess) {
    atFirst = searches == 0 ? excess : atFirst;
    return searches++ < FEWEST_SEARCHES ? 0 : searches / Math.max(0.01, 1 - excess / atFirst);
  }
}
