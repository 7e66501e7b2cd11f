package org.twinline.routing.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Linear referencing: a place on a line is its measure, the cells along the line up to it. The
 * LengthIndexedLine of JTS walks the whole line for each question, which is too slow for a long
 * line with many faults.
 */
final class MeasuredLine {
  /** Points are asked about because they lie on the line, so the search begins this close by. */
  private static final double FIRST_REACH_CELLS = 1e-6;

  private final Polyline line;
  private final Coordinate[] vertices;
  private final double[] measures;
  private final STRtree segments = new STRtree();

  MeasuredLine(Polyline line) {
    this.line = line;
    vertices =
        line.points().stream().map(at -> new Coordinate(at.x(), at.y())).toArray(Coordinate[]::new);
    measures = new double[vertices.length];
    for (int i = 1; i < vertices.length; i++) {
      measures[i] = measures[i - 1] + vertices[i - 1].distance(vertices[i]);
      segments.insert(new Envelope(vertices[i - 1], vertices[i]), i);
    }
  }

  /** Returns the measure of the nearest place from {@code least} on; of several, the first. */
  double measureOf(GridPoint point, double least) {
    Coordinate at = new Coordinate(point.x(), point.y());
    double best = least;
    double nearest = pointAt(least).cellsTo(point);
    for (double reach = FIRST_REACH_CELLS; ; reach *= 8) {
      for (Object found :
          segments.query(new Envelope(at.x - reach, at.x + reach, at.y - reach, at.y + reach))) {
        int end = (Integer) found;
        LineSegment segment = new LineSegment(vertices[end - 1], vertices[end]);
        double measure = measures[end - 1] + segment.segmentFraction(at) * segment.getLength();
        double distance = segment.distance(at);
        if (measure >= least && (distance < nearest || (distance == nearest && measure < best))) {
          best = measure;
          nearest = distance;
        }
      }
      if (!(nearest > reach)) {
        return best;
      }
    }
  }

  /** Returns the part between two measures, as far as the line reaches. */
  Polyline between(double from, double to) {
    List<GridPoint> points = new ArrayList<>(List.of(pointAt(from)));
    for (int i = vertexAfter(from); i < measures.length && measures[i] < to; i++) {
      points.add(line.get(i));
    }
    points.add(pointAt(to));
    return new Polyline(points);
  }

  /**
   * Returns the part within some cells of a measure, with at most so many vertices on each side.
   */
  Polyline around(double measure, double cells, int mostVertices) {
    int next = vertexAfter(measure);
    return between(
        Math.max(measure - cells, measures[Math.max(0, next - mostVertices)]),
        Math.min(measure + cells, measures[Math.min(measures.length, next + mostVertices) - 1]));
  }

  private GridPoint pointAt(double measure) {
    int end = vertexAfter(measure);
    if (end == 0 || end == measures.length) {
      return end == 0 ? line.first() : line.last();
    }
    double share = (measure - measures[end - 1]) / (measures[end] - measures[end - 1]);
    return line.get(end - 1).towards(line.get(end), share);
  }

  private int vertexAfter(double measure) {
    int found = Arrays.binarySearch(measures, measure);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
