package org.twinline.routing.diamond;

import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.surface.CostSurface;

/** Adds up the solver's memory, since a monitor is told the whole and not each part. */
final class Heap {
  /** The costs, the survey's tree, and one tree and one buffer of the solver's own at a time. */
  private static final int BYTES_PER_CELL = Float.BYTES + 2 * CostTree.BYTES_PER_CELL + 1;

  private final Monitor monitor;
  private long kept;

  Heap(CostSurface surface, Monitor monitor) {
    this.monitor = monitor;
    kept = (long) surface.indexCount() * BYTES_PER_CELL;
  }

  /** Reserves memory that stays in use until the solver is done. */
  void keep(long bytes) {
    kept += bytes;
    monitor.reserve(kept);
  }

  /** Reserves memory that is let go before the next call. */
  void borrow(long bytes) {
    monitor.reserve(kept + bytes);
  }
}
