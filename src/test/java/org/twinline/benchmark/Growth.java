package org.twinline.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geotools.data.util.NullProgressListener;

/**
 * The default method on one landscape at one resolution.
 *
 * @param megabytes the most heap in use after a collection, at any report of progress
 */
record Growth(long cells, double seconds, double megabytes, boolean cutWhole) {
  /** Every second size has ten times the cells. */
  static final int STEPS_PER_DECADE = 2;

  private static final long DEMO_CELLS = 244 * 311;

  static List<Growth> measure(SyntheticCases cases) throws IOException {
    List<Growth> sizes = new ArrayList<>();
    for (int step = -2; step <= 4; step++) {
      double times = Math.pow(10, (double) step / STEPS_PER_DECADE);
      Case sized = cases.make("growth", times, true, "50000");
      HeapWatch heap = new HeapWatch();
      boolean cutWhole = sized.solve(Map.of(), heap).get("resolution").getAsDouble() == 1;
      double seconds = Timing.median(0, 3, () -> sized.solve(Map.of()));
      sizes.add(new Growth(Math.round(DEMO_CELLS * times), seconds, heap.peak / 0x1p20, cutWhole));
    }
    return sizes;
  }

  private static final class HeapWatch extends NullProgressListener {
    private final long before = live();
    private long peak;

    @Override
    public void progress(float percent) {
      peak = Math.max(peak, live() - before);
    }

    private static long live() {
      System.gc();
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
  }
}
