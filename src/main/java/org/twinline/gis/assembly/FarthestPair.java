package org.twinline.gis.assembly;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.twinline.surface.GridPoint;

/**
 * Finds the two points that are farthest apart on the ground. Both lie on the convex hull, which
 * for a smooth arc is most of its vertices. So pairs of the hull's arcs are searched by branch and
 * bound, which unlike rotating calipers needs no flat ground.
 */
final class FarthestPair {
  /** Keeps rounding from cutting off a pair that ties with the best. */
  private static final double ROUNDING = 1e-9;

  private final JoinContext context;
  private final List<GridPoint> hull;

  /** The metres along the hull to each of its vertices. */
  private final double[] along;

  private int first;
  private int second;
  private double most;

  private FarthestPair(JoinContext context, List<GridPoint> hull) {
    this.context = context;
    this.hull = hull;
    along = new double[hull.size()];
    for (int i = 1; i < along.length; i++) {
      along[i] = along[i - 1] + context.ground().distance(hull.get(i - 1), hull.get(i));
    }
  }

  /** Of pairs that tie, it returns the first round the hull. */
  static List<GridPoint> among(JoinContext context, List<GridPoint> points) {
    Coordinate[] all =
        points.stream().map(at -> new Coordinate(at.x(), at.y())).toArray(Coordinate[]::new);
    List<GridPoint> hull =
        Arrays.stream(new ConvexHull(all, new GeometryFactory()).getConvexHull().getCoordinates())
            .map(at -> new GridPoint(at.x, at.y))
            .toList();
    FarthestPair pair = new FarthestPair(context, hull);
    // The farthest from the farthest from any point is a good first guess.
    pair.search(0, 0, 0, hull.size() - 1);
    pair.search(pair.second, pair.second, 0, hull.size() - 1);
    pair.search(0, hull.size() - 1, 0, hull.size() - 1);
    return List.of(hull.get(pair.first), hull.get(pair.second));
  }

  /**
   * Tries the pairs of a vertex from one range and a vertex from another; both include their ends.
   */
  private void search(int from, int to, int otherFrom, int otherTo) {
    int one = (from + to) / 2;
    int other = (otherFrom + otherTo) / 2;
    double metres = context.ground().distance(hull.get(one), hull.get(other));
    if (metres > most || (metres == most && (one < first || (one == first && other < second)))) {
      most = metres;
      first = one;
      second = other;
    }
    double bound = metres + reach(from, one, to) + reach(otherFrom, other, otherTo);
    if (bound < most * (1 - ROUNDING)) {
      return;
    }
    if (to - from > otherTo - otherFrom) {
      context.monitor().checkpoint();
      search(from, one, otherFrom, otherTo);
      search(one + 1, to, otherFrom, otherTo);
    } else if (otherFrom < otherTo) {
      search(from, to, otherFrom, other);
      search(from, to, other + 1, otherTo);
    }
  }

  private double reach(int from, int middle, int to) {
    return Math.max(along[middle] - along[from], along[to] - along[middle]);
  }
}
