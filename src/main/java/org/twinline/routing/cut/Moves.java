package org.twinline.routing.cut;

import org.twinline.surface.CostSurface;
import org.twinline.surface.Step;

/** The ways from a centre to the next ones: along a side, or by way of the middle of a square. */
final class Moves {
  /** A move that leaves by one step, and arrives at another centre against one of its steps. */
  interface Visitor {
    void visit(int step, int to, int stepBack);
  }

  private Moves() {}

  /** Visits the moves from a cell. Cells are named by their numbers in the region. */
  static void from(int number, Faces faces, Visitor visitor) {
    Region region = faces.region();
    CostSurface surface = faces.surface();
    for (int step = 0; step < Step.COUNT; step++) {
      if (!faces.isUsable(number, step)) {
        continue;
      }
      int cell = region.cell(number);
      if (!Step.isDiagonal(step)) {
        visitor.visit(step, region.numberOf(cell + surface.offset(step)), Step.opposite(step));
        continue;
      }
      for (int corner = 1; corner < 4; corner++) {
        int inward = (step + 2 * corner) & 7;
        cell += surface.offset((inward + 5) & 7);
        if (region.contains(cell) && faces.isUsable(region.numberOf(cell), inward)) {
          visitor.visit(step, region.numberOf(cell), inward);
        }
      }
    }
  }
}
