package org.twinline.routing.search;

import java.util.List;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.Source;
import org.twinline.routing.cut.CoarseToFine;
import org.twinline.routing.cut.Skeleton;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.Polyline;

/**
 * Good routes along the grid without a proof. They prune the proof, and stand in where it is over
 * the budget.
 */
final class Estimates {
  /** Below this many cells, the proof itself is about as quick. */
  private static final int FEWEST_CELLS = 30_000;

  /**
   * The optimum's routes seldom each cost more over the cheapest than this share of a first
   * answer's excess.
   */
  private static final double WEB_SHARE = 0.7;

  private final Task task;
  private final Problem problem;
  private final Survey survey;
  private final Standing standing;
  private final int mostCells;

  Estimates(Task task, Standing standing) {
    this.task = task;
    this.standing = standing;
    problem = task.problem();
    survey = task.survey();
    mostCells = Task.quickCells(task.budget());
  }

  /** Tells whether the surface is large enough for a skeleton to pay. */
  boolean suitsSkeleton() {
    return problem.surface().indexCount() >= fewestCells();
  }

  /** Cuts a {@link Skeleton} of the cells under a ceiling, and then a band round the result. */
  void onSkeleton(double ceiling, Monitor monitor) {
    double least = survey.lowerBound();
    Skeleton.web(
            least + WEB_SHARE * (ceiling - least),
            problem,
            survey,
            task.fromEnds(),
            fewestCells(),
            mostCells / 2,
            monitor)
        .flatMap(
            web -> Skeleton.solve(web, guides(), problem, ceiling, mostCells, monitor.part(0, 0.7)))
        .ifPresent(
            draft -> {
              standing.offer(Source.COARSE, draft);
              inBand(monitor.part(0.7, 1));
            });
  }

  void coarseToFine(Monitor monitor) {
    Budget quick = new Budget(task.budget().windowCells(), mostCells, task.budget().threads());
    CoarseToFine.Solver solver =
        (coarse, watch) ->
            Task.of(coarse, quick, watch).flatMap(small -> Search.onGrid(small, watch));
    CoarseToFine.solve(problem, survey, solver, mostCells, monitor)
        .ifPresentOrElse(
            found -> standing.offer(new Proposal(Source.COARSE, found.routes(), found.factor())),
            () -> inBand(monitor.part(1, 1)));
  }

  /** Cuts a band round the best routes so far. */
  void inBand(Monitor monitor) {
    double ceiling = Double.isFinite(standing.upper()) ? standing.upper() : 2 * survey.lowerBound();
    CoarseToFine.refine(problem, guides(), ceiling, standing.draft(), mostCells, monitor)
        .ifPresent(draft -> standing.offer(Source.COARSE, draft));
  }

  private int fewestCells() {
    return Math.min(FEWEST_CELLS, mostCells / 2);
  }

  private List<Polyline> guides() {
    return standing.best().map(best -> best.proposal().routes()).orElse(survey.alone());
  }
}
