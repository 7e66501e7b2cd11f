package org.twinline.routing.diamond;

import org.twinline.Monitor;

/** Adds up what the solver needs beside the surface and its trees, for the monitor. */
final class MemoryAccount {
  private final Monitor monitor;
  private long kept;

  MemoryAccount(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Reserves memory that stays in use until the solver is done. */
  void keep(long bytes) {
    kept += bytes;
    monitor.reserve(kept);
  }

  /** Reserves memory that is freed before the next call. */
  void borrow(long bytes) {
    monitor.reserve(kept + bytes);
  }
}
