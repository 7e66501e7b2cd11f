package org.twinline.gis.model.shape;

import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Metric;

/**
 * A segment and all within a ground distance of it: on the grid, two ellipses and the strip between
 * them.
 */
record Capsule(GridPoint from, GridPoint to, Metric metric, double radius) {
  double top() {
    return Math.min(from.y(), to.y()) - halfHeight();
  }

  double bottom() {
    return Math.max(from.y(), to.y()) + halfHeight();
  }

  private double halfHeight() {
    return radius * Math.sqrt(metric.inverse().yy());
  }

  /**
   * Returns the box of the part that lies between two heights. It is convex, so the box has no
   * empty column.
   */
  Envelope between(double top, double bottom) {
    Envelope box = new Envelope();
    if (radius == 0) {
      side(from, to, top, bottom, box);
      return box;
    }
    end(from, top, bottom, box);
    end(to, top, bottom, box);
    if (!from.equals(to)) {
      Metric inverse = metric.inverse();
      double normalX = from.y() - to.y();
      double normalY = to.x() - from.x();
      double scale = radius / Math.sqrt(inverse.dot(normalX, normalY, normalX, normalY));
      double dx = scale * inverse.dot(1, 0, normalX, normalY);
      double dy = scale * inverse.dot(0, 1, normalX, normalY);
      side(from.plus(dx, dy), to.plus(dx, dy), top, bottom, box);
      side(from.plus(-dx, -dy), to.plus(-dx, -dy), top, bottom, box);
    }
    return box;
  }

  private static void side(GridPoint a, GridPoint b, double top, double bottom, Envelope box) {
    if (Math.max(a.y(), b.y()) < top || Math.min(a.y(), b.y()) > bottom) {
      return;
    }
    for (GridPoint end : List.of(a, b)) {
      double y = Math.max(top, Math.min(bottom, end.y()));
      box.expandToInclude(
          y == end.y() ? end.x() : a.x() + (b.x() - a.x()) * (y - a.y()) / (b.y() - a.y()), y);
    }
  }

  private void end(GridPoint centre, double top, double bottom, Envelope box) {
    double widest = -metric.xy() * radius * Math.sqrt(metric.inverse().xx()) / metric.yy();
    for (int sign = -1; sign <= 1; sign += 2) {
      double y = Math.max(top - centre.y(), Math.min(bottom - centre.y(), sign * widest));
      double square = metric.xx() * radius * radius - metric.area() * metric.area() * y * y;
      if (square >= 0) {
        box.expandToInclude(
            centre.x() + (sign * Math.sqrt(square) - metric.xy() * y) / metric.xx(),
            centre.y() + y);
      }
    }
  }
}
