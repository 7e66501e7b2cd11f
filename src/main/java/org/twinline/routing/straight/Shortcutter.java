package org.twinline.routing.straight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.twinline.Monitor;
import org.twinline.routing.problem.FreeSpace;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Shortens one route by joining vertices directly and dropping those between, while the other
 * routes stay fixed.
 */
record Shortcutter(CostSurface surface, FreeSpace room, Monitor monitor) {
  /** Lets a shortcut that costs the same but for rounding count as no dearer. */
  static final double ROUNDING = 1e-12;

  private static final int[] LEAPS = {2, 3, 4, 5, 7, 9, 12, 16, 23, 32, 47};

  /**
   * Pricing a shortcut takes time in proportion to its length, so longer ones than this are left to
   * {@link #withLongSegments}, which tries far fewer.
   */
  private static final double LONGEST_LEAP_CELLS = 100;

  Polyline along(Polyline line) {
    return withLongSegments(cheapestSubset(line).cornersOnly());
  }

  /**
   * Returns the cheapest line through a subset of the vertices, by dynamic programming over
   * shortcuts that skip certain numbers of them.
   */
  private Polyline cheapestSubset(Polyline line) {
    double[] costs = new double[line.size()];
    int[] previous = new int[line.size()];
    for (int to = 1; to < line.size(); to++) {
      monitor.checkpoint();
      previous[to] = to - 1;
      costs[to] = costs[to - 1] + surface.integral(line.get(to - 1), line.get(to));
      for (int leap = 0; leap < LEAPS.length && LEAPS[leap] <= to; leap++) {
        int from = to - LEAPS[leap];
        if (leap > 0 && line.get(from).cellsTo(line.get(to)) > LONGEST_LEAP_CELLS) {
          break;
        }
        double direct = surface.integral(line.get(from), line.get(to));
        double cost = costs[from] + direct;
        if (cost < costs[to] - ROUNDING * direct - 4 * Math.ulp(cost)
            && room.allows(line.get(from), line.get(to))) {
          costs[to] = cost;
          previous[to] = from;
        }
      }
    }
    List<GridPoint> points = new ArrayList<>();
    for (int i = line.size() - 1; i > 0; i = previous[i]) {
      points.add(line.get(i));
    }
    points.add(line.first());
    Collections.reverse(points);
    return new Polyline(points);
  }

  /** Takes from each vertex the longest leap, of those tried, that is no dearer. */
  private Polyline withLongSegments(Polyline line) {
    double[] costs = new double[line.size()];
    for (int i = 1; i < line.size(); i++) {
      costs[i] = costs[i - 1] + surface.integral(line.get(i - 1), line.get(i));
    }
    int last = line.size() - 1;
    List<GridPoint> points = new ArrayList<>(List.of(line.first()));
    int from = 0;
    while (from < last) {
      monitor.checkpoint();
      int to = from + 1;
      // The search from a vertex ends after six failures in a row. From the first vertex it
      // goes on to the end, in case one straight line is best.
      int misses = 0;
      for (int leap = 2; to < last && (misses < 6 || from == 0); leap += 1 + leap / 4) {
        int next = Math.min(last, from + leap);
        double direct = surface.integral(line.get(from), line.get(next));
        boolean taken =
            direct <= (costs[next] - costs[from]) * (1 + ROUNDING)
                && room.allows(line.get(from), line.get(next));
        to = taken ? next : to;
        misses = taken ? 0 : misses + 1;
        if (next == last) {
          break;
        }
      }
      points.add(line.get(to));
      from = to;
    }
    return new Polyline(points);
  }
}
