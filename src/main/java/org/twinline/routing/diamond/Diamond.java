package org.twinline.routing.diamond;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.twinline.Monitor;
import org.twinline.routing.grid.Relaxation;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.tree.CostTree;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Finds two separated routes by the diamond embedding. */
public final class Diamond {
  /**
   * Two routes that keep the problem's rule, enter no barrier and do not cross.
   *
   * @param resolution the spacing of the lattice in raster cells
   */
  public record Result(List<Polyline> routes, double resolution) {
    public Result {
      routes = List.copyOf(routes);
    }
  }

  private Diamond() {}

  /**
   * Solves a problem of two routes. Returns nothing if no pair that only moves forward between the
   * terminal zones was found, which does not prove that no routes exist.
   *
   * @param gridSize the paper's K; by default about one node to the cell, up to a limit
   * @param moves 2 for the published diagonals, 3 to add the straight step
   * @param threads the most threads that work at once; the result does not depend on it
   */
  public static Optional<Result> solve(
      Problem problem,
      Relaxation relaxation,
      CostTree fromEnds,
      OptionalInt gridSize,
      int moves,
      int threads,
      Monitor monitor) {
    if (problem.routes() != 2 || moves < 2 || moves > 3 || gridSize.orElse(1) < 1) {
      throw new IllegalArgumentException("The diamond takes 2 routes, 2 or 3 moves and a size.");
    }
    Lattice lattice = new Lattice(problem, gridSize, moves);
    SeparationRepair repair = new SeparationRepair(problem, fromEnds, monitor);
    // Where the zones cover the cheapest route, both routes may take it.
    if (!problem.terminals().areShared()
        || !repair.keepIfValid(List.of(relaxation.single(), relaxation.single()))) {
      sweepEachPairing(problem, lattice, repair, threads, monitor);
    }
    return repair.best().map(routes -> new Result(routes, lattice.resolution()));
  }

  /** Separate terminals can be assigned to the left and the right route in up to four ways. */
  private static void sweepEachPairing(
      Problem problem, Lattice lattice, SeparationRepair repair, int threads, Monitor monitor) {
    MemoryAccount memory = new MemoryAccount(monitor);
    Map<List<GridPoint>, RouteGraph> graphs = new HashMap<>();
    BiFunction<GridPoint, GridPoint, RouteGraph> graph =
        (start, end) ->
            graphs.computeIfAbsent(
                List.of(start, end),
                key -> new RouteGraph(problem, lattice, start, end, memory, monitor));
    for (List<GridPoint> starts : orders(problem.terminals().starts(), lattice)) {
      for (List<GridPoint> ends : orders(problem.terminals().ends(), lattice)) {
        RouteGraph left = graph.apply(starts.get(0), ends.get(0));
        RouteGraph right = graph.apply(starts.get(1), ends.get(1));
        if (Double.isFinite(left.cheapest() + right.cheapest())) {
          LevelGaps gaps = new LevelGaps(lattice, problem.rule());
          repair.run(
              new PairSearch(left, right, gaps.byLevel()[0], threads, memory, monitor), gaps);
        }
      }
    }
  }

  /** Returns the ways to order two terminals, the likelier one, from left to right, first. */
  private static List<List<GridPoint>> orders(List<GridPoint> two, Lattice lattice) {
    List<GridPoint> swapped = List.of(two.get(1), two.get(0));
    if (two.equals(swapped)) {
      return List.of(two);
    }
    return lattice.across(two.get(0)) <= lattice.across(two.get(1))
        ? List.of(two, swapped)
        : List.of(swapped, two);
  }
}
