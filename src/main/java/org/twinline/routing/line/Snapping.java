package org.twinline.routing.line;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Makes lines that nearly meet do so exactly, in a vertex of each. */
public final class Snapping {
  private Snapping() {}

  /** Returns the lines, each moved by some cells at most, with a vertex wherever it meets any. */
  public static List<Polyline> together(List<Polyline> lines, double cells) {
    SnappingNoder noder = new SnappingNoder(cells);
    noder.computeNodes(
        IntStream.range(0, lines.size())
            .mapToObj(i -> new NodedSegmentString(lines.get(i).toJts().getCoordinates(), i))
            .toList());
    List<List<GridPoint>> points =
        lines.stream().<List<GridPoint>>map(line -> new ArrayList<>()).toList();
    for (Object noded : noder.getNodedSubstrings()) {
      SegmentString part = (SegmentString) noded;
      for (Coordinate at : part.getCoordinates()) {
        points.get((Integer) part.getData()).add(new GridPoint(at.x, at.y));
      }
    }
    return points.stream().map(Polyline::new).toList();
  }
}
