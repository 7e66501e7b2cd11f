package org.twinline.surface;

import java.util.Arrays;
import java.util.BitSet;
import org.twinline.Monitor;

/**
 * Keeps a centre line a set distance from barriers.
 *
 * <p>Cells whose centres are too near a barrier are closed. The point of a square of four centres
 * that is nearest to any cell is one of its corners, so a line is clear wherever all the centres
 * round it are open.
 */
final class Clearance {
  private static final double ON_AXIS = 1e-9;

  private Clearance() {}

  /** Closes the cells of {@code costs} whose centres lie within {@code metres} of a barrier. */
  static void close(CostSurface surface, float[] costs, double metres, Monitor monitor) {
    BitSet shore = new BitSet();
    for (int row = 0; row < surface.height(); row++) {
      monitor.checkpoint();
      for (int cell = surface.cell(0, row); cell < surface.cell(surface.width(), row); cell++) {
        for (int step = 0; step < Step.COUNT && surface.isOpen(cell); step += 2) {
          if (!surface.isOpen(cell + surface.offset(step))) {
            shore.set(cell + surface.offset(step));
          }
        }
      }
    }
    for (int cell = shore.nextSetBit(0); cell >= 0; cell = shore.nextSetBit(cell + 1)) {
      monitor.checkpoint();
      closeAround(surface, costs, cell, metres);
    }
  }

  private static void closeAround(CostSurface surface, float[] costs, int cell, double metres) {
    int col = surface.col(cell);
    int row = surface.row(cell);
    Ground ground = surface.ground();
    GridPoint centre = surface.centre(cell);
    double across = ground.stepLength(centre, 1, 0);
    double down = ground.stepLength(centre, 0, 1);
    double diagonal = ground.stepLength(centre, 1, 1);
    // A sheared grid can bring two points nearer than their column and row offsets suggest, and
    // the scale drifts by about the reach over the Earth's radius.
    double shear =
        Math.abs(diagonal * diagonal - across * across - down * down) / (2 * across * down);
    double drift = ground.isFlat() ? -1e-9 : Math.min(0.1, (metres + diagonal) / 1e6);
    double reach = metres * (1 + drift) / Math.sqrt(1 - Math.min(shear, 0.99));
    int rows = (int) Math.min(surface.height() + 1.0, Math.ceil(reach / down + 0.5) - 1);
    for (int r = Math.max(0, row - rows); r <= Math.min(surface.height() - 1, row + rows); r++) {
      double rise = Math.max(0, Math.abs(r - row) - 0.5) * down;
      double run = Math.sqrt(Math.max(0, reach * reach - rise * rise));
      int cols = (int) Math.min(surface.width() + 1.0, Math.ceil(run / across + 0.5) - 1);
      int first = Math.max(0, col - cols);
      int last = Math.min(surface.width() - 1, col + cols);
      if (first <= last) {
        Arrays.fill(costs, surface.cell(first, r), surface.cell(last, r) + 1, CostSurface.BARRIER);
      }
    }
  }

  /** Tells whether a piece of line inside one cell has only open centres round it. */
  static boolean holds(CostSurface surface, int col, int row, GridPoint from, GridPoint to) {
    double x = from.x() - col - 0.5;
    double y = from.y() - row - 0.5;
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double atAxisX = dx == 0 ? 0 : Math.max(0, Math.min(1, -x / dx));
    double atAxisY = dy == 0 ? 0 : Math.max(0, Math.min(1, -y / dy));
    // The piece visits at most three quadrants of the cell: one at each end, one between the axes.
    for (double t : new double[] {0, (atAxisX + atAxisY) / 2, 1}) {
      int otherCol = col + side(x + t * dx);
      int otherRow = row + side(y + t * dy);
      if (!(surface.isOpen(otherCol, row)
          && surface.isOpen(col, otherRow)
          && surface.isOpen(otherCol, otherRow))) {
        return false;
      }
    }
    return true;
  }

  private static int side(double offset) {
    return offset > ON_AXIS ? 1 : offset < -ON_AXIS ? -1 : 0;
  }
}
