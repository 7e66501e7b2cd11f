package org.twinline.routing.tree;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Step;

/**
 * The shortest paths within one {@link Tile} and its halo, which is the ring of cells round it. It
 * keeps its costs between runs, so a later run only corrects what the neighbours have improved.
 *
 * <p>It is the threshold algorithm of Glover, Glover and Klingman. Cells under a cost threshold are
 * expanded first in, first out, and again if they improve. When none is left the threshold rises.
 * That is close enough to Dijkstra's order that few cells are expanded twice, and needs no heap.
 */
final class TileSearch {
  /** Gives the cost that other tiles have found for a cell of the halo. */
  interface Halo {
    double cost(int col, int row);
  }

  /** Takes a cost for a cell of the halo that is lower than what its own tile had found. */
  interface Gains {
    void add(int col, int row, double cost);
  }

  /** The arrays hold the halo and a further ring that is never entered, to save bounds checks. */
  private static final int BORDER = 2;

  private static final int STRIDE = Tile.SIDE + 2 * BORDER;
  private static final int[] OFFSETS =
      IntStream.range(0, Step.COUNT).map(s -> Step.rows(s) * STRIDE + Step.cols(s)).toArray();
  private static final int[] HALO =
      IntStream.range(0, STRIDE * STRIDE).filter(at -> ring(at) == 1).toArray();
  private static final double[] UNREACHED =
      IntStream.range(0, STRIDE * STRIDE)
          .mapToDouble(at -> ring(at) == 0 ? Double.NEGATIVE_INFINITY : Float.MAX_VALUE)
          .toArray();

  /** The threshold is the second least of this many of the waiting costs. */
  private static final int SAMPLES = 5;

  private final double[] costs = new double[STRIDE * STRIDE];
  private final byte[] arrivals = new byte[costs.length];
  private final boolean[] waiting = new boolean[costs.length];
  private final short[] queue = new short[costs.length + Step.COUNT];
  private final double[] known = new double[HALO.length];
  private int queued;

  /** Forgets all costs, so that this search can serve another tile. */
  void clear() {
    System.arraycopy(UNREACHED, 0, costs, 0, costs.length);
    Arrays.fill(arrivals, Tile.NO_STEP);
  }

  /**
   * Spreads the costs of the roots and the halo through a tile, and stores them in it. Returns its
   * work, as the number of cells expanded.
   */
  int run(
      Tile tile,
      Map<Integer, Double> roots,
      Halo halo,
      StepCosts steps,
      StepFilter filter,
      Gains gains) {
    CostSurface surface = steps.surface();
    int left = tile.left - BORDER;
    int top = tile.top - BORDER;
    roots.forEach(
        (root, cost) -> offer((surface.row(root) - top) * STRIDE + surface.col(root) - left, cost));
    for (int i = 0; i < HALO.length; i++) {
      known[i] = halo.cost(left + HALO[i] % STRIDE, top + HALO[i] / STRIDE);
      offer(HALO[i], known[i]);
      known[i] = costs[HALO[i]];
    }
    int origin = surface.cell(left, top);
    int skip = surface.offset(2) - STRIDE;
    int expanded = 0;
    while (queued > 0) {
      expanded += expandUnder(threshold(), origin, skip, steps, filter);
    }
    for (int row = 0; row < Tile.SIDE; row++) {
      int first = (row + BORDER) * STRIDE + BORDER;
      tile.store(row, costs, first);
      System.arraycopy(arrivals, first, tile.arrivals, row * Tile.SIDE, Tile.SIDE);
    }
    for (int i = 0; i < HALO.length; i++) {
      if (costs[HALO[i]] < known[i]) {
        gains.add(left + HALO[i] % STRIDE, top + HALO[i] / STRIDE, costs[HALO[i]]);
      }
    }
    return expanded;
  }

  /**
   * Returns a cost that about a third of the waiting cells are under, however dear the others are.
   */
  private double threshold() {
    double least = Double.POSITIVE_INFINITY;
    double second = least;
    for (int i = 0; i < SAMPLES; i++) {
      double cost = costs[queue[i * queued / SAMPLES]];
      second = Math.min(second, Math.max(least, cost));
      least = Math.min(least, cost);
    }
    return second;
  }

  private int expandUnder(
      double threshold, int origin, int skip, StepCosts steps, StepFilter filter) {
    int kept = 0;
    int next = 0;
    while (next < queued && queued <= queue.length - Step.COUNT) {
      short at = queue[next++];
      if (costs[at] > threshold) {
        queue[kept++] = at;
      } else {
        waiting[at] = false;
        expand(at, origin + at + at / STRIDE * skip, steps, filter);
      }
    }
    System.arraycopy(queue, next, queue, kept, queued - next);
    queued -= next - kept;
    return next - kept;
  }

  private void expand(int at, int cell, StepCosts steps, StepFilter filter) {
    double cost = costs[at];
    steps.leave(cell);
    for (int step = 0; step < Step.COUNT; step++) {
      int next = at + OFFSETS[step];
      double total = steps.after(cost, step);
      if (total < costs[next]) {
        total += steps.extra(step);
        // A step too cheap to change a huge sum must still raise it, or the ways back could loop.
        total = total > cost ? total : Math.nextUp(cost);
        if (total < costs[next] && filter.allows(cell, cell + steps.offset(step), total)) {
          offer(next, total);
          arrivals[next] = (byte) step;
        }
      }
    }
  }

  private void offer(int at, double cost) {
    if (cost < costs[at]) {
      costs[at] = cost;
      if (!waiting[at]) {
        waiting[at] = true;
        queue[queued++] = (short) at;
      }
    }
  }

  /** Returns how far a place of the arrays lies from their edge. */
  private static int ring(int at) {
    int col = at % STRIDE;
    int row = at / STRIDE;
    return Math.min(Math.min(col, STRIDE - 1 - col), Math.min(row, STRIDE - 1 - row));
  }
}
