package org.twinline.routing.cut;

import java.util.Optional;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Step;

/**
 * A point on an edge of the grid, and the faces on either side.
 *
 * @param point moved a hair away from the edge's ends, so that it is on no other edge
 * @param direct false if it stands in for a point off the grid, between a terminal and the centre
 *     of its cell
 */
record Edge(GridPoint point, boolean direct, Side left, Side right) {
  private static final double HAIR = 1e-7;

  /** A face's node, and how far the face lies above it as seen from the edge. */
  record Side(int node, int rise) {
    int height(Network network) {
      return network.height(node) + rise;
    }
  }

  /** Returns a point on a half diagonal, or on a side that leads right or down from a cell. */
  static Edge at(GridPoint point, int cell, int step, Faces faces) {
    int rise = faces.rise(cell, step);
    GridPoint inside =
        faces.surface().centre(cell).plus(Step.cols(step) / 4.0, Step.rows(step) / 4.0);
    return new Edge(
        point.towards(inside, HAIR),
        true,
        new Side(faces.node(cell, (step + 7) & 7), rise - faces.jump(cell, step)),
        new Side(faces.node(cell, step), rise));
  }

  /** Returns the edge under a point of a route, unless the route never leaves its first cell. */
  static Optional<Edge> under(Conflict.Spot spot, Faces faces) {
    Polyline route = spot.route();
    int first = route.first().isCentre() ? 0 : 1;
    int last = route.size() - (route.last().isCentre() ? 2 : 3);
    if (last < first) {
      return Optional.empty();
    }
    int segment = Math.max(first, Math.min(last, spot.segment()));
    GridPoint a = route.get(segment);
    GridPoint b = route.get(segment + 1);
    boolean forward = a.isCentre() && (!b.isCentre() || a.x() + a.y() < b.x() + b.y());
    GridPoint from = forward ? a : b;
    GridPoint to = forward ? b : a;
    int step = step(from, to);
    boolean direct = segment == spot.segment();
    int cell = faces.surface().cell((int) from.x(), (int) from.y());
    Edge edge = at(direct ? spot.point() : from.towards(to, 0.5), cell, step, faces);
    return Optional.of(new Edge(edge.point, direct, edge.left, edge.right));
  }

  /** Returns this edge the way round in which its right side is the higher. */
  Edge rising(Network network) {
    return left.height(network) <= right.height(network) ? this : reversed();
  }

  Edge reversed() {
    return new Edge(point, direct, right, left);
  }

  /** Returns the step that leads from a centre towards the next vertex of a route. */
  static int step(GridPoint from, GridPoint to) {
    int step = 0;
    while (Step.cols(step) != (int) Math.signum(to.x() - from.x())
        || Step.rows(step) != (int) Math.signum(to.y() - from.y())) {
      step++;
    }
    return step;
  }
}
