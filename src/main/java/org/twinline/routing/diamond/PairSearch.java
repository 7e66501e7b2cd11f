package org.twinline.routing.diamond;

import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.surface.Polyline;

/**
 * Sweeps the graphs of two routes, leaving out the nodes that are too dear to matter.
 *
 * <p>A pair whose detours add up to some amount visits no node with a greater detour. So a sweep of
 * the nodes within a guessed limit is exact if its answer keeps that limit. Otherwise the answer's
 * own detour is a safe limit for a second sweep.
 */
final class PairSearch {
  private static final float GUESS_FACTOR = 1.5f;

  /** Covers the rounding of a sum of floats over the levels. */
  private static final float ROUNDING = 1.001f;

  private final RouteGraph left;
  private final RouteGraph right;
  private final int threads;
  private final MemoryAccount memory;
  private final Monitor monitor;
  private float guess;

  PairSearch(
      RouteGraph left,
      RouteGraph right,
      int gap,
      int threads,
      MemoryAccount memory,
      Monitor monitor) {
    this.left = left;
    this.right = right;
    this.threads = threads;
    this.memory = memory;
    this.monitor = monitor;
    guess = 2 * GUESS_FACTOR * Math.max(left.detourToSpread(gap), right.detourToSpread(gap));
  }

  /** Returns the cheapest pair that keeps the given gap on each level. */
  Optional<PathPair> cheapest(int[] gaps) {
    Optional<PathPair> pair = sweep(gaps, guess);
    if (pair.isEmpty() || pair.get().cost > guess) {
      pair = sweep(gaps, pair.map(found -> found.cost).orElse(Float.MAX_VALUE));
    }
    pair.ifPresent(found -> guess = GUESS_FACTOR * found.cost);
    return pair;
  }

  double cost(PathPair pair) {
    return left.cheapest() + right.cheapest() + pair.cost;
  }

  List<Polyline> lines(PathPair pair) {
    return List.of(left.line(pair.left), right.line(pair.right));
  }

  /** Tells whether the gap applies to a pair on a level, where neither route is exempt. */
  boolean binds(PathPair pair, int level) {
    return !left.isExempt(level, pair.left[level]) && !right.isExempt(level, pair.right[level]);
  }

  private Optional<PathPair> sweep(int[] gaps, float detour) {
    float limit = Math.min(Float.MAX_VALUE, detour * ROUNDING);
    LevelGraph lefts = left.within(limit);
    Sweep sweep =
        new Sweep(new Embedding(lefts, right.equals(left) ? lefts : right.within(limit), gaps));
    memory.borrow(sweep.bytes(threads));
    return sweep.run(sweep.usefulThreads(threads), monitor);
  }
}
