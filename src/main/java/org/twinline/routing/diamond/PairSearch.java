package org.twinline.routing.diamond;

import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.surface.Polyline;

/**
 * Sweeps two courses, leaving out the nodes that are too dear to matter.
 *
 * <p>A pair whose detours add up to some amount visits no node with a greater detour. So a sweep of
 * the nodes within a guessed limit is exact if its answer keeps that limit, and otherwise that
 * answer gives a limit that is certain.
 */
final class PairSearch {
  private static final float HEADROOM = 1.5f;

  /** Covers the rounding of a sum of floats over the levels. */
  private static final float ROUNDING = 1.001f;

  private final Course left;
  private final Course right;
  private final int threads;
  private final Reservation memory;
  private final Monitor monitor;
  private float guess;

  PairSearch(Course left, Course right, int gap, int threads, Reservation memory, Monitor monitor) {
    this.left = left;
    this.right = right;
    this.threads = threads;
    this.memory = memory;
    this.monitor = monitor;
    guess = 2 * HEADROOM * Math.max(left.detourToSpread(gap), right.detourToSpread(gap));
  }

  /** Returns the cheapest pair that keeps the given gap on each level. */
  Optional<Pair> cheapest(int[] gaps) {
    Optional<Pair> pair = sweep(gaps, guess);
    if (pair.isEmpty() || pair.get().cost > guess) {
      pair = sweep(gaps, pair.map(found -> found.cost).orElse(Float.MAX_VALUE));
    }
    pair.ifPresent(found -> guess = HEADROOM * found.cost);
    return pair;
  }

  double cost(Pair pair) {
    return left.cheapest() + right.cheapest() + pair.cost;
  }

  List<Polyline> lines(Pair pair) {
    return List.of(left.line(pair.left), right.line(pair.right));
  }

  /** Tells whether the gap binds a pair on a level. */
  boolean binds(Pair pair, int level) {
    return !left.isExempt(level, pair.left[level]) && !right.isExempt(level, pair.right[level]);
  }

  private Optional<Pair> sweep(int[] gaps, float detour) {
    float limit = Math.min(Float.MAX_VALUE, detour * ROUNDING);
    Track lefts = left.within(limit);
    Sweep sweep =
        new Sweep(new Embedding(lefts, right.equals(left) ? lefts : right.within(limit), gaps));
    memory.borrow(sweep.bytes(threads));
    return sweep.run(sweep.usefulThreads(threads), monitor);
  }
}
