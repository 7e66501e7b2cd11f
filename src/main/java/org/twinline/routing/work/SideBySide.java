package org.twinline.routing.work;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.twinline.LimitException;
import org.twinline.Monitor;

/**
 * Runs several whole searches at once, as far as memory allows. A search that asks for more than is
 * left beside the others is abandoned, and run again alone once they have finished.
 *
 * <p>Only the calling thread may use its monitor, so the other threads hand their requests for
 * memory to that one, which answers them at its checkpoints.
 */
public final class SideBySide {
  /** Unwinds a search that must wait until it can run alone. */
  private static final class Crowded extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private record Request(int search, long bytes, BlockingQueue<Boolean> granted) {}

  private final Monitor monitor;
  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private final AtomicLongArray reserved;

  /** How much of each search lies behind it, in thousandths. */
  private final AtomicLongArray done;

  private volatile String task = "Starting";

  private SideBySide(int searches, Monitor monitor) {
    this.monitor = monitor;
    reserved = new AtomicLongArray(searches);
    done = new AtomicLongArray(searches);
  }

  /** Returns the result of a search for each item, in order. A search must have no side effects. */
  public static <T, R> List<R> map(
      List<T> items, int threads, Monitor monitor, BiFunction<T, Monitor, R> search) {
    SideBySide all = new SideBySide(items.size(), monitor);
    Map<Integer, R> results = new ConcurrentSkipListMap<>();
    if (threads > 1 && items.size() > 1) {
      Workers.run(
          items.size(),
          threads,
          Workers.stoppedBy(all::serve),
          (number, pulse) -> {
            try {
              results.put(number, search.apply(items.get(number), all.monitorOf(number, pulse)));
              all.done.set(number, 1000);
            } catch (Crowded e) {
              // The loop below runs it again.
            } finally {
              all.reserved.set(number, 0);
            }
          });
    }
    for (int i = 0; i < items.size(); i++) {
      if (!results.containsKey(i)) {
        double from = all.fraction();
        all.done.set(i, 1000);
        results.put(i, search.apply(items.get(i), monitor.part(from, all.fraction())));
      }
    }
    return List.copyOf(results.values());
  }

  private void serve() {
    monitor.checkpoint();
    monitor.progress(task, fraction());
    for (Request request = requests.poll(); request != null; request = requests.poll()) {
      reserved.set(request.search(), request.bytes());
      boolean fits = true;
      try {
        monitor.reserve(sum(reserved));
      } catch (LimitException e) {
        reserved.set(request.search(), 0);
        fits = false;
      }
      request.granted().add(fits);
    }
  }

  private double fraction() {
    return sum(done) / (1000.0 * done.length());
  }

  private static long sum(AtomicLongArray values) {
    return IntStream.range(0, values.length()).mapToLong(values::get).sum();
  }

  private Monitor monitorOf(int search, Runnable pulse) {
    return new Monitor() {
      @Override
      public void checkpoint() {
        pulse.run();
      }

      @Override
      public void progress(String newTask, double fraction) {
        task = newTask;
        done.accumulateAndGet(search, (long) (1000 * fraction), Math::max);
        pulse.run();
      }

      @Override
      public void reserve(long bytes) {
        Request request = new Request(search, bytes, new ArrayBlockingQueue<>(1));
        requests.add(request);
        Boolean granted = null;
        try {
          while (granted == null) {
            pulse.run();
            granted = request.granted().poll(Workers.PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
          }
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new CancellationException("Interrupted.");
        }
        if (!granted) {
          throw new Crowded();
        }
      }
    };
  }
}
