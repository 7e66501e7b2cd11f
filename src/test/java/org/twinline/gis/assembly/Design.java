package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.operation.distance.DistanceOp;

/**
 * Whole synthetic routes, with common or separate terminals, whose verdict JTS gives. They lie
 * where a metre on the map of UTM zone 19 is one on the ground.
 */
record Design(List<LineString> routes) {
  static final double SEPARATION = 500;
  static final GeometryFactory SHAPES = new GeometryFactory();

  private static final double WEST = 672_000;
  private static final double SOUTH = 10_000;
  private static final int STATIONS = 7;

  /** Returns routes that keep or break the separation by a clear margin. */
  static Design random(Random random) {
    while (true) {
      Design design = any(random);
      if (Math.abs(design.closest() - SEPARATION) > 10
          && design.gentlestTurn() > 2
          && !(design.holds() && design.hasCrossing())) {
        return design;
      }
    }
  }

  private static Design any(Random random) {
    int count = 2 + random.nextInt(4) / 3;
    double spread = 1500 + 4000 * random.nextDouble();
    Coordinate[][] lanes = new Coordinate[count][STATIONS];
    for (int route = 0; route < count; route++) {
      for (int i = 0; i < STATIONS; i++) {
        lanes[route][i] =
            new Coordinate(
                WEST + 1500 * i + 600 * random.nextDouble(),
                SOUTH + spread * (route - (count - 1) / 2.0) + 600 * random.nextDouble());
      }
    }
    for (int end : new int[] {0, STATIONS - 1}) {
      // A common terminal may lie beyond the first bends, so that the routes leave it backwards.
      double inwards = random.nextInt(4) == 0 ? 2300 : 0;
      Coordinate common =
          new Coordinate(WEST + 1500 * end + (end == 0 ? inwards : -inwards), SOUTH);
      boolean shared = random.nextInt(3) > 0;
      for (int route = 0; route < count && shared; route++) {
        lanes[route][end] = common;
      }
    }
    int at = 2 + random.nextInt(2);
    switch (random.nextInt(9)) {
      case 0 -> System.arraycopy(lanes[0], at, lanes[1], at, 2); // A shared duct
      case 1 -> lanes[1][at] = lanes[0][at]; // A shared tower
      case 2 -> lanes[1][at] = new Coordinate(lanes[0][at].x, lanes[0][at].y + 200);
      case 3 ->
          lanes[1][at] = new Coordinate(lanes[0][at].x, lanes[0][at].y - 300); // Two crossings
      default -> {}
    }
    return new Design(List.of(lanes).stream().map(SHAPES::createLineString).toList());
  }

  /** Routes may cross inside a zone, or cross themselves, and yet keep the separation. */
  private boolean hasCrossing() {
    return !SHAPES.buildGeometry(routes).isSimple();
  }

  boolean holds() {
    return closest() >= SEPARATION;
  }

  private double closest() {
    Coordinate[] pinch = pinch();
    return pinch[0].distance(pinch[1]);
  }

  /** Returns the points of two routes that are nearest to each other outside the zones. */
  Coordinate[] pinch() {
    Geometry zones =
        SHAPES
            .buildGeometry(
                routes.stream()
                    .flatMap(line -> List.of(line.getStartPoint(), line.getEndPoint()).stream())
                    .toList())
            .buffer(SEPARATION, 32);
    List<Geometry> outside = routes.stream().map(line -> line.difference(zones)).toList();
    List<DistanceOp> pairs = new ArrayList<>();
    for (int a = 0; a < outside.size(); a++) {
      for (int b = 0; b < a; b++) {
        pairs.add(new DistanceOp(outside.get(a), outside.get(b)));
      }
    }
    return Collections.min(pairs, Comparator.comparingDouble(DistanceOp::distance)).nearestPoints();
  }

  double metres() {
    return routes.stream().mapToDouble(LineString::getLength).sum();
  }

  double sharpestTurn() {
    return turns().stream().mapToDouble(turn -> turn).max().orElseThrow();
  }

  private double gentlestTurn() {
    return turns().stream().mapToDouble(turn -> turn).min().orElseThrow();
  }

  private List<Double> turns() {
    List<Double> turns = new ArrayList<>();
    for (LineString line : routes) {
      Coordinate[] at = line.getCoordinates();
      for (int i = 1; i + 1 < at.length; i++) {
        turns.add(180 - Math.toDegrees(Angle.angleBetween(at[i - 1], at[i], at[i + 1])));
      }
    }
    return turns;
  }

  /** Returns a hair less, since the map's scale is not exactly one. */
  double shortestLeg() {
    return 0.9999
        * routes.stream()
            .map(LineString::getCoordinates)
            .flatMapToDouble(
                at -> IntStream.range(1, at.length).mapToDouble(i -> at[i].distance(at[i - 1])))
            .min()
            .orElseThrow();
  }

  Map<String, Object> terminals() {
    return Map.of(
        "start", points(LineString::getStartPoint), "end", points(LineString::getEndPoint));
  }

  private List<Point> points(Function<LineString, Point> end) {
    return routes.stream().map(end).distinct().toList();
  }
}
