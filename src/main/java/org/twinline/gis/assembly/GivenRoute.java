package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * @param drawn the same with all that joining trimmed off or smoothed away. It goes out along an
 *     overshoot and back, so only its distances mean anything.
 * @param feature the number of the first feature that it came from
 * @param gap the widest gap or overshoot that was closed, in metres; 0 if there was none beyond
 *     rounding
 * @param rounding how many metres rounding and thinning may have moved the line
 * @param straying how many metres the ends of its pieces may have strayed, which changes bends and
 *     legs a little
 */
public record GivenRoute(
    Polyline line,
    Polyline drawn,
    int feature,
    int pieces,
    double gap,
    double rounding,
    double straying) {
  /** Ends may have strayed in much the same direction, and so by several times their gap. */
  private static final double STRAYING = 5;

  /** {@code scraps} gives the short pieces that were left out at a point. */
  static GivenRoute of(
      JoinContext context, PieceChain chain, Function<GridPoint, List<Polyline>> scraps) {
    Ground ground = context.ground();
    double rounding = context.rounding();
    List<Polyline> lines = chain.arcs().stream().map(PieceChain.Arc::line).toList();
    double widest =
        IntStream.range(1, lines.size())
            .mapToDouble(i -> ground.distance(lines.get(i - 1).last(), lines.get(i).first()))
            .filter(gap -> gap > rounding)
            .max()
            .orElse(0);
    double straying = Math.min(context.metre(), STRAYING * widest);
    List<GridPoint> points = new ArrayList<>();
    List<GridPoint> drawn = new ArrayList<>();
    Map<GridPoint, Double> mended = new HashMap<>();
    for (Polyline line : lines) {
      // Without gaps the route is thinned only as a whole, so that the cuts make no difference.
      List<GridPoint> next =
          new ArrayList<>((widest > 0 ? simplified(ground, line, rounding) : line).points());
      if (!points.isEmpty()) {
        GridPoint end = points.get(points.size() - 1);
        double offset = join(points, next, rounding / ground.shortestSide(end));
        if (widest > 0) {
          mended.put(next.get(0), Math.max(offset, straying / ground.shortestSide(end)));
        }
      }
      points.addAll(next);
      drawn.add(next.get(0));
      drawn.addAll(line.points());
      for (Polyline scrap : scraps.apply(line.last())) {
        drawn.addAll(scrap.points());
        drawn.add(line.last());
      }
    }
    boolean untouched =
        widest == 0
            && lines.stream()
                .flatMap(one -> Stream.of(one.first(), one.last()))
                .allMatch(end -> scraps.apply(end).isEmpty());
    for (Polyline scrap : scraps.apply(chain.start())) {
      drawn.addAll(0, scrap.points());
      drawn.add(0, chain.start());
    }
    // Only joints are smoothed away, so a gap in one place changes nothing in another.
    Polyline line =
        simplified(
            ground, without(new Polyline(points), at -> mended.getOrDefault(at, -1.0)), rounding);
    return new GivenRoute(
        line,
        untouched ? line : new Polyline(drawn),
        chain.arcs().stream().mapToInt(arc -> arc.piece().feature().number()).min().orElseThrow(),
        lines.size(),
        widest,
        rounding,
        straying);
  }

  /** Returns this route without an overshoot across another, which ends at the same terminal. */
  GivenRoute stoppingAt(GivenRoute other, JoinContext context) {
    Polyline cut = line;
    for (boolean atStart : new boolean[] {true, false}) {
      for (boolean theirStart : new boolean[] {true, false}) {
        cut = withoutOvershoot(cut, atStart, endOf(other.line, theirStart), context);
      }
    }
    double trimmed =
        Math.max(
            context.ground().distance(cut.first(), line.first()),
            context.ground().distance(cut.last(), line.last()));
    return new GivenRoute(cut, drawn, feature, pieces, Math.max(gap, trimmed), rounding, straying);
  }

  private static Polyline withoutOvershoot(
      Polyline line, boolean atStart, LineSegment other, JoinContext context) {
    LineSegment own = endOf(line, atStart);
    Coordinate meeting = own.intersection(other);
    double cell = context.ground().shortestSide(atStart ? line.first() : line.last());
    if (meeting == null
        || meeting.equals2D(own.p1)
        || meeting.distance(own.p0) * cell <= context.rounding()
        || own.p0.distance(other.p0) * cell <= context.rounding()
        || Math.max(meeting.distance(own.p0), meeting.distance(other.p0)) * cell > context.gap()) {
      return line;
    }
    List<GridPoint> points = new ArrayList<>(line.points());
    points.set(atStart ? 0 : line.size() - 1, new GridPoint(meeting.x, meeting.y));
    return new Polyline(points);
  }

  /** Returns the segment that leads into a line from one of its ends. */
  private static LineSegment endOf(Polyline line, boolean start) {
    return start
        ? segment(line.first(), line.get(1))
        : segment(line.last(), line.get(line.size() - 2));
  }

  /** Returns this route along its {@code drawn} line. */
  public GivenRoute asDrawn() {
    return new GivenRoute(drawn, drawn, feature, pieces, gap, rounding, straying);
  }

  /**
   * Changes the end of one line and the start of the next so that they meet. Lines that overshoot
   * are cut where they touch. Where a corner is missing, extending the two segments restores it.
   *
   * @return the cells by which the lines were moved sideways
   */
  private static double join(List<GridPoint> points, List<GridPoint> next, double rounding) {
    GridPoint b = points.get(points.size() - 1);
    GridPoint c = next.get(0);
    double gap = b.cellsTo(c);
    int from = points.size() - 2;
    while (from > 0 && points.get(from).cellsTo(b) < gap) {
      from--;
    }
    int to = 1;
    while (to < next.size() - 1 && next.get(to).cellsTo(c) < gap) {
      to++;
    }
    LineSegment before = segment(points.get(points.size() - 2), b);
    LineSegment after = segment(c, next.get(1));
    GridPoint middle = b.towards(c, 0.5);
    if (gap > rounding) {
      for (int i = points.size() - 2; i >= from; i--) {
        for (int j = 0; j < to; j++) {
          Coordinate[] nearest =
              segment(points.get(i), points.get(i + 1))
                  .closestPoints(segment(next.get(j), next.get(j + 1)));
          GridPoint touch = new GridPoint(nearest[0].x, nearest[0].y);
          if (nearest[0].distance(nearest[1]) <= rounding && touch.cellsTo(middle) <= gap) {
            points.subList(i + 1, points.size()).clear();
            next.subList(0, j).clear();
            next.set(0, touch);
            return 0;
          }
        }
      }
    }
    Coordinate meeting = before.lineIntersection(after);
    GridPoint corner = meeting == null ? middle : new GridPoint(meeting.x, meeting.y);
    boolean restored = corner.cellsTo(middle) < gap;
    points.remove(points.size() - 1);
    next.set(0, restored ? corner : middle);
    return Math.min(before.distancePerpendicular(after.p0), after.distancePerpendicular(before.p1));
  }

  /** Returns a line without the vertices that move it by less than some metres. */
  static Polyline simplified(Ground ground, Polyline line, double metres) {
    double cells = metres / ground.shortestSide(line.first());
    // Douglas-Peucker may keep a point from the middle of a leg before it finds the leg's ends.
    Polyline kept = without(Thinning.of(line, cells), at -> cells);
    return kept.size() > 1 ? kept : line;
  }

  /** Leaves out each vertex that lies within its own number of cells of a straight way past it. */
  private static Polyline without(Polyline line, ToDoubleFunction<GridPoint> cells) {
    List<GridPoint> backwards = new ArrayList<>(List.of(line.last()));
    for (int i = line.size() - 2; i >= 0; i--) {
      GridPoint at = line.get(i);
      GridPoint next = backwards.get(backwards.size() - 1);
      if (i == 0
          || segment(line.get(i - 1), next).distance(new Coordinate(at.x(), at.y()))
              > cells.applyAsDouble(at)) {
        backwards.add(at);
      }
    }
    return new Polyline(backwards).reversed();
  }

  private static LineSegment segment(GridPoint from, GridPoint to) {
    return new LineSegment(from.x(), from.y(), to.x(), to.y());
  }
}
