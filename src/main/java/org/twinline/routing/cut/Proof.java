package org.twinline.routing.cut;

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
  /**
   * Visits to nodes for one flow: about four times what rough ground takes at the default budget.
   */
  private static final double MOST_VISITS = 7e8;

  /**
   * Cuts the region that {@link Pruning} gives for a ceiling.
   *
   * @param earlier where to begin
   * @param patient whether to wait for a flow however slow it is
   */
  public static Proof under(
      double ceiling,
      Region region,
      Problem problem,
      Survey survey,
      CostTree fromEnds,
      Draft earlier,
      boolean patient,
      Monitor monitor) {
    monitor.reserve((long) region.size() * Cut.BYTES_PER_CELL);

    Faces faces = Faces.of(problem, region, monitor).orElse(null);
    if (faces == null) {
      return new Proof(new Outcome.CutOff(), Bound.of(ceiling));
    }
    Draft draft = earlier.within(faces);
    Capacities capacities = new Capacities(problem.surface(), region, ceiling);
    Network network = WarmStart.network(problem, faces, capacities, draft, monitor);
    Coils coils = new Coils(problem, survey, fromEnds, faces, network, monitor);
    Outcome outcome =
        new Cut(problem, faces, network, monitor)
            .settle(
                new Doubts(problem, network, capacities, coils, ceiling),
                draft,
                patient ? Double.POSITIVE_INFINITY : MOST_VISITS);
    return new Proof(outcome, boundOf(outcome, ceiling));
  }

  private static Bound boundOf(Outcome outcome, double ceiling) {
    if (outcome instanceof Outcome.Found found) {
      return found.bound();
    }
    if (outcome instanceof Outcome.Abandoned abandoned) {
      return abandoned.bound();
    }
    return outcome instanceof Outcome.Undecided undecided ? undecided.bound() : Bound.of(ceiling);
  }
}
