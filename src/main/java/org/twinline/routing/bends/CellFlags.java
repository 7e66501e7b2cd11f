package org.twinline.routing.bends;

import java.util.BitSet;
import java.util.List;
import org.twinline.routing.problem.Buffers.Cover;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Step;

/**
 * Says for each cell what must be checked about a leg that passes through it. Most cells need no
 * check, which spares the search nearly all geometry. A block of cells is classified when first
 * asked about.
 */
final class CellFlags {
  /** The whole cell is too near another line. */
  static final int CLOSED = 1;

  /** A part of the cell may be too near another line, so the {@link LegFilter} must decide. */
  static final int FILTERED = 2;

  /** The cell has a surcharge or lies beside a barrier, so its value is not the whole price. */
  static final int PRICED = 4;

  /** The flags that come from other lines are known. */
  private static final int CLASSIFIED = 8;

  /** All flags are known. */
  private static final int COMPLETE = 16;

  private static final int BLOCK = 32;

  private final CostSurface surface;
  private final LegFilter filter;
  private final BitSet besideRoutes;
  private final byte[] flags;

  CellFlags(CostSurface surface, LegFilter filter) {
    this.surface = surface;
    this.filter = filter;
    besideRoutes = band(surface, filter.shaped(), 2);
    flags = new byte[surface.indexCount()];
  }

  /** Returns the cells within about {@code reach} columns and rows of some lines. */
  static BitSet band(CostSurface surface, List<Polyline> lines, int reach) {
    BitSet cells = new BitSet();
    for (Polyline line : lines) {
      for (int i = 1; i < line.size(); i++) {
        double pieces = Math.ceil(2 * line.get(i - 1).cellsTo(line.get(i)) / reach);
        for (int piece = 0; piece <= pieces; piece++) {
          GridPoint at = line.get(i - 1).towards(line.get(i), piece / pieces);
          int left = Math.max(0, (int) at.x() - reach);
          int right = Math.min(surface.width(), (int) at.x() + reach + 1);
          int bottom = Math.min(surface.height(), (int) at.y() + reach + 1);
          for (int row = Math.max(0, (int) at.y() - reach); row < bottom; row++) {
            cells.set(surface.cell(left, row), surface.cell(right, row));
          }
        }
      }
    }
    return cells;
  }

  boolean isClosed(int cell) {
    if (flags[cell] == 0) {
      int left = surface.col(cell) & -BLOCK;
      int top = surface.row(cell) & -BLOCK;
      GridPoint middle = new GridPoint(left + BLOCK / 2.0, top + BLOCK / 2.0);
      // The scale may change a little across the block.
      classify(left, top, BLOCK, 1.05 * surface.ground().longestDiagonal(middle));
    }
    return (flags[cell] & CLOSED) != 0;
  }

  /** Returns the flags of an open cell. */
  int of(int cell) {
    return flags[cell] >= COMPLETE ? flags[cell] : completed(cell);
  }

  private int completed(int cell) {
    int more = COMPLETE;
    if (!isClosed(cell)) {
      boolean surcharged = surface.hasSurcharge(surface.col(cell), surface.row(cell));
      more |= surcharged || isBesideBarrier(cell) ? PRICED : 0;
      more |= besideRoutes.get(cell) ? FILTERED : 0;
    }
    flags[cell] = (byte) (flags[cell] | more);
    return flags[cell];
  }

  private void classify(int left, int top, int size, double diagonal) {
    Cover cover =
        filter.cover(
            surface.ground().position(left + size / 2.0, top + size / 2.0), diagonal * size / 2);
    if (cover == Cover.FRINGE && size > 1) {
      for (int quarter = 0; quarter < 4; quarter++) {
        classify(
            left + (quarter & 1) * size / 2, top + (quarter >> 1) * size / 2, size / 2, diagonal);
      }
      return;
    }
    int found =
        CLASSIFIED | (cover == Cover.INSIDE ? CLOSED : cover == Cover.FRINGE ? FILTERED : 0);
    for (int row = top; row < Math.min(top + size, surface.height()); row++) {
      for (int col = left; col < Math.min(left + size, surface.width()); col++) {
        flags[surface.cell(col, row)] = (byte) found;
      }
    }
  }

  private boolean isBesideBarrier(int cell) {
    for (int step = 0; step < Step.COUNT; step++) {
      if (!surface.isOpen(cell + surface.offset(step))) {
        return true;
      }
    }
    return false;
  }
}
