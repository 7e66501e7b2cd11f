package org.twinline.routing.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.twinline.Monitor;

/**
 * Runs numbered jobs on the calling thread and some short-lived others. Jobs begin in order, so one
 * may wait for an earlier one. No thread outlives the call, however it ends.
 */
public final class Workers {
  /** The longest that a thread should wait between two pulses. */
  public static final long PATIENCE_MILLIS = 20;

  /** A piece of work that runs {@code pulse} often; the pulse throws when the work is abandoned. */
  public interface Job {
    void run(int number, Runnable pulse) throws InterruptedException;
  }

  private final int jobs;
  private final Job job;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  private Workers(int jobs, Job job) {
    this.jobs = jobs;
    this.job = job;
  }

  public static void run(int jobs, int threads, Monitor monitor, Job job) {
    new Workers(jobs, job).run(Math.min(threads, jobs), monitor);
  }

  /**
   * Returns the result of some work on each item, in order. The work's monitor serves only to stop
   * it.
   */
  public static <T, R> List<R> map(
      List<T> items, int threads, Monitor monitor, BiFunction<T, Monitor, R> work) {
    Map<Integer, R> results = new ConcurrentSkipListMap<>();
    run(
        items.size(),
        threads,
        monitor,
        (number, pulse) -> results.put(number, work.apply(items.get(number), stoppedBy(pulse))));
    return List.copyOf(results.values());
  }

  /** Returns a monitor that only runs a pulse. */
  static Monitor stoppedBy(Runnable pulse) {
    return new Monitor() {
      @Override
      public void checkpoint() {
        pulse.run();
      }

      @Override
      public void progress(String task, double fraction) {}
    };
  }

  private void run(int threads, Monitor monitor) {
    List<Thread> others = new ArrayList<>();
    try {
      for (int n = 1; n < threads; n++) {
        Thread other = new Thread(this::assist, "twinline-solver-" + n);
        other.setDaemon(true);
        other.start();
        others.add(other);
      }
      work(
          () -> {
            monitor.checkpoint();
            stopIfFailed();
          });
      for (Thread other : others) {
        while (other.isAlive()) {
          monitor.checkpoint();
          other.join(PATIENCE_MILLIS);
        }
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      failure.compareAndSet(null, e);
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
    }
    others.forEach(Workers::outlast);
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    }
    if (first != null) {
      throw first instanceof RuntimeException e ? e : new CancellationException("Interrupted.");
    }
  }

  private void assist() {
    try {
      work(this::stopIfFailed);
    } catch (InterruptedException | RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void work(Runnable pulse) throws InterruptedException {
    for (int number = next.getAndIncrement(); number < jobs; number = next.getAndIncrement()) {
      job.run(number, pulse);
    }
  }

  private void stopIfFailed() {
    if (failure.get() != null) {
      throw new CancellationException();
    }
  }

  /** Waits for a thread that is about to end, and keeps any interrupt for the caller. */
  private static void outlast(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
