package org.twinline.routing.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.Request;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.problem.ClosedSteps;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.search.FeasibilitySearch;
import org.twinline.routing.search.Incumbent;
import org.twinline.routing.search.Instance;
import org.twinline.surface.GridPoint;

/**
 * Looks for shared points that let the routes through, by adding one wherever they are stopped.
 * Points whose zones would cover the whole way are never advised.
 */
final class Sharing {
  private static final int MOST_POINTS = 8;

  /**
   * Zones are tried this many cells smaller, since the points are rounded when they are written.
   */
  private static final double ROUNDING = 0.02;

  /**
   * Routes lose their separation at each shared point, so one more must save this share of the
   * cost.
   */
  private static final double WORTH_A_POINT = 0.05;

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
  static List<GridPoint> at(
      GridPoint bottleneck, Instance instance, Trials trials, Monitor monitor) {
    Problem problem = instance.problem();
    if (!problem.existing().isEmpty()) {
      List<List<GridPoint>> firsts = new ArrayList<>(List.of(List.of(bottleneck)));
      firsts.addAll(CutOff.placesToShare(problem, instance.budget(), monitor.part(0, 0)));
      return cheapest(firsts, problem, instance.budget(), monitor);
    }
    Instance tight = instance.withRule(problem.separation(), tightRadius(problem));
    return new Sharing(problem, points -> stopsIn(trials.test(tight.alsoSharing(points))))
        .from(List.of(bottleneck));
  }

  /**
   * The same where existing lines make each trial a new surface. It begins with each of several
   * sets of points, and returns the points that give the cheapest routes.
   */
  static List<GridPoint> cheapest(
      List<List<GridPoint>> firsts, Problem problem, Budget budget, Monitor monitor) {
    Problem tight = problem.withRule(problem.separation(), tightRadius(problem));
    Monitor quiet = monitor.part(0, 0);
    NavigableMap<Double, List<GridPoint>> fitting = new TreeMap<>();
    Sharing sharing =
        new Sharing(
            problem,
            points -> {
              Problem trial = ClosedSteps.applied(tight.alsoSharing(points), quiet);
              Instance instance = Instance.of(trial, budget, quiet).orElse(null);
              if (instance == null) {
                return Optional.of(CutOff.briefestPassage(trial, budget, quiet))
                    .filter(more -> !more.isEmpty());
              }
              double cost =
                  instance.relaxation().lowerBound() * (1 + WORTH_A_POINT * points.size());
              if (!fitting.isEmpty() && cost >= fitting.firstKey()) {
                // Finding out whether routes fit is slow, and these points would not be advised.
                return Optional.empty();
              }
              Optional<List<GridPoint>> stops =
                  instance.greedySucceeds(quiet)
                      ? Optional.of(List.of())
                      : FeasibilitySearch.of(instance, quiet)
                          .flatMap(any -> stopsIn(any.test(instance, quiet)));
              stops
                  .filter(nowhere -> nowhere.isEmpty() && leavesGround(problem, points))
                  .ifPresent(nowhere -> fitting.put(cost, List.copyOf(points)));
              return stops;
            });
    // The later sets are those of the cheaper routes.
    for (int i = firsts.size() - 1; i >= 0; i--) {
      sharing.from(firsts.get(i));
    }
    return fitting.isEmpty() ? List.of() : fitting.firstEntry().getValue();
  }

  private static double tightRadius(Problem problem) {
    return Math.max(
        0,
        problem.terminalRadius()
            - ROUNDING
                * problem.surface().ground().longestDiagonal(problem.terminals().starts().get(0)));
  }

  private static Optional<List<GridPoint>> stopsIn(Incumbent incumbent) {
    if (incumbent.best().isPresent()) {
      return Optional.of(List.of());
    }
    return incumbent.impossible().orElse(null) instanceof Outcome.TooNarrow narrow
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
        return fewest(points);
      }
      points.addAll(more);
    }
    return List.of();
  }

  /** Returns as few points as will do in place of some that let the routes through; or none. */
  private List<GridPoint> fewest(List<GridPoint> points) {
    // A pass is first met at one end, and its middle may do for both.
    List<GridPoint> kept =
        points.size() > 1 && fitsWith(List.of(mean(points))) ? List.of(mean(points)) : points;
    for (GridPoint point : points) {
      List<GridPoint> fewer = kept.stream().filter(other -> !other.equals(point)).toList();
      kept = kept.size() > 1 && fitsWith(fewer) ? fewer : kept;
    }
    return leavesGround(problem, kept) ? kept : List.of();
  }

  private boolean fitsWith(List<GridPoint> points) {
    return stops.apply(points).filter(List::isEmpty).isPresent();
  }

  private static boolean leavesGround(Problem problem, List<GridPoint> points) {
    return !ZoneCheck.coverTheWay(problem.alsoSharing(points));
  }

  static GridPoint mean(List<GridPoint> points) {
    return new GridPoint(
        points.stream().mapToDouble(GridPoint::x).sum() / points.size(),
        points.stream().mapToDouble(GridPoint::y).sum() / points.size());
  }
}
