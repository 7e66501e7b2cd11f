package org.twinline.process.limits;

import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.routing.Budget;

/** Runs searches within limits that they share. It starts no thread. */
public final class Limiter {
  private static @Nullable Limiter shared;

  private final Settings settings;
  private final Pool pool;
  private final LongSupplier nanoTime;

  Limiter(Settings settings, LongSupplier nanoTime) {
    this.settings = settings;
    this.nanoTime = nanoTime;
    pool = new Pool(settings);
  }

  /**
   * Returns the limiter of this JVM. Its settings are read on first use rather than as the class
   * loads, so that a bad one is explained to every caller.
   *
   * @throws LimitException if a setting is unusable
   */
  public static synchronized Limiter shared() {
    if (shared == null) {
      shared = new Limiter(Settings.ofThisJvm(), System::nanoTime);
    }
    return shared;
  }

  /**
   * Runs a search on the calling thread. It may be abandoned and run again when memory is short, so
   * it must have no side effects.
   *
   * @throws LimitException if it exceeds a limit
   */
  public <T> T run(Monitor host, BiFunction<Budget, Monitor, T> search) {
    try (Guard guard = new Guard(settings, pool, host, nanoTime)) {
      while (true) {
        try {
          return search.apply(settings.budget(), guard);
        } catch (Guard.GiveWay e) {
          guard.restart();
        }
      }
    } catch (OutOfMemoryError e) {
      // The host's own use of the heap is not counted, and the search's arrays are garbage by now.
      throw new LimitException(
          "Java ran out of memory. Resample the raster to larger cells, or raise the heap (-Xmx).");
    }
  }
}
