package org.twinline.routing.diamond;

import org.twinline.Monitor;

/** Adds up what the solver needs beside the surface and its trees, for the monitor. */
final class Reservation {
  private final Monitor monitor;
  private long kept;

  Reservation(Monitor monitor) {
    this.monitor = monitor;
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
