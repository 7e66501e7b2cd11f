package org.twinline.routing.cut.constraint;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Vector3;

/**
 * A group of faces outside the zones that is constrained as one: the faces round one cell centre,
 * or a sample of those in a block of cells.
 *
 * <p>Constraining every face of one cluster against every face of another would take many arcs.
 * Instead a cluster has two extra nodes, one at least as high as all its faces and one at least as
 * low, so that a single arc between two clusters is enough. Each extra node is made when it is
 * first needed.
 */
final class FaceCluster {
  private static final int NONE = -1;

  private final GridPoint anchor;
  private final List<Vector3> corners;
  private final double bulge;
  private final int[] faces;
  private final int[] rises;
  private int maxNode = NONE;
  private int minNode = NONE;

  /**
   * Makes a cluster. Its points lie within {@code bulge} metres of the convex hull of the {@code
   * corners}. {@code rises} holds, for each face, the offset that turns its node's height into the
   * height as seen from the anchor, across any branch cuts between them.
   */
  FaceCluster(GridPoint anchor, List<Vector3> corners, double bulge, int[] faces, int[] rises) {
    this.anchor = anchor;
    this.corners = corners;
    this.bulge = bulge;
    this.faces = faces;
    this.rises = rises;
  }

  GridPoint anchor() {
    return anchor;
  }

  /** Returns a bound on the distance from the anchor to any point of this cluster. */
  double spread() {
    return corners.get(0).distanceTo(corners.get(corners.size() - 1)) + bulge;
  }

  /** Returns a bound on the distance from any point of this cluster to any point of another. */
  double farthestFrom(FaceCluster other) {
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

  int maxNode(FlowNetwork network) {
    if (maxNode == NONE) {
      maxNode = network.addNode(extreme(network::height, 1), faces.length + 4);
      for (int i = 0; i < faces.length; i++) {
        network.addConstraint(maxNode, faces[i], -rises[i]);
      }
    }
    return maxNode;
  }

  int minNode(FlowNetwork network) {
    if (minNode == NONE) {
      minNode = network.addNode(extreme(network::height, -1), faces.length + 4);
      for (int i = 0; i < faces.length; i++) {
        network.addConstraint(faces[i], minNode, rises[i]);
      }
    }
    return minNode;
  }

  /** Tells whether a constraint is one of those that tie the two extra nodes to the faces. */
  boolean ties(int lower, int upper, int allowance) {
    return IntStream.range(0, faces.length)
        .anyMatch(
            i ->
                (lower == maxNode && upper == faces[i] && allowance == -rises[i])
                    || (lower == faces[i] && upper == minNode && allowance == rises[i]));
  }

  /** Sets the heights of this cluster's two extra nodes from those of its faces. */
  void level(int[] heights) {
    if (maxNode != NONE) {
      heights[maxNode] = extreme(face -> heights[face], 1);
    }
    if (minNode != NONE) {
      heights[minNode] = extreme(face -> heights[face], -1);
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
