package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * Clips a line segment by segment. An overlay would cut it where it meets itself, and keep only one
 * pass of a stretch that it runs along twice.
 */
public final class LineClipping {
  private LineClipping() {}

  /** Returns the vertices of each part of a line that lies in a box, in the line's direction. */
  public static List<Coordinate[]> runs(Coordinate[] vertices, Envelope box) {
    List<CoordinateList> runs = new ArrayList<>();
    for (int i = 1; i < vertices.length; i++) {
      LineSegment segment = new LineSegment(vertices[i - 1], vertices[i]);
      double enters = shareOutside(segment.p0, segment.p1, box);
      double leaves = 1 - shareOutside(segment.p1, segment.p0, box);
      if (enters < leaves) {
        if (runs.isEmpty() || !box.covers(segment.p0)) {
          runs.add(new CoordinateList(new Coordinate[] {segment.pointAlong(enters)}));
        }
        runs.get(runs.size() - 1).add(leaves < 1 ? segment.pointAlong(leaves) : segment.p1, true);
      }
    }
    return runs.stream().map(CoordinateList::toCoordinateArray).toList();
  }

  /** Returns the share of a segment that lies before the box, as Liang and Barsky find it. */
  private static double shareOutside(Coordinate from, Coordinate to, Envelope box) {
    double dx = Math.max(box.getMinX(), Math.min(box.getMaxX(), from.x)) - from.x;
    double dy = Math.max(box.getMinY(), Math.min(box.getMaxY(), from.y)) - from.y;
    double alongX = dx == 0 ? 0 : dx / (to.x - from.x);
    double alongY = dy == 0 ? 0 : dy / (to.y - from.y);
    // A segment that leads away from the box never enters it.
    return alongX < 0 || alongY < 0 ? 1 : Math.max(alongX, alongY);
  }
}
