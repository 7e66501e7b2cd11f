package org.twinline.routing.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.twinline.Monitor;
import org.twinline.routing.Approach;
import org.twinline.routing.Route;
import org.twinline.routing.problem.Crossings;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * The last word on a set of routes: their cost, and whether they keep every rule. It walks the
 * lines and finds their distance its own way, so that a slip in a solver cannot vouch for itself.
 *
 * @param fault the first rule that is broken, if any
 */
public record Measurement(List<Route> routes, Optional<Approach> closest, Optional<String> fault) {
  /** The share of the separation that is put down to rounding. */
  public static final double TOLERANCE = 1e-6;

  private static final double SLIVER = 1e-9;

  public static Measurement of(Problem problem, List<Polyline> lines, Monitor monitor) {
    List<String> faults = new ArrayList<>();
    if (!sameItems(lines.stream().map(Polyline::first).toList(), problem.terminals().starts())
        || !sameItems(lines.stream().map(Polyline::last).toList(), problem.terminals().ends())) {
      faults.add("the routes do not join the terminals");
    }
    List<Route> routes = lines.stream().map(line -> walk(problem.surface(), line)).toList();
    if (routes.stream().anyMatch(route -> Double.isInfinite(route.cost()))) {
      faults.add("a route enters a barrier");
    }
    Optional<Approach> closest = ClosestApproach.of(problem, lines, monitor);
    if (closest.isPresent() && closest.get().metres() < problem.separation() * (1 - TOLERANCE)) {
      faults.add("two routes come too close");
    }
    for (int a = 0; a < lines.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (Crossings.cross(lines.get(a), lines.get(b))) {
          faults.add("two routes cross");
        }
      }
    }
    return new Measurement(routes, closest, faults.stream().findFirst());
  }

  public double totalCost() {
    return routes.stream().mapToDouble(Route::cost).sum();
  }

  private static boolean sameItems(List<GridPoint> found, List<GridPoint> wanted) {
    List<GridPoint> left = new ArrayList<>(wanted);
    return found.stream().allMatch(left::remove) && left.isEmpty();
  }

  private static Route walk(CostSurface surface, Polyline line) {
    double cost = 0;
    double length = 0;
    for (int i = 1; i < line.size(); i++) {
      GridPoint from = line.get(i - 1);
      GridPoint to = line.get(i);
      GridPoint previous = from;
      for (double fraction : borderCrossings(from, to)) {
        GridPoint next = from.towards(to, fraction);
        if (previous.cellsTo(next) > SLIVER) {
          GridPoint middle = previous.towards(next, 0.5);
          double units =
              surface.pricedLength(
                  middle.x(), middle.y(), next.x() - previous.x(), next.y() - previous.y());
          cost += units * surface.cost((int) Math.floor(middle.x()), (int) Math.floor(middle.y()));
          length += surface.ground().distance(previous, next);
          boolean atEnd = i == line.size() - 1 && next.cellsTo(to) <= SLIVER;
          cost += !atEnd && squeezes(surface, next) ? Double.POSITIVE_INFINITY : 0;
          previous = next;
        }
      }
    }
    return new Route(line, cost, length);
  }

  /** Returns the fractions of a segment at which it meets a cell border, and 1, in order. */
  private static double[] borderCrossings(GridPoint from, GridPoint to) {
    return DoubleStream.concat(
            DoubleStream.concat(wholeNumbers(from.x(), to.x()), wholeNumbers(from.y(), to.y())),
            DoubleStream.of(1))
        .sorted()
        .toArray();
  }

  private static DoubleStream wholeNumbers(double from, double to) {
    double last = Math.max(from, to);
    return DoubleStream.iterate(Math.floor(Math.min(from, to)) + 1, n -> n < last, n -> n + 1)
        .map(n -> (n - from) / (to - from));
  }

  /** Tells whether a point is a corner at which two barriers touch. */
  private static boolean squeezes(CostSurface surface, GridPoint point) {
    int col = (int) Math.rint(point.x());
    int row = (int) Math.rint(point.y());
    return point.cellsTo(new GridPoint(col, row)) < 1e-6
        && ((!surface.isOpen(col, row) && !surface.isOpen(col - 1, row - 1))
            || (!surface.isOpen(col - 1, row) && !surface.isOpen(col, row - 1)));
  }
}
