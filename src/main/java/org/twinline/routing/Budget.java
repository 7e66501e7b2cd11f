package org.twinline.routing;

/**
 * How much work a plan may take. It counts cells, not seconds, so that results repeat.
 *
 * @param windowCells the most cells that are read into memory
 * @param proofCells the most cells that enter one minimum cut
 * @param threads the most threads that work at once; the result does not depend on it
 */
public record Budget(long windowCells, int proofCells, int threads) {
  /** Returns a budget that fills a 2 GB heap and uses every processor. */
  public static Budget standard() {
    return new Budget(120_000_000, 2_000_000, Runtime.getRuntime().availableProcessors());
  }
}
