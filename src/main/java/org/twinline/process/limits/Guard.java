package org.twinline.process.limits;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.twinline.LimitException;
import org.twinline.Monitor;

/**
 * Holds one search to the limits. It joins the pool at the search's first sign of work, so bad
 * input is refused without a wait.
 */
final class Guard implements Monitor, AutoCloseable {
  /** Unwinds a search that must let go of its memory and begin again. */
  static final class GiveWay extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** GeoServer cancels by setting a flag and wakes nobody, so a wait must keep looking. */
  private static final long LOOK_EVERY_MILLIS = 50;

  private final Settings settings;
  private final Pool pool;
  private final Monitor host;
  private final LongSupplier nanoTime;
  private final long began;

  private Pool.@Nullable Claim claim;
  private @Nullable LimitException turnedAway;
  private boolean admitted;
  private long need;
  private long waited;
  private String task = "Starting";
  private double fraction;

  Guard(Settings settings, Pool pool, Monitor host, LongSupplier nanoTime) {
    this.settings = settings;
    this.pool = pool;
    this.host = host;
    this.nanoTime = nanoTime;
    began = nanoTime.getAsLong();
  }

  @Override
  public void checkpoint() {
    host.checkpoint();
    if (!admitted) {
      acquire();
    }
    long time = settings.time().toNanos();
    if (time > 0 && nanoTime.getAsLong() - began - waited > time) {
      throw new LimitException(
          "The search was stopped at its time limit ("
              + Settings.RUN_SECONDS
              + " is "
              + settings.time().toSeconds()
              + "). Resample the raster to larger cells, or use method diamond or greedy.");
    }
  }

  @Override
  public void progress(String newTask, double newFraction) {
    checkpoint();
    task = newTask;
    fraction = newFraction;
    host.progress(task, fraction);
  }

  @Override
  public void reserve(long bytes) {
    if (bytes > settings.memory()) {
      throw new LimitException(
          "cost: this search needs about "
              + Math.round(Math.ceil(bytes / 0x1p20))
              + " MB of memory, and the limit is "
              + (settings.memory() >> 20)
              + " MB. Resample the raster to larger cells, or raise the heap (-Xmx) or "
              + Settings.MEMORY
              + ".");
    }
    if (bytes > need || !admitted) {
      need = Math.max(need, bytes);
      acquire();
    }
  }

  /** Hands back the memory of an unwound search. Its next run waits for all it is known to need. */
  void restart() {
    if (claim != null) {
      pool.release(claim);
    }
  }

  /** Being turned away is final, even for a search that goes on after a refusal of one part. */
  private void acquire() {
    admitted = false;
    if (turnedAway != null) {
      throw turnedAway;
    }
    try {
      queue();
    } catch (LimitException e) {
      turnedAway = e;
      throw e;
    }
    admitted = true;
  }

  private void queue() {
    if (claim == null) {
      claim = pool.join();
    }
    Pool.Reply reply = pool.ask(claim, need);
    if (reply == Pool.Reply.WAIT) {
      host.progress("Waiting for other searches to finish", fraction);
      while (reply == Pool.Reply.WAIT) {
        pause();
        reply = pool.ask(claim, need);
      }
      host.progress(task, fraction);
    }
    if (reply == Pool.Reply.GIVE_WAY) {
      throw new GiveWay();
    }
  }

  private void pause() {
    if (waited >= settings.patience().toNanos()) {
      throw new LimitException(
          "The server is busy with other searches, and this one waited as long as it may ("
              + Settings.WAIT_SECONDS
              + " is "
              + settings.patience().toSeconds()
              + "). Try again later.");
    }
    long from = nanoTime.getAsLong();
    try {
      pool.await(LOOK_EVERY_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      host.checkpoint();
      throw new LimitException("The search was interrupted while it waited. Try again.");
    }
    host.checkpoint();
    waited += nanoTime.getAsLong() - from;
  }

  @Override
  public void close() {
    if (claim != null) {
      pool.leave(claim);
    }
  }
}
