package org.twinline.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.twinline.LimitException;
import org.twinline.process.RefusedException;

/**
 * Solves each distinct request once, on the thread that asks first. Equal requests wait for that
 * solve, and the least recently used answers are dropped beyond a total weight.
 */
final class SolveCache<K, V> {
  /** Long enough for the tiles of one map to share a refusal, which can be as slow as an answer. */
  static final Duration REFUSAL_LIFE = Duration.ofSeconds(30);

  /** What any entry weighs besides its answer, so that small ones are bounded too. */
  static final long ENTRY_WEIGHT = 1000;

  private record Entry<V>(FutureTask<V> outcome, long weight, @Nullable Long refusedAt) {}

  private final long capacity;
  private final ToLongFunction<V> weigher;
  private final LongSupplier nanoTime;
  private final Map<K, FutureTask<V>> running = new HashMap<>();
  private final Map<K, Entry<V>> finished = new LinkedHashMap<>(16, 0.75f, true);

  SolveCache(long capacity, ToLongFunction<V> weigher, LongSupplier nanoTime) {
    this.capacity = capacity;
    this.weigher = weigher;
    this.nanoTime = nanoTime;
  }

  V get(K key, Callable<V> solve) throws IOException {
    FutureTask<V> own = new FutureTask<>(solve);
    FutureTask<V> task = share(key, own);
    if (task.equals(own)) {
      own.run();
      finish(key, own);
    }
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The request was cancelled.");
    } catch (ExecutionException e) {
      // The other thread's cancellation is no reason to fail this request.
      if (e.getCause() instanceof CancellationException && !task.equals(own)) {
        forget(key, task);
        return get(key, solve);
      }
      throw RouteStore.explained(e.getCause() == null ? e : e.getCause());
    }
  }

  synchronized void clear() {
    finished.clear();
  }

  private synchronized FutureTask<V> share(K key, FutureTask<V> own) {
    Entry<V> entry = finished.get(key);
    if (entry != null
        && (entry.refusedAt() == null
            || nanoTime.getAsLong() - entry.refusedAt() < REFUSAL_LIFE.toNanos())) {
      return entry.outcome();
    }
    finished.remove(key);
    return running.computeIfAbsent(key, unused -> own);
  }

  private synchronized void forget(K key, FutureTask<V> task) {
    running.remove(key, task);
  }

  private synchronized void finish(K key, FutureTask<V> task) {
    forget(key, task);
    try {
      keep(key, new Entry<>(task, ENTRY_WEIGHT + weigher.applyAsLong(task.get()), null));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      // Any other failure, such as a busy server, may be gone at the next try.
      if (e.getCause() instanceof RefusedException refused
          && !(refused.refusal() instanceof LimitException)) {
        keep(key, new Entry<>(task, ENTRY_WEIGHT, nanoTime.getAsLong()));
      }
    }
  }

  /** The newest entry stays whatever it weighs, since one request reads it several times. */
  private void keep(K key, Entry<V> entry) {
    finished.put(key, entry);
    long weight = finished.values().stream().mapToLong(Entry::weight).sum();
    Iterator<Entry<V>> oldest = finished.values().iterator();
    while (weight > capacity && finished.size() > 1) {
      weight -= oldest.next().weight();
      oldest.remove();
    }
  }
}
