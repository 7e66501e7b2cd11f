package org.twinline.routing.grid;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Polyline;

/**
 * What single routes say about a problem: the cheapest one, and bounds on any set of them.
 *
 * @param fromEnds an unfiltered tree from the ends that reaches every start; users may grow it
 * @param single the cheapest route from any start to any end
 * @param least the least that all routes but one cost together, with every terminal's way to the
 *     centre of its cell
 * @param dearest the least that the remaining route costs between the centres of its cells
 */
public record Survey(CostTree fromEnds, Polyline single, double least, double dearest) {
  /** Surveys a problem, or returns nothing if barriers part some start from every end. */
  public static Optional<Survey> of(Problem problem, Monitor monitor) {
    CostSurface surface = problem.surface();
    CostTree tree = new CostTree(surface, problem.endCells(), StepFilter.ANY, monitor);
    int[] starts = problem.startCells();
    if (IntStream.of(starts).anyMatch(start -> tree.growToAny(start) < 0)) {
      return Optional.empty();
    }
    int[] path = tree.pathFrom(tree.growToAny(starts));
    Polyline single =
        problem.route(
            Greedy.terminalIn(surface, problem.terminals().starts(), path[0]),
            path,
            Greedy.terminalIn(surface, problem.terminals().ends(), path[path.length - 1]));
    double[] costs =
        IntStream.of(starts)
            .mapToDouble(start -> centreToCentre(problem, tree.pathFrom(start)))
            .sorted()
            .toArray();
    double others = DoubleStream.of(costs).limit(costs.length - 1L).sum();
    return Optional.of(
        new Survey(tree, single, others + connectors(problem), costs[costs.length - 1]));
  }

  /** Returns the cost of the routes if the separation did not apply. */
  public double lowerBound() {
    return least + dearest;
  }

  private static double centreToCentre(Problem problem, int[] path) {
    CostSurface surface = problem.surface();
    return surface.integral(new Polyline(IntStream.of(path).mapToObj(surface::centre).toList()));
  }

  private static double connectors(Problem problem) {
    CostSurface surface = problem.surface();
    return Stream.concat(problem.terminals().starts().stream(), problem.terminals().ends().stream())
        .mapToDouble(point -> surface.integral(point, surface.centre(surface.openCellAt(point))))
        .sum();
  }
}
