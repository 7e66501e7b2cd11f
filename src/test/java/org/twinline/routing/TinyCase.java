package org.twinline.routing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Rasters;

/** A seeded problem small enough to search exhaustively. */
record TinyCase(
    double[][] costs,
    List<GridPoint> starts,
    List<GridPoint> ends,
    double separation,
    double radius) {
  static TinyCase of(int seed) {
    Random random = new Random(seed * 7919L);
    int routes = seed % 4 == 3 ? 3 : 2;
    int width = routes == 3 ? 8 : 9 + random.nextInt(3);
    int height = 6 + random.nextInt(2);
    double[][] costs = Rasters.noise(random, width, height, random.nextInt(3) * 0.06);
    double separation = new double[] {1, 1.2, 1.6, 2, 2.3}[random.nextInt(routes == 3 ? 3 : 5)];
    double radius = separation * (random.nextBoolean() ? 1 : 1.15);
    boolean separate = seed % 3 == 0;
    List<GridPoint> starts = terminals(random, routes, separate, 0, height);
    List<GridPoint> ends =
        terminals(random, routes, separate && random.nextBoolean(), width - 3, height);
    if (seed % 5 == 0) {
      wallIn(costs, starts.get(0));
    }
    for (List<GridPoint> points : List.of(starts, ends)) {
      points.forEach(point -> costs[(int) point.y()][(int) point.x()] = 1);
    }
    return new TinyCase(costs, starts, ends, separation, radius);
  }

  Request.Builder request() {
    return Request.between(starts, ends)
        .routes(starts.size())
        .separation(separation)
        .terminalRadius(radius);
  }

  boolean sharesTerminals() {
    return starts.stream().distinct().count() + ends.stream().distinct().count() == 2;
  }

  private static List<GridPoint> terminals(
      Random random, int routes, boolean separate, int left, int height) {
    List<GridPoint> points = new ArrayList<>();
    while (points.size() < routes) {
      GridPoint point = GridPoint.centreOf(left + random.nextInt(3), random.nextInt(height));
      if (!separate) {
        return Collections.nCopies(routes, point);
      }
      if (!points.contains(point)) {
        points.add(point);
      }
    }
    return points;
  }

  /** Closes the front and one side of a terminal, so that routes must leave it backwards. */
  private static void wallIn(double[][] costs, GridPoint terminal) {
    int col = (int) terminal.x();
    int row = (int) terminal.y();
    for (int r = Math.max(0, row - 1); r <= Math.min(costs.length - 1, row + 1); r++) {
      costs[r][col + 1] = Double.NaN;
    }
    costs[row > 0 ? row - 1 : row + 1][col] = Double.NaN;
  }
}
