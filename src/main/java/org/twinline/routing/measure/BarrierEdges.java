package org.twinline.routing.measure;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.twinline.Monitor;
import org.twinline.routing.ExistingLine;
import org.twinline.surface.CostRaster;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** The sides of open cells that border on a barrier or on the raster's edge. */
public final class BarrierEdges {
  /** The raster is read in squares of this many cells, and a margin, along the lines. */
  private static final int BLOCK = 16;

  private BarrierEdges() {}

  /**
   * Returns the sides that may be within some metres of some lines, as lines to keep that far from.
   */
  public static List<ExistingLine> near(
      CostRaster raster, List<Polyline> lines, double metres, Monitor monitor) {
    Window bounds = raster.bounds();
    Set<Window> blocks = new LinkedHashSet<>();
    for (Polyline line : lines) {
      for (Piece piece : Piece.of(line)) {
        int col = (int) Math.max(0, Math.min(bounds.width() - 1, piece.middle().x()));
        int row = (int) Math.max(0, Math.min(bounds.height() - 1, piece.middle().y()));
        blocks.add(new Window(col / BLOCK * BLOCK, row / BLOCK * BLOCK, BLOCK, BLOCK));
      }
    }
    Set<Polyline> sides = new LinkedHashSet<>();
    for (Window block : blocks) {
      // Half as much again allows for cells that are sheared, or smaller farther on.
      double cells =
          1.5 * metres / raster.ground().shortestSide(GridPoint.centreOf(block.col(), block.row()));
      int margin = (int) Math.min(bounds.width() + bounds.height(), cells + 1);
      addSides(raster, block.grown(margin, margin, bounds), sides, monitor);
    }
    return sides.stream().map(side -> new ExistingLine("a barrier", side, metres)).toList();
  }

  private static void addSides(
      CostRaster raster, Window window, Set<Polyline> into, Monitor monitor) {
    Window read = window.grown(1, 1, raster.bounds());
    CostSurface surface = raster.read(read, 0, monitor);
    for (int row = window.row(); row <= window.row() + window.height(); row++) {
      for (int col = window.col(); col <= window.col() + window.width(); col++) {
        int x = col - read.col();
        int y = row - read.row();
        GridPoint corner = new GridPoint(col, row);
        if (row < window.row() + window.height()
            && surface.isOpen(x, y) != surface.isOpen(x - 1, y)) {
          into.add(new Polyline(List.of(corner, corner.plus(0, 1))));
        }
        if (col < window.col() + window.width()
            && surface.isOpen(x, y) != surface.isOpen(x, y - 1)) {
          into.add(new Polyline(List.of(corner, corner.plus(1, 0))));
        }
      }
    }
  }
}
