package org.twinline.surface;

import java.util.Arrays;
import java.util.BitSet;
import org.twinline.Monitor;

/**
 * Keeps a centre line a set distance from barriers.
 *
 * <p>Cells whose centres are too near a barrier are closed. The point of a square of four centres
 * that is nearest to any cell is one of its corners, so a line is clear wherever all the centres
 * round it are open. A clearance of less than half a cell closes nothing, and leaves a line some
 * <em>leeway</em> to stray from the centres towards a barrier.
 */
final class Clearance {
  /** Covers the rounding of a terminal that is meant to lie at a centre. */
  private static final double LEAST_LEEWAY = 1e-5;

  private Clearance() {}

  /** Closes the cells whose centres lie within {@code metres} of a barrier; returns the leeway. */
  static double close(CostSurface surface, float[] costs, double metres, Monitor monitor) {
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
    double leeway = CostSurface.WHOLE_CELL;
    for (int cell = shore.nextSetBit(0); cell >= 0; cell = shore.nextSetBit(cell + 1)) {
      monitor.checkpoint();
      leeway = Math.min(leeway, closeAround(surface, costs, cell, metres));
    }
    return Math.max(LEAST_LEEWAY, leeway);
  }

  private static double closeAround(CostSurface surface, float[] costs, int cell, double metres) {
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
    return 0.5 - reach / Math.min(across, down);
  }

  /** Tells whether a piece of line inside one cell strays towards open centres only. */
  static boolean holds(CostSurface surface, int col, int row, GridPoint from, GridPoint to) {
    double leeway = surface.leeway();
    double x = from.x() - col - 0.5;
    double y = from.y() - row - 0.5;
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    // Between these fractions of its length, the piece strays towards the same neighbours.
    double[] changes = {
      0, when(x, dx, -leeway), when(x, dx, leeway), when(y, dy, -leeway), when(y, dy, leeway), 1
    };
    Arrays.sort(changes);
    for (int i = 1; i < changes.length; i++) {
      double t = (changes[i - 1] + changes[i]) / 2;
      int otherCol = col + side(x + t * dx, leeway);
      int otherRow = row + side(y + t * dy, leeway);
      if (!(surface.isOpen(otherCol, row)
          && surface.isOpen(col, otherRow)
          && surface.isOpen(otherCol, otherRow))) {
        return false;
      }
    }
    return true;
  }

  private static double when(double offset, double change, double reached) {
    return change == 0 ? 0 : Math.max(0, Math.min(1, (reached - offset) / change));
  }

  private static int side(double offset, double leeway) {
    return offset > leeway ? 1 : offset < -leeway ? -1 : 0;
  }
}
