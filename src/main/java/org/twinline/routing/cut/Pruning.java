package org.twinline.routing.cut;

import java.util.BitSet;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.StepFilter;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;

/** Finds the cells that routes of a given total cost can pass through. */
public final class Pruning implements StepFilter {
  /** Covers the rounding of a tree's stored costs. */
  private static final double SAFETY = 1e-6;

  private final CostTree fromEnds;
  private final double limit;
  private final int mostCells;
  private final BitSet cells = new BitSet();
  private int count;

  private Pruning(CostTree fromEnds, double limit, int mostCells) {
    this.fromEnds = fromEnds;
    this.limit = limit;
    this.mostCells = mostCells;
  }

  /**
   * Returns the cells whose cheapest route, with the cheapest partners, costs at most {@code
   * total}, or nothing if there are more than {@code mostCells} of them.
   */
  public static Optional<Region> within(
      double total,
      Problem problem,
      Survey survey,
      CostTree fromEnds,
      int mostCells,
      Monitor monitor) {
    CostSurface surface = problem.surface();
    // A tree charges a trifle even for free cells, though less in all than half a step that is not.
    double limit = total * (1 + SAFETY) + surface.leastStepCost() / 2 - survey.leastOfOthers();
    fromEnds.growTo(limit);
    Pruning pruning = new Pruning(fromEnds, limit, mostCells);
    new CostTree(surface, problem.startCells(), pruning, monitor).growTo(limit);
    for (int i = 0; i < problem.routes(); i++) {
      pruning.cells.set(problem.startCells()[i]);
      pruning.cells.set(problem.endCells()[i]);
    }
    return pruning.count > mostCells ? Optional.empty() : Optional.of(new Region(pruning.cells));
  }

  @Override
  public boolean allows(int from, int to, double cost) {
    if (count > mostCells || cost + fromEnds.atLeast(to) > limit) {
      return false;
    }
    count += cells.get(to) ? 0 : 1;
    cells.set(to);
    return true;
  }
}
