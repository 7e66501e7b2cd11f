package org.twinline.routing.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Step;

/** A tree that settles one cell at a time, by Dijkstra's algorithm. */
public final class DijkstraTree implements CostTree {
  private static final byte UNSETTLED = 0;
  private static final byte ROOT = Step.COUNT + 1;

  private final StepCosts steps;
  private final StepFilter filter;
  private final @Nullable CostTree guide;
  private final Monitor monitor;
  private final Frontier frontier = new Frontier();
  private final float[] costs;
  private final byte[] arrivals;
  private final Map<Integer, Float> addedRoots = new HashMap<>();
  private int settled;

  /**
   * A tree whose costs are lower bounds for all routes, since it allows for {@link MidSquareTurns}.
   */
  public DijkstraTree(CostSurface surface, int[] roots, StepFilter filter, Monitor monitor) {
    this(surface, roots, filter, null, true, monitor);
  }

  /**
   * A tree of whole steps that grows towards the roots of {@code guide} first (A*). Its paths are
   * the cheapest only to the precision of the guide's stored costs, so no proof rests on them.
   */
  public DijkstraTree(
      CostSurface surface,
      int[] roots,
      StepFilter filter,
      @Nullable CostTree guide,
      Monitor monitor) {
    this(surface, roots, filter, guide, false, monitor);
  }

  DijkstraTree(
      CostSurface surface,
      int[] roots,
      StepFilter filter,
      @Nullable CostTree guide,
      boolean turns,
      Monitor monitor) {
    steps = new StepCosts(surface, turns);
    this.filter = filter;
    this.guide = guide;
    this.monitor = monitor;
    costs = new float[surface.indexCount()];
    Arrays.fill(costs, Float.MAX_VALUE);
    arrivals = new byte[costs.length];

    for (int root : roots) {
      costs[root] = 0;
      arrivals[root] = ROOT;
    }
    for (int root : IntStream.of(roots).distinct().toArray()) {
      expand(root, 0);
    }
  }

  /** Adds a root that is reached at a cost. The tree must not have grown yet. */
  void addRoot(int cell, double cost) {
    // It waits in the frontier like any cell, since the way from another root may be cheaper.
    costs[cell] = (float) cost;
    addedRoots.put(cell, costs[cell]);
    frontier.add(guide == null ? cost : cost + estimate(guide, cell), cell << 3);
  }

  @Override
  public int growToAny(int... targets) {
    int reached = -1;
    for (int target : targets) {
      if (reaches(target) && (reached < 0 || costs[target] < costs[reached])) {
        reached = target;
      }
    }
    while (reached < 0 && !frontier.isEmpty()) {
      int cell = settleNext();
      for (int target : targets) {
        reached = cell == target ? cell : reached;
      }
    }
    return reached;
  }

  @Override
  public void growTo(double limit) {
    while (!frontier.isEmpty() && frontier.leastKey() <= limit) {
      settleNext();
    }
  }

  @Override
  public boolean reaches(int cell) {
    return arrivals[cell] != UNSETTLED;
  }

  @Override
  public double atLeast(int cell) {
    return reaches(cell) ? costs[cell] : frontier.leastKey();
  }

  /** Returns what any cell that is not reached costs at least. Only one thread may ask. */
  double leastUnreached() {
    return frontier.leastKey();
  }

  @Override
  public BitSet explored() {
    BitSet reached = new BitSet(arrivals.length);
    for (int cell = 0; cell < arrivals.length; cell++) {
      if (reaches(cell)) {
        reached.set(cell);
      }
    }
    return reached;
  }

  @Override
  public int parent(int cell) {
    return arrivals[cell] == ROOT || addedRoots.getOrDefault(cell, Float.NaN) == costs[cell]
        ? -1
        : cell - steps.offset(arrivals[cell] - 1);
  }

  /** Returns the cell settled, or -1 if the frontier's best item was stale. */
  private int settleNext() {
    double key = frontier.leastKey();
    int item = frontier.poll();
    int cell = item >>> 3;
    if (arrivals[cell] != UNSETTLED) {
      return -1;
    }
    if ((++settled & 0x3fff) == 0) {
      monitor.checkpoint();
    }
    arrivals[cell] = (byte) ((item & 7) + 1);
    expand(cell, guide == null ? key : key - estimate(guide, cell));
    return cell;
  }

  private static double estimate(CostTree guide, int cell) {
    double estimate = guide.atLeast(cell);
    return Double.isFinite(estimate) ? estimate : 0;
  }

  private void expand(int cell, double cost) {
    steps.leave(cell);
    for (int step = 0; step < Step.COUNT; step++) {
      int next = cell + steps.offset(step);
      if (arrivals[next] != UNSETTLED) {
        continue;
      }
      double total = steps.after(cost, step);
      if ((float) total <= costs[next]) {
        total += steps.extra(step);
      }
      // Equal as floats may still be cheaper as doubles, so ties enter the frontier too.
      if ((float) total <= costs[next] && filter.allows(cell, next, total)) {
        costs[next] = (float) total;
        frontier.add(guide == null ? total : total + estimate(guide, next), next << 3 | step);
      }
    }
  }
}
