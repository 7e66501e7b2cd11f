package org.twinline.routing.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.Request;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.problem.ClosedSteps;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.search.AnyRoutes;
import org.twinline.routing.search.Standing;
import org.twinline.routing.search.Task;
import org.twinline.surface.GridPoint;

/** Looks for shared points that let the routes through, by adding one wherever they are stopped. */
final class Sharing {
  private static final int MOST_POINTS = 8;

  /**
   * Zones are tried this many cells smaller, since the points are rounded when they are written.
   */
  private static final double ROUNDING = 0.02;

  private final Problem problem;
  private final Function<List<GridPoint>, Optional<List<GridPoint>>> stops;

  /**
   * {@code stops} says where routes are still stopped with some points: nowhere if they fit, and
   * nothing if that is unknown.
   */
  private Sharing(Problem problem, Function<List<GridPoint>, Optional<List<GridPoint>>> stops) {
    this.problem = problem;
    this.stops = stops;
  }

  /**
   * Returns points with which a search is sure to find routes, beginning with a bottleneck; or
   * none.
   */
  static List<GridPoint> at(GridPoint bottleneck, Task task, Trials trials, Monitor monitor) {
    Problem problem = task.problem();
    if (!problem.existing().isEmpty()) {
      return at(List.of(bottleneck), problem, task.budget(), monitor);
    }
    Task tight = task.withRule(problem.separation(), tightRadius(problem));
    return new Sharing(problem, points -> stopsIn(trials.test(tight.alsoSharing(points))))
        .from(List.of(bottleneck));
  }

  /** The same where existing lines make each trial a new surface. */
  static List<GridPoint> at(
      List<GridPoint> first, Problem problem, Budget budget, Monitor monitor) {
    Problem tight = problem.withRule(problem.separation(), tightRadius(problem));
    Monitor quiet = monitor.part(0, 0);
    return new Sharing(
            problem,
            points -> {
              Problem trial = ClosedSteps.applied(tight.alsoSharing(points), quiet);
              Task task = Task.of(trial, budget, quiet).orElse(null);
              if (task == null) {
                return Optional.of(
                        CutOff.crossings(trial, budget, quiet).stream()
                            .map(CutOff.Crossing::at)
                            .toList())
                    .filter(more -> !more.isEmpty());
              }
              return task.yieldsToRecipe(quiet)
                  ? Optional.of(List.of())
                  : AnyRoutes.of(task, quiet).flatMap(any -> stopsIn(any.test(task, quiet)));
            })
        .from(first);
  }

  private static double tightRadius(Problem problem) {
    return Math.max(
        0,
        problem.terminalRadius()
            - ROUNDING
                * problem.surface().ground().longestDiagonal(problem.terminals().starts().get(0)));
  }

  private static Optional<List<GridPoint>> stopsIn(Standing standing) {
    if (standing.best().isPresent()) {
      return Optional.of(List.of());
    }
    return standing.impossible().orElse(null) instanceof Outcome.TooNarrow narrow
        ? Optional.of(List.of(narrow.bottleneck()))
        : Optional.empty();
  }

  private List<GridPoint> from(List<GridPoint> first) {
    List<GridPoint> points = new ArrayList<>(first);
    while (points.size() <= Math.min(MOST_POINTS, Request.MOST_SHARED - problem.shared().size())) {
      List<GridPoint> more = stops.apply(points).orElse(null);
      if (more == null) {
        break;
      }
      if (more.isEmpty()) {
        return points.size() > 1 && fitsWith(mean(points)) ? List.of(mean(points)) : points;
      }
      points.addAll(more);
    }
    return List.of();
  }

  /** A pass is first met at one end, and its middle may do for both. */
  private boolean fitsWith(GridPoint point) {
    return stops.apply(List.of(point)).filter(List::isEmpty).isPresent();
  }

  static GridPoint mean(List<GridPoint> points) {
    return new GridPoint(
        points.stream().mapToDouble(GridPoint::x).sum() / points.size(),
        points.stream().mapToDouble(GridPoint::y).sum() / points.size());
  }
}
