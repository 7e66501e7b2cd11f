package org.twinline.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/** A line through grid points. Repeated points are dropped, so no segment has zero length. */
public record Polyline(List<GridPoint> points) {
  public Polyline {
    List<GridPoint> distinct = new ArrayList<>(points.size());
    for (GridPoint point : points) {
      if (distinct.isEmpty() || !distinct.get(distinct.size() - 1).equals(point)) {
        distinct.add(point);
      }
    }
    points = List.copyOf(distinct);
  }

  /** Takes the vertices of a shape in grid coordinates. */
  public static Polyline of(Geometry onGrid) {
    return new Polyline(
        Arrays.stream(onGrid.getCoordinates()).map(at -> new GridPoint(at.x, at.y)).toList());
  }

  public LineString toJts() {
    return new GeometryFactory()
        .createLineString(
            points.stream().map(at -> new Coordinate(at.x(), at.y())).toArray(Coordinate[]::new));
  }

  public int size() {
    return points.size();
  }

  public GridPoint get(int index) {
    return points.get(index);
  }

  public GridPoint first() {
    return points.get(0);
  }

  public GridPoint last() {
    return points.get(points.size() - 1);
  }

  public Polyline reversed() {
    List<GridPoint> copy = new ArrayList<>(points);
    Collections.reverse(copy);
    return new Polyline(copy);
  }

  public Polyline map(UnaryOperator<GridPoint> move) {
    return new Polyline(points.stream().map(move).toList());
  }

  /** Returns the same line without the vertices at which it goes exactly straight on. */
  public Polyline cornersOnly() {
    List<GridPoint> corners = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      if (i == 0 || i == size() - 1 || !goesStraightOn(get(i - 1), get(i), get(i + 1))) {
        corners.add(get(i));
      }
    }
    return new Polyline(corners);
  }

  private static boolean goesStraightOn(GridPoint a, GridPoint b, GridPoint c) {
    double inX = b.x() - a.x();
    double inY = b.y() - a.y();
    double outX = c.x() - b.x();
    double outY = c.y() - b.y();
    return inX * outY == inY * outX && inX * outX + inY * outY > 0;
  }
}
