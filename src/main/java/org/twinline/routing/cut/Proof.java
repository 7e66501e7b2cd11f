package org.twinline.routing.cut;

import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.Polyline;

/**
 * The search for the optimum on a whole surface. It cuts only the cells that routes under some
 * ceiling can use; an answer under that ceiling is then the best anywhere. If none is found the
 * ceiling is a lower bound, and is raised.
 *
 * @param outcome the best routes met, or why there are none; empty if no cut came to anything
 * @param bound no routes on the surface cost less
 * @param complete false if the search stopped because the next region had too many cells
 */
public record Proof(Optional<Outcome> outcome, double bound, boolean complete) {
  /** Separation seldom adds more than half, and a known answer far above that prunes little. */
  private static final double FIRST_CEILING = 1.5;

  private static final int GUESSES = 4;

  /** An answer this many times below its ceiling was not resolved finely enough to be proven. */
  private static final double COARSEST = 32;

  private static final double ROUNDING = 1e-9;

  /**
   * Searches within a budget of cells.
   *
   * @param known the cost of valid routes along the grid, or infinity
   */
  public static Proof search(
      Problem problem, Survey survey, double known, int mostCells, Monitor monitor) {
    double upper = known;
    double bound = survey.lowerBound();
    double ceiling = firstCeiling(survey, known);
    Optional<Outcome> best = Optional.empty();
    for (int guess = 1; ; guess++) {
      Monitor part = monitor.part(1 - Math.pow(0.3, guess - 1), 1 - Math.pow(0.3, guess));
      Region region = Pruning.within(ceiling, problem, survey, mostCells, part).orElse(null);
      if (region == null) {
        return new Proof(best, bound, false);
      }
      Outcome outcome =
          Cut.cheapest(
              problem, region, ceiling, new Doubts(problem, survey, ceiling, part)::of, part);
      if (outcome instanceof Outcome.Found found) {
        double cost = problem.cost(found.routes());
        if (cost <= upper * (1 + ROUNDING)) {
          best = Optional.of(found);
          upper = cost;
        }
        if (cost * COARSEST < ceiling && cost > 0) {
          ceiling = cost;
          continue;
        }
        bound = Math.max(bound, Math.min(found.bound(), ceiling));
        if (upper <= ceiling * (1 + ROUNDING)) {
          return new Proof(best, bound, true);
        }
      } else if (outcome instanceof Outcome.Undecided undecided) {
        if (undecided.bound() * COARSEST >= ceiling) {
          bound = Math.max(bound, Math.min(undecided.bound(), ceiling));
        }
        best = best.or(() -> Optional.of(undecided));
        if (ceiling >= upper || (Double.isInfinite(upper) && guess >= GUESSES)) {
          return new Proof(best, bound, true);
        }
      } else if (ceiling >= upper) {
        // Only a coil that the limits forbid can have made the known routes valid.
        return new Proof(best, bound, true);
      } else if (Double.isInfinite(upper)) {
        Outcome anywhere = anywhere(problem, survey, mostCells, part).orElse(null);
        if (anywhere instanceof Outcome.Found found) {
          best = Optional.of(found);
          upper = problem.cost(found.routes());
        } else if (anywhere != null) {
          return new Proof(Optional.of(anywhere), bound, true);
        } else if (guess >= GUESSES) {
          return new Proof(best, bound, false);
        }
      }
      double raised = Math.max(2 * ceiling, problem.surface().leastStepCost());
      ceiling = guess < GUESSES ? Math.min(upper, raised) : upper;
    }
  }

  /** Returns the ceiling that a search tries first. */
  public static double firstCeiling(Survey survey, double known) {
    return Math.min(known, FIRST_CEILING * survey.lowerBound());
  }

  /** Follows up an incomplete search by asking only whether any routes exist at all. */
  public Proof orAnyRoutes(Problem problem, Survey survey, int mostCells, Monitor monitor) {
    return anywhere(problem, survey, mostCells, monitor)
        .map(any -> new Proof(Optional.of(any), bound, !(any instanceof Outcome.Found)))
        .orElse(this);
  }

  /** Returns the valid routes that the search met, if any. */
  public Optional<List<Polyline>> routes() {
    return outcome
        .filter(Outcome.Found.class::isInstance)
        .map(found -> ((Outcome.Found) found).routes());
  }

  private static Optional<Outcome> anywhere(
      Problem problem, Survey survey, int mostCells, Monitor monitor) {
    return Feasibility.of(problem, survey, mostCells, monitor)
        .map(all -> all.test(problem, monitor));
  }
}
