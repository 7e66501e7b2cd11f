package org.twinline.gis.vector;

import java.util.function.LongConsumer;
import org.twinline.Monitor;

/** Adds up the bytes that an input comes to take, and tells a monitor in large steps. */
final class HeapMeter implements LongConsumer {
  /**
   * Less is not worth a turn in the host's queue, so a small request with bad input is refused at
   * once.
   */
  private static final int LEAST_BYTES = 1 << 20;

  private final String input;
  private final Monitor monitor;
  private long untold;

  HeapMeter(String input, Monitor monitor) {
    this.input = input;
    this.monitor = monitor;
  }

  @Override
  public void accept(long bytes) {
    untold += bytes;
    if (untold >= LEAST_BYTES) {
      monitor.hold(input, untold);
      untold = 0;
    }
  }
}
