package org.twinline.routing.diamond;

import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.work.Workers;

/**
 * Finds the cheapest way through an {@link Embedding}.
 *
 * <p>A row depends only on the rows of the same and lower left nodes on the level before. So the
 * levels are cut into bands, and each row is carried through a whole band while it is in the cache.
 * Only the last level of a band is stored. The next band can begin as soon as the first rows are
 * there, so threads follow each other down the bands with no barrier between levels, and every sum
 * is the same on any number of threads.
 */
final class Sweep {
  private static final int ROWS_PER_HANDOVER = 32;

  /** Less work than this does not pay for starting a thread. */
  private static final long STATES_PER_THREAD = 2_000_000;

  /** Beyond this many stored states, bands grow to save memory at the expense of time. */
  private static final long STORED_STATES = 16_000_000;

  private final Embedding embedding;
  private final long states;
  private final int depth;

  Sweep(Embedding embedding) {
    this.embedding = embedding;
    states = embedding.states();
    // The depth at which the checkpoints and the traceback together take the least memory.
    double leastMemory = Math.sqrt(Math.sqrt((double) states) / (embedding.moves() - 1));
    depth =
        (int)
            Math.max(
                2,
                Math.max(leastMemory / 3, Math.min(leastMemory, (double) states / STORED_STATES)));
  }

  /** Returns about how much heap {@link #run} takes. */
  long bytes(int threads) {
    long width = Math.max(embedding.left.widest(), embedding.right.widest());
    long side = (long) depth * (embedding.moves() - 1) + 1;
    long steps = 3 * width * depth * usefulThreads(threads);
    return Float.BYTES * (states / depth + 2 * width * width + side * side * depth / 3 + steps);
  }

  /** Returns the number of threads, at most the given one, that the work is worth. */
  int usefulThreads(int threads) {
    return (int) Math.max(1, Math.min(threads, states / STATES_PER_THREAD));
  }

  /** Returns the cheapest pair, or nothing if every pair is closed. */
  Optional<PathPair> run(int threads, Monitor monitor) {
    int last = embedding.lastLevel();
    int bands = (last + depth - 1) / depth;
    Checkpoint[] stored = new Checkpoint[bands + 1];
    stored[0] = Checkpoint.first(embedding);
    for (int band = 1; band <= bands; band++) {
      stored[band] = new Checkpoint(embedding, Math.min(last, band * depth));
    }
    int width = embedding.right.widest();
    Workers.run(
        bands,
        threads,
        monitor,
        (band, pulse) -> carry(stored[band], stored[band + 1], width, pulse));
    Optional<PathPair> pair = cheapestEnd(stored[bands]);
    if (pair.isPresent()) {
      Traceback traceback = new Traceback(embedding, depth);
      for (int band = bands; band > 0; band--) {
        monitor.checkpoint();
        traceback.trace(stored[band - 1], stored[band].level, pair.get());
      }
    }
    return pair;
  }

  private void carry(Checkpoint from, Checkpoint to, int width, Runnable pulse)
      throws InterruptedException {
    float[][] spares = new float[embedding.moves()][width];
    LevelStep[] steps = new LevelStep[to.level - from.level];
    int first = embedding.left.level(from.level).first;
    int end = first;
    for (int n = 0; n < steps.length; n++) {
      int level = from.level + 1 + n;
      steps[n] = new LevelStep(embedding, level, spares);
      first = Math.min(first, embedding.left.level(level).first);
      end = Math.max(end, embedding.left.level(level).end);
    }
    Row row = new Row(width);
    for (int node = first; node < end; ) {
      int handover = Math.min(end, node + ROWS_PER_HANDOVER);
      do {
        pulse.run();
      } while (!from.isReady(handover, Workers.PATIENCE_MILLIS));
      for (; node < handover; node++) {
        from.read(node, row);
        for (LevelStep step : steps) {
          step.advance(node, row);
        }
        to.write(node, row);
      }
      to.publish(handover);
    }
    to.publish(Integer.MAX_VALUE);
  }

  private Optional<PathPair> cheapestEnd(Checkpoint last) {
    LevelGraph.Level lefts = embedding.left.level(last.level);
    LevelGraph.Level rights = embedding.right.level(last.level);
    int[] left = new int[last.level + 1];
    int[] right = new int[last.level + 1];
    float best = LevelGraph.CLOSED;
    for (int i = lefts.first; i < lefts.end; i++) {
      for (int j = rights.first; j < rights.end; j++) {
        if (last.cost(i, j) < best) {
          best = last.cost(i, j);
          left[last.level] = i;
          right[last.level] = j;
        }
      }
    }
    return best == LevelGraph.CLOSED
        ? Optional.empty()
        : Optional.of(new PathPair(left, right, best));
  }
}
