package org.twinline.process.limits;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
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
  private final Advice advice;
  private final Waiting waiting = Waiting.current();

  /** The heap that each input takes. */
  private final Map<String, Long> held = new HashMap<>();

  private final LongSupplier nanoTime;
  private final long began;

  private Pool.@Nullable Claim claim;
  private @Nullable LimitException turnedAway;
  private boolean admitted;
  private long reserved;
  private long need;
  private long waited;
  private String task = "Starting";
  private double fraction;

  Guard(Settings settings, Pool pool, Monitor host, Advice advice, LongSupplier nanoTime) {
    this.advice = advice;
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
    requireInTime(nanoTime.getAsLong() - began - waited);
  }

  /** Any thread may charge the account. */
  LongConsumer overtime() {
    AtomicLong spent = new AtomicLong(nanoTime.getAsLong() - began - waited);
    return nanos -> requireInTime(spent.addAndGet(nanos));
  }

  private void requireInTime(long nanos) {
    long time = settings.time().toNanos();
    if (time > 0 && nanos > time) {
      throw new LimitException(
          "The search was stopped at its time limit ("
              + Settings.RUN_SECONDS
              + " is "
              + settings.time().toSeconds()
              + "). "
              + advice.forTime()
              + ".");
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
    grow(bytes);
    reserved = bytes;
  }

  @Override
  public void hold(String input, long bytes) {
    held.merge(input, bytes, Long::sum);
    grow(reserved);
    checkpoint();
  }

  private void grow(long work) {
    long bytes = work + held.values().stream().mapToLong(Long::longValue).sum();
    if (bytes > settings.memory()) {
      throw tooLarge(bytes, work);
    }
    if (bytes > need || !admitted) {
      need = Math.max(need, bytes);
      acquire();
    }
  }

  /** Returns the largest layer if the layers take more than the work on them. */
  private Optional<String> layerToBlame(long work) {
    long layers = held.values().stream().mapToLong(Long::longValue).sum();
    return held.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .filter(any -> layers > work);
  }

  /**
   * Explains a heap that ran out although the estimates were within the limit. It blames only what
   * took a good part of it, since the host or another input may have taken the rest.
   */
  LimitException outOfMemory() {
    long part = settings.memory() / 10;
    String remedy =
        layerToBlame(reserved)
            .filter(layer -> held.getOrDefault(layer, 0L) > part)
            .map(layer -> "Clip or filter " + layer)
            .orElse(reserved > part ? advice.forMemory() : "Give smaller inputs");
    return new LimitException("Java ran out of memory. " + remedy + ", or raise the heap (-Xmx).");
  }

  private LimitException tooLarge(long bytes, long work) {
    Optional<String> layer = layerToBlame(work);
    return new LimitException(
        layer
                .map(
                    input ->
                        input + " has too many features or vertices: this search needs at least ")
                .orElse(advice.input() + ": this search needs about ")
            + Math.round(Math.ceil(bytes / 0x1p20))
            + " MB of memory, and the limit is "
            + (settings.memory() >> 20)
            + " MB. "
            + (layer.isPresent()
                ? "Clip or filter the layer, as with a bounding box in its WFS query"
                : advice.forMemory())
            + ", or raise the heap (-Xmx) or "
            + Settings.MEMORY
            + ".");
  }

  /** Hands back the memory of an unwound search. Its next run waits for all it is known to need. */
  void restart() {
    held.clear();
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
      claim = pool.join(waiting.patient());
    }
    Pool.Reply reply = pool.ask(claim, need);
    if (reply == Pool.Reply.WAIT) {
      host.progress("Waiting for other searches to finish", fraction);
      waiting.began().run();
      try {
        while (reply == Pool.Reply.WAIT) {
          pause();
          reply = pool.ask(claim, need);
        }
      } finally {
        waiting.ended().run();
      }
      host.progress(task, fraction);
    }
    if (reply == Pool.Reply.GIVE_WAY) {
      throw new GiveWay();
    }
  }

  private void pause() {
    if (!waiting.patient() && waited >= settings.patience().toNanos()) {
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
