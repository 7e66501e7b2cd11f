package org.twinline.routing.cut;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Vector3;

/**
 * Exposed ground that limits are drawn between: one centre, or a sample of those in a block.
 *
 * <p>A place has a node that none of its faces lies above and one that none lies below, so that a
 * single arc can limit all the faces of two places. Each is made when first needed.
 */
final class Place {
  private static final int NONE = -1;

  private final GridPoint anchor;
  private final List<Vector3> corners;
  private final double bulge;
  private final int[] faces;
  private final int[] rises;
  private int ceiling = NONE;
  private int floor = NONE;

  /**
   * Makes a place whose points lie within {@code bulge} of the hull of its corners, and whose faces
   * lie {@code rises} above their nodes as seen from the anchor.
   */
  Place(GridPoint anchor, List<Vector3> corners, double bulge, int[] faces, int[] rises) {
    this.anchor = anchor;
    this.corners = corners;
    this.bulge = bulge;
    this.faces = faces;
    this.rises = rises;
  }

  GridPoint anchor() {
    return anchor;
  }

  /** Returns a bound on the distance from the anchor to any point of this place. */
  double spread() {
    return corners.get(0).distanceTo(corners.get(corners.size() - 1)) + bulge;
  }

  /** Returns a bound on the distance from any point of this place to any point of another. */
  double farthestFrom(Place other) {
    double farthest = 0;
    for (Vector3 corner : corners) {
      for (Vector3 opposite : other.corners) {
        Vector3 between = corner.minus(opposite);
        double squared = between.dot(between);
        farthest = squared > farthest ? squared : farthest;
      }
    }
    return Math.sqrt(farthest) + bulge + other.bulge;
  }

  int ceiling(Network network) {
    if (ceiling == NONE) {
      ceiling = network.addNode(extreme(network::height, 1), faces.length + 4);
      for (int i = 0; i < faces.length; i++) {
        network.addLimit(ceiling, faces[i], -rises[i]);
      }
    }
    return ceiling;
  }

  int floor(Network network) {
    if (floor == NONE) {
      floor = network.addNode(extreme(network::height, -1), faces.length + 4);
      for (int i = 0; i < faces.length; i++) {
        network.addLimit(faces[i], floor, rises[i]);
      }
    }
    return floor;
  }

  /** Sets the heights of this place's own nodes from those of its faces. */
  void level(int[] heights) {
    if (ceiling != NONE) {
      heights[ceiling] = extreme(face -> heights[face], 1);
    }
    if (floor != NONE) {
      heights[floor] = extreme(face -> heights[face], -1);
    }
  }

  private int extreme(IntUnaryOperator heights, int sign) {
    int most = Integer.MIN_VALUE;
    for (int i = 0; i < faces.length; i++) {
      most = Math.max(most, sign * (heights.applyAsInt(faces[i]) + rises[i]));
    }
    return sign * most;
  }
}
