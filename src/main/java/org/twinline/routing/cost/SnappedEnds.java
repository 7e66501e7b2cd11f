package org.twinline.routing.cost;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.twinline.surface.GridPoint;

/**
 * Snaps each point to the nearest earlier one within a tolerance. The points are hashed by squares,
 * because the KdTree of JTS is not balanced, and degrades to a list when they come in order.
 */
final class SnappedEnds {
  private record Square(long col, long row) {
    /** A record's own hash is the same all along some straight lines. */
    @Override
    public int hashCode() {
      return Long.hashCode(col * 0x9E3779B97F4A7C15L + row);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Square square && col == square.col && row == square.row;
    }
  }

  private final double tolerance;
  private final Map<Square, List<GridPoint>> kept = new HashMap<>();

  SnappedEnds(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Returns the point to use in place of one. If that is itself, later ones may snap to it. */
  GridPoint snap(GridPoint point) {
    long col = (long) Math.floor(point.x() / tolerance);
    long row = (long) Math.floor(point.y() / tolerance);
    List<GridPoint> near = new ArrayList<>();
    for (int across = -1; across <= 1; across++) {
      for (int down = -1; down <= 1; down++) {
        near.addAll(kept.getOrDefault(new Square(col + across, row + down), List.of()));
      }
    }
    near.removeIf(other -> point.cellsTo(other) > tolerance);
    if (near.isEmpty()) {
      kept.computeIfAbsent(new Square(col, row), square -> new ArrayList<>(1)).add(point);
      return point;
    }
    near.sort(
        Comparator.comparingDouble(point::cellsTo)
            .thenComparingDouble(GridPoint::x)
            .thenComparingDouble(GridPoint::y));
    return near.get(0);
  }
}
