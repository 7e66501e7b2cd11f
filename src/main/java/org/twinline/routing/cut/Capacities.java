package org.twinline.routing.cut;

import org.twinline.surface.CostSurface;
import org.twinline.surface.Step;

/**
 * Edge costs as whole numbers, so that the flow is exact. They are scaled to the dearest answer of
 * interest rather than the dearest cell, which keeps cheap cells from vanishing beside dear ones.
 */
final class Capacities {
  /** Leaves twelve digits below the ceiling, and room above it to add up many edges. */
  private static final double UNITS = 0x1p42;

  /** In proportion to length, these make the shorter of two equally dear routes the cheaper. */
  private static final long SIDE = 3;

  private static final long HALF_DIAGONAL = 2;

  private final CostSurface surface;
  private final double scale;

  Capacities(CostSurface surface, double ceiling) {
    this.surface = surface;
    scale = UNITS / Math.max(ceiling, surface.leastStepCost());
  }

  /** Returns the cost of a whole side, or of a diagonal as far as the middle of its square. */
  long of(int cell, int col, int row, int step) {
    double cost = surface.cost(cell) * surface.halfStep(col, row, step);
    if (Step.isDiagonal(step)) {
      return units(cost) + HALF_DIAGONAL;
    }
    double beyond =
        surface.cost(cell + surface.offset(step))
            * surface.halfStep(col + Step.cols(step), row + Step.rows(step), Step.opposite(step));
    return units(cost + beyond) + SIDE;
  }

  /** An edge dearer than twice the ceiling is as good as closed, and is priced at that. */
  private long units(double cost) {
    return Math.round(Math.min(cost * scale, 2 * UNITS));
  }
}
