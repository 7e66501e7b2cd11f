package org.twinline.app.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;

/**
 * A reference for leeway that shares no code with it: two plain Dijkstra searches over cells of 100
 * m, with distances from JTS.
 */
final class PlainLeeway {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private final double[][] costs;
  private final int width;
  private final BiPredicate<Coordinate, Coordinate> allowed;
  private final Tree fromStart;
  private final Tree fromEnd;

  private final List<Coordinate> junctions = new ArrayList<>();
  private final List<Double> before = new ArrayList<>();
  private final Set<Integer> own = new HashSet<>();
  private final double cheapest;

  /** A root has the parent -1 - j, where j is the junction at which it meets the line. */
  private record Tree(double[] cost, int[] parent) {}

  /**
   * Cells count row by row from the top, and a negative cost is a barrier. The route keeps {@code
   * metres} from the others, outside zones of that radius.
   */
  PlainLeeway(
      double[][] costs,
      int start,
      int end,
      LineString line,
      List<LineString> others,
      double metres) {
    this.costs = costs;
    width = costs[0].length;
    Geometry zones =
        SHAPES
            .createMultiPointFromCoords(new Coordinate[] {centre(start), centre(end)})
            .buffer(metres, 200);
    List<Geometry> exposed = others.stream().map(other -> other.difference(zones)).toList();
    allowed =
        (from, to) -> {
          Geometry step = SHAPES.createLineString(new Coordinate[] {from, to});
          boolean nearZone =
              Math.min(from.distance(centre(start)), from.distance(centre(end))) < metres + 150;
          Geometry outside = nearZone ? step.difference(zones) : step;
          return outside.isEmpty()
              || exposed.stream().allMatch(other -> other.distance(outside) >= metres);
        };
    double sum = 0;
    for (int i = 1; i < line.getNumPoints(); i++) {
      junctions.add(line.getCoordinateN(i - 1));
      before.add(sum);
      for (LineSegment piece : pieces(line.getCoordinateN(i - 1), line.getCoordinateN(i))) {
        own.add(cellAt(piece.midPoint()));
        junctions.add(piece.midPoint());
        before.add(sum + cost(piece) / 2);
        sum += cost(piece);
      }
    }
    junctions.add(line.getEndPoint().getCoordinate());
    before.add(sum);
    fromStart = grow(roots(true));
    fromEnd = grow(roots(false));
    cheapest = grow(List.of(new double[] {0, start, -1})).cost[end];
  }

  private static List<LineSegment> pieces(Coordinate from, Coordinate to) {
    TreeSet<Double> cuts = new TreeSet<>(List.of(1.0));
    for (int border = 0; border < 10_000; border += 100) {
      cuts.add((border - from.x) / (to.x - from.x));
      cuts.add((border - from.y) / (to.y - from.y));
    }
    List<LineSegment> pieces = new ArrayList<>();
    Coordinate last = from;
    for (double cut : cuts.subSet(0.0, false, 1.0, true)) {
      Coordinate next = new LineSegment(from, to).pointAlong(cut);
      if (next.distance(last) > 1e-7) {
        pieces.add(new LineSegment(last, next));
        last = next;
      }
    }
    return pieces;
  }

  private int cellAt(Coordinate point) {
    return (int) (costs.length - point.y / 100 + 1e-9) * width + (int) (point.x / 100 + 1e-9);
  }

  private double cost(LineSegment piece) {
    int cell = cellAt(piece.midPoint());
    return piece.getLength() * costs[cell / width][cell % width];
  }

  private List<double[]> roots(boolean leaving) {
    List<double[]> roots = new ArrayList<>();
    for (int j = 0; j < junctions.size(); j++) {
      Coordinate at = junctions.get(j);
      List<Integer> near =
          IntStream.range(0, width * costs.length)
              .filter(
                  cell ->
                      Math.max(Math.abs(centre(cell).x - at.x), Math.abs(centre(cell).y - at.y))
                          <= 150.0001)
              .boxed()
              .toList();
      for (int cell : near) {
        LineSegment link = new LineSegment(at, centre(cell));
        if (near.stream().noneMatch(other -> isBarred(link, other))
            && (link.getLength() == 0 || allowed.test(link.p0, link.p1))) {
          double cost = pieces(link.p0, link.p1).stream().mapToDouble(this::cost).sum();
          roots.add(
              new double[] {
                cost + (leaving ? before.get(j) : given() - before.get(j)), cell, -1 - j
              });
        }
      }
    }
    return roots;
  }

  /** A link may not enter a barrier, nor cross a cell's border within a metre of its corners. */
  private boolean isBarred(LineSegment link, int cell) {
    if (costs[cell / width][cell % width] >= 0) {
      return false;
    }
    Geometry square = SHAPES.createPoint(centre(cell)).buffer(50).getEnvelope();
    return square.intersects(link.toGeometry(SHAPES))
        || Arrays.stream(square.getCoordinates())
            .anyMatch(
                corner ->
                    pieces(link.p0, link.p1).stream()
                        .anyMatch(
                            piece ->
                                Math.abs(piece.p1.x - corner.x) + Math.abs(piece.p1.y - corner.y)
                                    < 1));
  }

  Coordinate centre(int cell) {
    return new Coordinate(100 * (cell % width + 0.5), 100 * (costs.length - cell / width - 0.5));
  }

  private Tree grow(List<double[]> roots) {
    Tree tree = new Tree(new double[width * costs.length], new int[width * costs.length]);
    Arrays.fill(tree.cost, Double.POSITIVE_INFINITY);
    PriorityQueue<double[]> queue =
        new PriorityQueue<>(Comparator.comparingDouble(entry -> entry[0]));
    queue.addAll(roots);
    while (!queue.isEmpty()) {
      double[] entry = queue.poll();
      int cell = (int) entry[1];
      if (Double.isFinite(tree.cost[cell])
          || (entry[2] >= 0 && !allowed.test(centre((int) entry[2]), centre(cell)))) {
        continue;
      }
      tree.cost[cell] = entry[0];
      tree.parent[cell] = (int) entry[2];
      int row = cell / width;
      int col = cell % width;
      for (int r = Math.max(0, row - 1); r <= Math.min(costs.length - 1, row + 1); r++) {
        for (int c = Math.max(0, col - 1); c <= Math.min(width - 1, col + 1); c++) {
          if (costs[r][c] >= 0 && costs[row][c] >= 0 && costs[r][col] >= 0) {
            queue.add(
                new double[] {
                  entry[0] + 50 * Math.hypot(r - row, c - col) * (costs[r][c] + costs[row][col]),
                  r * width + c,
                  cell
                });
          }
        }
      }
    }
    return tree;
  }

  double given() {
    return before.get(before.size() - 1);
  }

  double cheapest() {
    return cheapest;
  }

  boolean isOnLine(int cell) {
    return own.contains(cell);
  }

  double through(int cell) {
    return fromStart.cost[cell] + fromEnd.cost[cell];
  }

  LineString routeThrough(int cell) {
    List<Coordinate> points = new ArrayList<>();
    int at = cell;
    for (; at >= 0; at = fromStart.parent[at]) {
      points.add(0, centre(at));
    }
    points.addAll(0, junctions.subList(0, -at));
    for (at = fromEnd.parent[cell]; at >= 0; at = fromEnd.parent[at]) {
      points.add(centre(at));
    }
    points.addAll(junctions.subList(-1 - at, junctions.size()));
    return SHAPES.createLineString(points.toArray(Coordinate[]::new));
  }
}
