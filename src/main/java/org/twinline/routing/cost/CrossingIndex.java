package org.twinline.routing.cost;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.routing.Prices;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Finds where routes cross some lines, and counts each crossing exactly once.
 *
 * <p>A crossing may fall on a vertex of the route or of the line, and then belongs to no one
 * segment. To remove such cases, all lines are shifted by a tiny offset in an odd direction. Each
 * crossing then lies inside one segment of each, so counts add up however a route is divided. A
 * route that only touches a line, or runs along it, counts as lying on one fixed side of it.
 */
public final class CrossingIndex {
  /** In cells. Large enough that rounding the coordinates of a result does not undo it. */
  private static final GridPoint SHIFT = new GridPoint(1.3717e-4, 0.8269e-4);

  /** Points this close are meant to be the same, unless that is over a tenth of a cell. */
  private static final double SAME_PLACE_METRES = 1;

  /** Lets an angle that equals the limit but for rounding count as equal. */
  private static final double ROUNDING_DEGREES = 1e-3;

  /** One straight piece of a line. */
  record Segment(Prices.Line line, GridPoint from, GridPoint to) {
    double distanceTo(Coordinate point) {
      return Distance.pointToSegment(
          point, new Coordinate(from.x(), from.y()), new Coordinate(to.x(), to.y()));
    }
  }

  private final Ground ground;
  private final List<GridPoint> terminals;
  private final double leastDegrees;
  private final double samePlaceCells;
  private final STRtree index = new STRtree();

  public CrossingIndex(Ground ground, List<GridPoint> terminals, Prices prices) {
    this.ground = ground;
    this.terminals = terminals;
    leastDegrees = prices.crossingAngle();
    samePlaceCells =
        Math.min(
            0.1,
            SAME_PLACE_METRES
                / terminals.stream().mapToDouble(ground::shortestSide).min().orElse(1));
    // Pieces of one line seldom meet exactly. Their ends are snapped together, so that no route
    // slips through a gap for nothing or pays twice for an overlap.
    SnappedEnds ends = new SnappedEnds(samePlaceCells);
    for (Prices.Line line : prices.crossings()) {
      List<GridPoint> points = new ArrayList<>(line.line().points());
      for (int end : new int[] {0, points.size() - 1}) {
        points.set(end, ends.snap(points.get(end)));
      }
      points.replaceAll(point -> point.plus(SHIFT.x(), SHIFT.y()));
      for (int i = 1; i < points.size(); i++) {
        index.insert(
            box(points.get(i - 1), points.get(i)),
            new Segment(line, points.get(i - 1), points.get(i)));
      }
    }
    index.build();
  }

  /** Returns the crossings of a route, in order along it. */
  public List<Crossing> along(Polyline route) {
    List<Crossing> crossings = new ArrayList<>();
    for (int i = 1; i < route.size(); i++) {
      GridPoint from = route.get(i - 1);
      GridPoint to = route.get(i);
      near(from, to).stream()
          .map(segment -> crossing(from, to, segment))
          .filter(Objects::nonNull)
          .sorted(Comparator.comparingDouble(crossing -> from.cellsTo(crossing.at())))
          .forEach(crossings::add);
    }
    return crossings;
  }

  /** Returns the segments that may meet the rectangle with two given corners. */
  List<Segment> near(GridPoint corner, GridPoint opposite) {
    List<Segment> segments = new ArrayList<>();
    index.query(box(corner, opposite), segment -> segments.add((Segment) segment));
    return segments;
  }

  /** Returns the price of the crossings of some segments; infinity if one is too shallow. */
  double price(GridPoint from, GridPoint to, List<Segment> segments) {
    double price = 0;
    for (Segment segment : segments) {
      Crossing crossing = crossing(from, to, segment);
      if (crossing != null) {
        price += crossing.shortfall() > 0 ? Double.POSITIVE_INFINITY : segment.line.price();
      }
    }
    return price;
  }

  private @Nullable Crossing crossing(GridPoint from, GridPoint to, Segment segment) {
    double before = side(segment.from, segment.to, from);
    double after = side(segment.from, segment.to, to);
    if ((before > 0) == (after > 0)
        || (side(from, to, segment.from) > 0) == (side(from, to, segment.to) > 0)) {
      return null;
    }
    GridPoint at = from.towards(to, before / (before - after));
    boolean byTerminal = false;
    for (GridPoint terminal : terminals) {
      if (at.cellsTo(terminal) <= samePlaceCells) {
        // A route that begins on a line, as at a substation, does not cross it.
        return null;
      }
      // The way from a terminal to the centre of its cell is fixed, so its angle cannot be chosen.
      byTerminal |=
          Math.max(Math.abs(at.x() - terminal.x()), Math.abs(at.y() - terminal.y())) <= 0.5;
    }
    double turn =
        Math.abs(
            ground.turn(
                at.plus(from.x() - to.x(), from.y() - to.y()),
                at,
                at.plus(segment.to.x() - segment.from.x(), segment.to.y() - segment.from.y())));
    double shortfall = leastDegrees - Math.min(turn, 180 - turn);
    return new Crossing(
        segment.line, at, !byTerminal && shortfall > ROUNDING_DEGREES ? shortfall : 0);
  }

  /** Returns a number whose sign tells on which side of the line from a to b a point lies. */
  private static double side(GridPoint a, GridPoint b, GridPoint point) {
    return (b.x() - a.x()) * (point.y() - a.y()) - (b.y() - a.y()) * (point.x() - a.x());
  }

  private static Envelope box(GridPoint a, GridPoint b) {
    return new Envelope(a.x(), b.x(), a.y(), b.y());
  }
}
