package org.twinline.routing.cut;

import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;

/**
 * The optimum among routes that cost no more than some ceiling. Only the cells that such routes can
 * use are cut, so an answer under the ceiling is the best anywhere. Otherwise the ceiling is a
 * lower bound.
 *
 * @param bound holds for all routes on the surface
 */
public record Proof(Outcome outcome, Bound bound) {
  /** Returns nothing if more than {@code mostCells} cells would have to be cut. */
  public static Optional<Proof> under(
      double ceiling,
      Problem problem,
      Survey survey,
      CostTree fromEnds,
      int mostCells,
      Monitor monitor) {
    return Pruning.within(ceiling, problem, survey, fromEnds, mostCells, monitor)
        .map(
            region -> {
              monitor.reserve((long) region.size() * Cut.BYTES_PER_CELL);
              Outcome outcome =
                  Faces.of(problem, region, monitor)
                      .map(
                          faces -> {
                            Capacities capacities =
                                new Capacities(problem.surface(), region, ceiling);
                            Network network =
                                WarmStart.network(problem, faces, capacities, monitor);
                            Coils coils =
                                new Coils(problem, survey, fromEnds, faces, network, monitor);
                            return new Cut(problem, faces, network, monitor)
                                .settle(new Doubts(problem, network, capacities, coils, ceiling));
                          })
                      .orElseGet(Outcome.CutOff::new);
              return new Proof(outcome, boundOf(outcome, ceiling));
            });
  }

  private static Bound boundOf(Outcome outcome, double ceiling) {
    if (outcome instanceof Outcome.Found found) {
      return found.bound();
    }
    return outcome instanceof Outcome.Undecided undecided ? undecided.bound() : Bound.of(ceiling);
  }
}
