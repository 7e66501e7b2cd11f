package org.twinline.routing.bends;

import java.util.List;
import org.twinline.Monitor;
import org.twinline.routing.problem.CostScale;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.tree.CostTree;
import org.twinline.routing.tree.DijkstraTree;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * The cells that a cheap enough line for one route could pass through, with an estimate of the cost
 * from each back to the route's start. Both come from a shortest-path tree, which avoids the other
 * routes but ignores the rules for bends.
 */
final class SearchArea {
  /** A line at any angle seldom costs less than this share of the path along the grid. */
  private static final double ANY_ANGLE = 0.96;

  /** The tree may always grow by this many cells once it has reached the end. */
  private static final int FURTHER_CELLS = 2_000_000;

  private final Problem problem;
  private final LegFilter filter;
  private final CellFlags flags;
  private final GridPoint start;
  private final GridPoint end;
  private final CostTree tree;
  private final int endCell;
  private final double weight;
  private long steps;
  private long mostSteps = Long.MAX_VALUE;

  /** Starts with enough cells for the cheapest grid path between the terminals of a route. */
  SearchArea(
      Problem problem, Polyline route, LegFilter filter, CostTree fromEnds, Monitor monitor) {
    this.problem = problem;
    this.filter = filter;
    start = route.first();
    end = route.last();
    CostSurface surface = problem.surface();
    flags = new CellFlags(surface, filter);
    // Trees store floats. If one enormous cost makes up nearly all of the total, they cannot
    // resolve the rest, and would mislead an A* search.
    CostScale scale = CostScale.of(surface, List.of(route));
    boolean resolves = scale.ordinary() >= scale.total() / 100;
    weight = resolves ? ANY_ANGLE : 0;
    endCell = surface.openCellAt(end);
    tree =
        new DijkstraTree(
            surface,
            new int[] {surface.openCellAt(start)},
            (from, to, cost) -> !flags.isClosed(to) && ++steps <= mostSteps,
            resolves ? fromEnds : null,
            monitor);
    tree.growToAny(endCell);
    mostSteps = steps + 2 * FURTHER_CELLS;
  }

  GridPoint start() {
    return start;
  }

  GridPoint end() {
    return end;
  }

  LegFilter filter() {
    return filter;
  }

  CellFlags flags() {
    return flags;
  }

  /** Returns about the least that the route costs, or infinity if the others shut it out. */
  double leastCost() {
    return tree.reaches(endCell) ? ANY_ANGLE * tree.atLeast(endCell) : Double.POSITIVE_INFINITY;
  }

  /** Returns the cheapest path along the grid, which must exist. */
  Polyline gridPath() {
    return problem.route(/* start= */ end, tree.pathFrom(endCell), /* end= */ start).cornersOnly();
  }

  /** Takes in the cells that a line of a given cost could pass through. */
  void growTo(double cost) {
    tree.growTo(cost / ANY_ANGLE);
  }

  /** Returns about the number of cells in the area. The tree tries some two steps to each. */
  long cells() {
    return 1 + Math.min(steps, mostSteps) / 2;
  }

  /** Returns the A* estimate from a cell to the start; infinity if the cell is outside the area. */
  double estimate(int cell) {
    return tree.reaches(cell) ? weight * tree.atLeast(cell) : Double.POSITIVE_INFINITY;
  }
}
