package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.twinline.routing.line.Thinning;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * A route as one line. Joining leaves no trace in it, since a kink at a joint would count as a bend
 * and a short leg.
 *
 * @param feature the number of the first feature that it came from
 * @param gap the widest gap that was closed, in metres; 0 if there was none beyond rounding
 * @param uncertainty how many metres the line may lie from the one that was meant
 */
public record GivenRoute(Polyline line, int feature, int pieces, double gap, double uncertainty) {
  /** Coordinates that were rounded for a file are right to this share of the widest gap: 5 mm. */
  private static final double ROUNDING = 0.005;

  /** Ends may have strayed in much the same direction, and so by several times their gap. */
  private static final double STRAYING = 5;

  static GivenRoute of(JoinContext context, PieceChain chain) {
    Ground ground = context.ground();
    List<GridPoint> points = new ArrayList<>();
    double widest = 0;
    for (PieceChain.Arc arc : chain.arcs()) {
      List<GridPoint> next = arc.line().points();
      if (points.isEmpty()) {
        points.addAll(next);
      } else {
        int last = points.size() - 1;
        widest = Math.max(widest, ground.distance(points.get(last), next.get(0)));
        points.set(last, joint(points.get(last - 1), points.get(last), next.get(0), next.get(1)));
        points.addAll(next.subList(1, next.size()));
      }
    }
    double rounding = ROUNDING * context.gap();
    double gap = widest > rounding ? widest : 0;
    double uncertainty = Math.max(rounding, Math.min(context.gap(), STRAYING * gap));
    return new GivenRoute(
        simplified(ground, new Polyline(points), uncertainty),
        chain.arcs().stream().mapToInt(arc -> arc.piece().feature().number()).min().orElseThrow(),
        chain.arcs().size(),
        gap,
        uncertainty);
  }

  /**
   * Returns the point that replaces the ends {@code b} and {@code c} of the segments ab and cd.
   * Where a corner was cut off, extending the two segments restores it.
   */
  private static GridPoint joint(GridPoint a, GridPoint b, GridPoint c, GridPoint d) {
    GridPoint middle = b.towards(c, 0.5);
    Coordinate meeting = segment(a, b).lineIntersection(segment(c, d));
    GridPoint corner = meeting == null ? middle : new GridPoint(meeting.x, meeting.y);
    return corner.cellsTo(middle) < b.cellsTo(c) ? corner : middle;
  }

  /** Returns a line without the vertices that move it by less than some metres. */
  static Polyline simplified(Ground ground, Polyline line, double metres) {
    double cells = metres / ground.shortestSide(line.first());
    List<GridPoint> kept = new ArrayList<>(Thinning.of(line, cells).points());
    // Douglas-Peucker may keep a point from the middle of a leg before it finds the leg's ends.
    for (int i = kept.size() - 2; i > 0; i--) {
      GridPoint at = kept.get(i);
      if (segment(kept.get(i - 1), kept.get(i + 1)).distance(new Coordinate(at.x(), at.y()))
          <= cells) {
        kept.remove(i);
      }
    }
    return kept.size() > 1 ? new Polyline(kept) : line;
  }

  private static LineSegment segment(GridPoint from, GridPoint to) {
    return new LineSegment(from.x(), from.y(), to.x(), to.y());
  }
}
