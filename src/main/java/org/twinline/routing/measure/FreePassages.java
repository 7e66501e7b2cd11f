package org.twinline.routing.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.twinline.routing.line.Piece;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Finds where a route slips between two far dearer cells that meet at a corner. Such cells usually
 * stand for an unbroken line, such as a river or a highway, which the route then crosses for
 * nothing.
 */
public final class FreePassages {
  private static final double DEARER = 100;

  /** A piece shorter than this, in cells, only clips the corner of its cell. */
  private static final double CLIPPING = 0.01;

  private FreePassages() {}

  /** Returns the corners, in order along the route. */
  public static List<GridPoint> of(CostSurface surface, Polyline route) {
    List<GridPoint> middles =
        Piece.of(route).stream()
            .filter(piece -> piece.from().cellsTo(piece.to()) > CLIPPING)
            .map(Piece::middle)
            .toList();
    List<GridPoint> corners = new ArrayList<>();
    for (int i = 1; i < middles.size(); i++) {
      int col = (int) middles.get(i - 1).x();
      int row = (int) middles.get(i - 1).y();
      int nextCol = (int) middles.get(i).x();
      int nextRow = (int) middles.get(i).y();
      double dear = DEARER * Math.max(surface.cost(col, row), surface.cost(nextCol, nextRow));
      GridPoint corner = new GridPoint(Math.max(col, nextCol), Math.max(row, nextRow));
      if (Math.abs(nextCol - col) == 1
          && Math.abs(nextRow - row) == 1
          && Math.min(surface.cost(nextCol, row), surface.cost(col, nextRow))
              >= Math.max(dear, Float.MIN_VALUE)
          && !isAmongDearCells(surface, corner, dear)) {
        corners.add(corner);
      }
    }
    return corners;
  }

  /** There the thin line is the cheap one, such as a road, and the route follows it. */
  private static boolean isAmongDearCells(CostSurface surface, GridPoint corner, double dear) {
    return IntStream.range(0, 16)
            .filter(
                i ->
                    surface.cost((int) corner.x() - 2 + i % 4, (int) corner.y() - 2 + i / 4)
                        >= Math.max(dear, Float.MIN_VALUE))
            .count()
        > 10;
  }
}
