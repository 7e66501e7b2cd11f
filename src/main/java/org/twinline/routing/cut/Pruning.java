package org.twinline.routing.cut;

import java.util.BitSet;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.StepFilter;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;

/** Finds the cells that routes of a given total cost can pass through. */
public final class Pruning implements StepFilter {
  /** Covers the rounding of a tree's stored costs. */
  private static final double SAFETY = 1e-6;

  private final CostTree fromEnds;
  private final double limit;
  private final int mostCells;
  private final BitSet cells = new BitSet();
  private int count;

  Pruning(double total, Problem problem, Survey survey, CostTree fromEnds, int mostCells) {
    this.fromEnds = fromEnds;
    // A tree charges a trifle even for free cells, though less in all than half a step that is not.
    limit = total * (1 + SAFETY) + problem.surface().leastStepCost() / 2 - survey.leastOfOthers();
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
    Pruning pruning = new Pruning(total, problem, survey, fromEnds, mostCells);
    pruning.grow(problem, monitor);
    return pruning.count > mostCells ? Optional.empty() : Optional.of(new Region(pruning.cells));
  }

  /** Finds the cells, and returns the tree from the starts through them. */
  CostTree grow(Problem problem, Monitor monitor) {
    fromEnds.growTo(limit);
    CostTree fromStarts = new CostTree(problem.surface(), problem.startCells(), this, monitor);
    fromStarts.growTo(limit);
    for (int i = 0; i < problem.routes(); i++) {
      cells.set(problem.startCells()[i]);
      cells.set(problem.endCells()[i]);
    }
    return fromStarts;
  }

  BitSet cells() {
    return cells;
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
