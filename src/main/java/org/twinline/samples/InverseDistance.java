package org.twinline.samples;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.twinline.Monitor;

/**
 * The cost at a point as the mean of the nearest samples, weighted by inverse distance.
 *
 * <p>The samples form a k-d tree in place: the middle of each range splits it. JTS's trees hold an
 * object for each point, which is too slow and too large for a million searches.
 */
final class InverseDistance {
  private final Samples tree = new Samples();
  private final double power;

  /** The nearest samples so far, nearest first, with their squared distances. */
  private final int[] nearest;

  private final double[] squares;
  private int found;

  InverseDistance(Samples samples, int neighbours, double power, Monitor monitor) {
    this.power = power;
    addDistinct(samples);
    nearest = new int[Math.min(neighbours, tree.size())];
    squares = new double[nearest.length];
    split(0, tree.size(), 0, monitor);
  }

  /** Samples at one place become their mean. Sorting also makes the order of rows irrelevant. */
  private void addDistinct(Samples samples) {
    int[] order =
        IntStream.range(0, samples.size())
            .boxed()
            .sorted(Comparator.comparingDouble(samples::x).thenComparingDouble(samples::y))
            .mapToInt(Integer::intValue)
            .toArray();
    int next = 0;
    while (next < order.length) {
      int first = next;
      double x = samples.x(order[first]);
      double y = samples.y(order[first]);
      double sum = 0;
      do {
        sum += samples.cost(order[next++]);
      } while (next < order.length && samples.x(order[next]) == x && samples.y(order[next]) == y);
      tree.add(x, y, sum / (next - first));
    }
  }

  private void split(int from, int to, int axis, Monitor monitor) {
    if (to - from > 1) {
      if (to - from > 10_000) {
        monitor.checkpoint();
      }
      int middle = (from + to) >>> 1;
      select(from, to - 1, middle, axis);
      split(from, middle, 1 - axis, monitor);
      split(middle + 1, to, 1 - axis, monitor);
    }
  }

  /** Hoare's selection: puts the sample of a given rank in its place. */
  private void select(int first, int last, int rank, int axis) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = tree.ordinate(rank, axis);
      int up = low;
      int down = high;
      while (up <= down) {
        while (tree.ordinate(up, axis) < pivot) {
          up++;
        }
        while (tree.ordinate(down, axis) > pivot) {
          down--;
        }
        if (up <= down) {
          tree.swap(up++, down--);
        }
      }
      low = down < rank ? up : low;
      high = rank < up ? down : high;
    }
  }

  double at(double x, double y) {
    found = 0;
    search(x, y, 0, tree.size(), 0, 0, 0);
    if (squares[0] == 0) {
      return tree.cost(nearest[0]);
    }
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < found; i++) {
      // Relative to the nearest, so that no weight overflows.
      double ratio = squares[0] / squares[i];
      double weight = power == 2 ? ratio : StrictMath.pow(ratio, power / 2);
      sum += weight * tree.cost(nearest[i]);
      weights += weight;
    }
    return sum / weights;
  }

  /** The range lies at least {@code along} away on the axis, and {@code across} on the other. */
  private void search(double x, double y, int from, int to, int axis, double along, double across) {
    if (from >= to || !isNearEnough(along * along + across * across)) {
      return;
    }
    int middle = (from + to) >>> 1;
    double dx = x - tree.x(middle);
    double dy = y - tree.y(middle);
    double beyond = axis == 0 ? dx : dy;
    boolean before = beyond < 0;
    search(x, y, before ? from : middle + 1, before ? middle : to, 1 - axis, across, along);
    offer(middle, dx * dx + dy * dy);
    search(x, y, before ? middle + 1 : from, before ? to : middle, 1 - axis, across, beyond);
  }

  private boolean isNearEnough(double square) {
    return found < nearest.length || square < squares[found - 1];
  }

  private void offer(int sample, double square) {
    if (isNearEnough(square)) {
      found = Math.min(found + 1, nearest.length);
      int at = found - 1;
      for (; at > 0 && squares[at - 1] > square; at--) {
        squares[at] = squares[at - 1];
        nearest[at] = nearest[at - 1];
      }
      squares[at] = square;
      nearest[at] = sample;
    }
  }
}
