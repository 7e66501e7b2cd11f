package org.twinline.routing.cut;

import java.util.List;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Polyline;
import org.twinline.surface.Step;

/**
 * Edge costs as whole numbers, so that the flow is exact. They are scaled to the dearest answer of
 * interest rather than the dearest cell, which keeps cheap cells from vanishing beside dear ones.
 */
final class Capacities {
  /**
   * The ceiling has as many units as a double resolves, unless the region would then have too many.
   */
  private static final double CEILING_UNITS = 0x1p52;

  /** No flow is more than all capacities together, and a limit has room for sixteen times this. */
  private static final double REGION_UNITS = 0x1p58;

  /**
   * What free edges cost, in proportion to length, so that free ground is crossed the short way.
   */
  private static final long SIDE = 3;

  private static final long HALF_DIAGONAL = 2;

  /** Rounding up to this share of a cost is below the precision that a proof claims. */
  private static final double NEGLIGIBLE = 1e-11;

  private final CostSurface surface;
  private final double dearest;
  private final double scale;
  private final int freeCells;

  Capacities(CostSurface surface, Region region, double ceiling) {
    this.surface = surface;
    // An edge dearer than twice the ceiling is as good as closed, and is priced at that.
    dearest = 2 * Math.max(ceiling, surface.leastStepCost());
    double half = 0;
    for (int step = 0; step < Step.COUNT; step++) {
      half = Math.max(half, surface.halfStep(surface.width() / 2, surface.height() / 2, step));
    }
    double all = 0;
    for (int i = 0; i < region.size(); i++) {
      all += Step.COUNT * Math.min(dearest, half * surface.cost(region.cell(i)));
    }
    scale = Math.min(2 * CEILING_UNITS / dearest, REGION_UNITS / all);
    int free = 0;
    for (int i = 0; i < region.size(); i++) {
      // With room for cells that are far smaller than the middle one.
      free += half * surface.cost(region.cell(i)) * scale < 1000 * SIDE ? 1 : 0;
    }
    freeCells = free;
  }

  /** Returns the cost of a whole side, or of a diagonal as far as the middle of its square. */
  long of(int cell, int col, int row, int step) {
    double cost = surface.cost(cell) * surface.halfStep(col, row, step);
    if (Step.isDiagonal(step)) {
      return Math.max(units(cost), HALF_DIAGONAL);
    }
    double beyond =
        surface.cost(cell + surface.offset(step))
            * surface.halfStep(col + Step.cols(step), row + Step.rows(step), Step.opposite(step));
    return Math.max(units(cost + beyond), SIDE);
  }

  /**
   * Returns the least true cost of any routes, given the cheapest in whole numbers and their true
   * cost. These lost up to a unit on each edge, and the others may have been charged for free
   * edges.
   */
  double leastFor(List<Polyline> cheapest, double cost) {
    long edges = cheapest.stream().mapToLong(Polyline::size).sum();
    double rounding = (double) (edges + 2 * SIDE * freeCells * cheapest.size()) / scale;
    return cost - Math.max(0, rounding - NEGLIGIBLE * cost);
  }

  private long units(double cost) {
    return (long) (Math.min(cost, dearest) * scale);
  }
}
