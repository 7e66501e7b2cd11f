package org.twinline.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** A seeded problem of 20 to 90 cells a side, on any of several kinds of synthetic ground. */
record RandomProblem(
    double[][] costs,
    List<GridPoint> starts,
    List<GridPoint> ends,
    int routes,
    double separation,
    OptionalDouble radius,
    Extras extras) {

  /** The rules and prices that only some problems have. Its lines are both existing and crossed. */
  record Extras(
      double minSeparation,
      List<Polyline> lines,
      double closeCost,
      double crossingCost,
      double crossingAngle) {
    static final Extras NONE = new Extras(0, List.of(), 0, 0, 0);

    static Extras of(Random random, int width, int height, double separation) {
      Supplier<GridPoint> any =
          () -> new GridPoint(width * random.nextDouble(), height * random.nextDouble());
      return new Extras(
          random.nextBoolean() ? separation * (0.1 + 0.6 * random.nextDouble()) : 0,
          Stream.generate(() -> new Polyline(Stream.generate(any).limit(3).toList()))
              .limit(random.nextInt(4))
              .toList(),
          10_000 * random.nextDouble(),
          30 * random.nextDouble(),
          30 * random.nextInt(3));
    }

    Extras map(UnaryOperator<GridPoint> move) {
      return new Extras(
          minSeparation,
          lines.stream().map(line -> line.map(move)).toList(),
          closeCost,
          crossingCost,
          crossingAngle);
    }

    void addTo(Request.Builder request) {
      request
          .minSeparation(minSeparation)
          .existing(lines.stream().map(line -> new ExistingLine("line", line, 2.5)).toList())
          .prices(
              new Prices(
                  OptionalDouble.of(closeCost),
                  lines.stream()
                      .map(line -> new Prices.Line("line", line, crossingCost, true))
                      .toList(),
                  crossingAngle));
    }
  }

  static RandomProblem of(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int width = side(random);
    int height = side(random);
    double[][] costs = ground(random, width, height);
    int routes = new int[] {1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 5, 6}[random.nextInt(13)];
    double separation = 0.4 + random.nextDouble() * Math.min(width, height) / (2.0 * routes + 1);
    int layout = random.nextInt(5);
    List<GridPoint> starts =
        terminals(random, costs, layout < 2 ? 1 : routes, layout == 4, 0.15, separation);
    List<GridPoint> ends =
        terminals(
            random,
            costs,
            layout < 2 || (layout == 2 && random.nextBoolean()) ? 1 : routes,
            layout == 4,
            0.85,
            separation);
    OptionalDouble radius =
        random.nextBoolean()
            ? OptionalDouble.empty()
            : OptionalDouble.of(separation * (0.4 + 1.6 * random.nextDouble()));
    return new RandomProblem(
        costs,
        starts,
        ends,
        routes,
        separation,
        radius,
        seed % 5 < 2 ? Extras.of(random, width, height, separation) : Extras.NONE);
  }

  boolean hasSeparateTerminals() {
    return starts.size() + ends.size() > 2;
  }

  RandomProblem mirrored() {
    int width = costs[0].length;
    double[][] flipped =
        Stream.of(costs)
            .map(
                row -> IntStream.range(0, width).mapToDouble(col -> row[width - 1 - col]).toArray())
            .toArray(double[][]::new);
    UnaryOperator<GridPoint> flip = point -> new GridPoint(width - point.x(), point.y());
    return new RandomProblem(
        flipped,
        starts.stream().map(flip).toList(),
        ends.stream().map(flip).toList(),
        routes,
        separation,
        radius,
        extras.map(flip));
  }

  RandomProblem withRule(double otherSeparation, OptionalDouble otherRadius) {
    return new RandomProblem(costs, starts, ends, routes, otherSeparation, otherRadius, extras);
  }

  Solution solve(Method method, boolean straighten) {
    return solve(method, straighten, BendRules.NONE);
  }

  Solution solve(Method method, boolean straighten, BendRules bends) {
    return solve(request().method(method).bends(bends).straighten(straighten).build());
  }

  Solution solve(Request request) {
    return Planner.solve(Rasters.of(costs), request, new Budget(1 << 20, 1 << 18, 1), Monitor.NONE);
  }

  Request.Builder request() {
    Request.Builder request = Request.between(starts, ends).routes(routes).separation(separation);
    radius.ifPresent(request::terminalRadius);
    extras.addTo(request);
    return request;
  }

  /** Small sides are the commoner, since they are quicker and more crowded. */
  private static int side(Random random) {
    return 20 + (int) (70.99 * Math.pow(random.nextDouble(), 3));
  }

  private static double[][] ground(Random random, int width, int height) {
    int kind = random.nextInt(7);
    double[][] costs =
        Rasters.noise(random, width, height, kind == 1 ? 0.15 * random.nextDouble() : 0);
    double dear = Math.pow(10, 3 + random.nextInt(10));
    double[] waves = random.doubles(4, 0.1, 0.5).toArray();
    int gate = random.nextInt(height);
    int opening = 1 + random.nextInt(height / 3);
    for (int row = 0; row < height; row++) {
      for (int col = 0; col < width; col++) {
        double wave =
            Math.sin(waves[0] * col + waves[1] * row) * Math.cos(waves[2] * col - waves[3] * row);
        double noise = costs[row][col];
        costs[row][col] =
            switch (kind) {
              case 2 -> Math.exp(2 * wave);
              case 3 -> row == gate ? 0.1 : 1;
              case 4 -> Math.abs(col - width / 2.0 + 2 * wave) < 1.5 ? dear : noise;
              case 5 ->
                  col == width / 2 && Math.abs(row - gate) > opening && row % 11 != 0
                      ? Double.NaN
                      : noise;
              case 6 -> wave > 0.7 ? Double.NaN : wave < -0.4 ? 0 : noise;
              default -> noise;
            };
      }
    }
    return costs;
  }

  /** Terminals lie in a cluster at one side, or if they are tangled, anywhere. */
  private static List<GridPoint> terminals(
      Random random,
      double[][] costs,
      int count,
      boolean tangled,
      double across,
      double separation) {
    int width = costs[0].length;
    int height = costs.length;
    double middle = height * (0.25 + 0.5 * random.nextDouble());
    double spread = separation * count * (0.3 + random.nextDouble());
    List<GridPoint> points = new ArrayList<>();
    while (points.size() < count) {
      double x =
          tangled
              ? width * random.nextDouble()
              : width * across + separation * (random.nextDouble() - 0.5);
      double y =
          tangled ? height * random.nextDouble() : middle + spread * (2 * random.nextDouble() - 1);
      int col = (int) Math.max(0, Math.min(width - 1, x));
      int row = (int) Math.max(0, Math.min(height - 1, y));
      costs[row][col] = costs[row][col] >= 0 ? costs[row][col] : 1;
      // Eighths are exact in a mirror, and keep the starts off the ends.
      points.add(
          random.nextInt(3) > 0 && !tangled
              ? GridPoint.centreOf(col, row)
              : new GridPoint(
                  col + (1 + random.nextInt(7)) / 8.0, row + (across < 0.5 ? 0.375 : 0.625)));
    }
    return points;
  }
}
