package org.twinline.routing.cut;

import java.util.Optional;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Step;

/**
 * The grid edge under a point of a route, with its lower and its higher face.
 *
 * @param point that point, moved a hair away from the edge's ends so that it is on no other edge
 * @param direct false if the point is between a terminal and its cell's centre, off the grid, and
 *     the route's nearest edge stands in
 */
record Edge(GridPoint point, boolean direct, Side low, Side high) {
  private static final double HAIR = 1e-7;

  /** A face's node, and how far the face lies above it as seen from the edge. */
  record Side(int node, int rise) {
    int height(Network network) {
      return network.height(node) + rise;
    }
  }

  /** Returns nothing for a route that never leaves its first cell. */
  static Optional<Edge> under(Conflict.Spot spot, Faces faces, Network network) {
    CostSurface surface = faces.surface();
    Polyline route = spot.route();
    int first = isCentre(route.first()) ? 0 : 1;
    int last = route.size() - (isCentre(route.last()) ? 2 : 3);
    if (last < first) {
      return Optional.empty();
    }
    int segment = Math.max(first, Math.min(last, spot.segment()));
    GridPoint a = route.get(segment);
    GridPoint b = route.get(segment + 1);
    boolean forward = isCentre(a) && (!isCentre(b) || a.x() + a.y() < b.x() + b.y());
    GridPoint from = forward ? a : b;
    GridPoint to = forward ? b : a;
    int cell = surface.cell((int) from.x(), (int) from.y());
    int step = 0;
    while (Step.cols(step) != (int) Math.signum(to.x() - from.x())
        || Step.rows(step) != (int) Math.signum(to.y() - from.y())) {
      step++;
    }
    int rise = faces.rise(cell, step);
    Side right = new Side(faces.node(cell, step), rise);
    Side left = new Side(faces.node(cell, (step + 7) & 7), rise - faces.jump(cell, step));
    boolean direct = segment == spot.segment();
    GridPoint middle = from.towards(to, 0.5);
    GridPoint point = direct ? spot.point().towards(middle, HAIR) : middle;
    return Optional.of(
        left.height(network) <= right.height(network)
            ? new Edge(point, direct, left, right)
            : new Edge(point, direct, right, left));
  }

  private static boolean isCentre(GridPoint point) {
    return point.equals(GridPoint.centreOf((int) point.x(), (int) point.y()));
  }
}
