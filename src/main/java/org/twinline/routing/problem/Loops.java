package org.twinline.routing.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Finds and removes the places where a line meets itself. No search avoids them by price alone,
 * since a loop over free ground costs nothing.
 */
public final class Loops {
  /** A line that turns by more than this many degrees doubles back. */
  public static final double DOUBLING_BACK = 170;

  private Loops() {}

  /** Tells whether a line crosses or touches itself, or runs back along itself. */
  public static boolean hasLoop(Polyline line) {
    return !line.toJts().isSimple();
  }

  /** Returns a line without its loops. What remains is part of the line, so it is no dearer. */
  public static Polyline removed(Polyline line) {
    if (!hasLoop(line)) {
      return line;
    }
    STRtree segments = new STRtree();
    for (int end = 1; end < line.size(); end++) {
      segments.insert(box(line, end), end);
    }
    List<GridPoint> kept = new ArrayList<>(List.of(line.first()));
    // Each kept segment is part of one of the line's. These map the ends of each kind to the other.
    int[] origin = new int[line.size()];
    int[] keptAs = new int[line.size()];
    for (int end = 1; end < line.size(); end++) {
      GridPoint next = line.get(end);
      SortedSet<Integer> near = new TreeSet<>();
      for (Object found : segments.query(box(line, end))) {
        int place = keptAs[(Integer) found];
        if (place > 0 && place < kept.size() && origin[place] == (Integer) found) {
          near.add(place);
        }
      }
      cutBack(kept, near, next);
      if (!next.equals(kept.get(kept.size() - 1))) {
        origin[kept.size()] = end;
        keptAs[end] = kept.size();
        kept.add(next);
      }
    }
    return new Polyline(kept).cornersOnly();
  }

  /** Returns the box round the segment that ends at a vertex, with room for rounding. */
  private static Envelope box(Polyline line, int end) {
    Envelope box = new Envelope(jts(line.get(end - 1)), jts(line.get(end)));
    box.expandBy(1e-6);
    return box;
  }

  /**
   * Shortens a line to the first place at which the segment from its end to a point meets it. Only
   * the segments that end at the vertices {@code near} can be met.
   */
  private static void cutBack(List<GridPoint> line, SortedSet<Integer> near, GridPoint next) {
    LineIntersector meeting = new RobustLineIntersector();
    GridPoint last = line.get(line.size() - 1);
    for (int i : near) {
      Coordinate from = jts(line.get(i - 1));
      meeting.computeIntersection(from, jts(line.get(i)), jts(last), jts(next));
      if (meeting.hasIntersection()) {
        Coordinate one = meeting.getIntersection(0);
        Coordinate other = meeting.getIntersection(meeting.getIntersectionNum() - 1);
        Coordinate first = one.distance(from) <= other.distance(from) ? one : other;
        line.subList(i, line.size()).clear();
        if (!first.equals2D(from)) {
          line.add(new GridPoint(first.x, first.y));
        }
        return;
      }
    }
  }

  /**
   * Returns a line without the bends at which it doubles back. It cuts across from a step before
   * such a bend to a step after it, which is new ground that must be measured.
   */
  public static Polyline withoutSpikes(Ground ground, Polyline line) {
    List<GridPoint> kept = new ArrayList<>();
    for (int i = 0; i < line.size(); i++) {
      GridPoint at = line.get(i);
      if (i > 0
          && i + 1 < line.size()
          && Math.abs(ground.turn(line.get(i - 1), at, line.get(i + 1))) > DOUBLING_BACK) {
        kept.add(stepTowards(at, kept.get(kept.size() - 1)));
        kept.add(stepTowards(at, line.get(i + 1)));
      } else {
        kept.add(at);
      }
    }
    return new Polyline(kept).cornersOnly();
  }

  /** Returns the point one step of the grid along a segment, or its end if that is nearer. */
  private static GridPoint stepTowards(GridPoint from, GridPoint to) {
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double steps = Math.max(Math.abs(dx), Math.abs(dy));
    return steps <= 1 ? to : from.plus(dx / steps, dy / steps);
  }

  private static Coordinate jts(GridPoint point) {
    return new Coordinate(point.x(), point.y());
  }
}
