package org.twinline.routing.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The cheapest way to give each start an end of its own. With six at most, all ways are tried. */
public final class Pairing {
  private final double[][] costs;
  private final List<int[]> ways = new ArrayList<>();
  private final int[] cheapest;

  /** Takes the cost from each start to each end, infinite where there is no way. */
  Pairing(double[][] costs) {
    this.costs = costs;
    list(new int[costs.length], 0, 0);
    cheapest =
        Collections.min(
            ways, Comparator.comparingDouble(way -> sum(way, -1, Double.POSITIVE_INFINITY)));
  }

  int endOf(int start) {
    return cheapest[start];
  }

  double total() {
    return sum(cheapest, -1, Double.POSITIVE_INFINITY);
  }

  /** Returns the least that all pairs but one cost, if none costs more than {@code most}. */
  double leastWithoutOne(double most) {
    double least = Double.POSITIVE_INFINITY;
    for (int[] way : ways) {
      for (int omitted = 0; omitted < way.length; omitted++) {
        least = Math.min(least, sum(way, omitted, most));
      }
    }
    return least;
  }

  private double sum(int[] way, int omitted, double most) {
    double sum = 0;
    for (int start = 0; start < way.length; start++) {
      sum += start == omitted ? 0 : Math.min(most, costs[start][way[start]]);
    }
    return sum;
  }

  private void list(int[] way, int start, int taken) {
    if (start == way.length) {
      ways.add(way.clone());
    }
    for (int end = 0; end < way.length; end++) {
      if ((taken & 1 << end) == 0) {
        way[start] = end;
        list(way, start + 1, taken | 1 << end);
      }
    }
  }
}
