package org.twinline.routing.refusal;

import java.util.Optional;
import java.util.function.DoublePredicate;
import org.twinline.Monitor;
import org.twinline.Remedy;
import org.twinline.routing.Method;
import org.twinline.routing.Request;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.problem.ClosedSteps;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.search.FeasibilitySearch;
import org.twinline.routing.search.Incumbent;
import org.twinline.routing.search.Instance;
import org.twinline.routing.search.Search;
import org.twinline.routing.search.SmallZoneHeuristic;
import org.twinline.routing.work.Stopwatch;

/** Tries a problem with other separations and radii, so that a refusal advises only what works. */
final class Trials {
  /** A length is advised if one that is this share nearer to the request's has failed. */
  private static final double PRECISION = 0.01;

  private final Instance instance;
  private final Problem problem;
  private final Request request;
  private final boolean wholeRaster;
  private final Monitor monitor;

  /** Nothing if the raster is so large that only buffer-and-reroute can be tried. */
  private final Optional<FeasibilitySearch> anyRoutes;

  Trials(Instance instance, Request request, boolean wholeRaster, Monitor monitor) {
    this.instance = instance;
    this.request = request;
    this.wholeRaster = wholeRaster;
    this.monitor = monitor.part(0, 0);
    problem = instance.problem();
    anyRoutes = FeasibilitySearch.of(instance, this.monitor);
  }

  /** Returns the least radius that gets routes, unless its zones would cover the whole way. */
  Optional<Remedy> leastRadius() {
    double separation = problem.separation();
    DoublePredicate covers = radius -> ZoneCheck.coverTheWay(problem.withRule(separation, radius));
    DoublePredicate enough = radius -> covers.test(radius) || fits(separation, radius);
    double fails = problem.terminalRadius();
    double next = Lengths.roundedDown(Math.max(2 * fails, SmallZoneHeuristic.roomyRadius(problem)));
    while (!enough.test(next)) {
      fails = next;
      next = Lengths.roundedDown(2 * next);
    }
    double least = bisect(fails, next, enough);
    return covers.test(least) ? Optional.empty() : Optional.of(Remedy.of("terminalRadius", least));
  }

  /** Returns the largest separation that gets routes in zones of the same size, or 0. */
  double largestSeparation() {
    return bisect(problem.separation(), 0, metres -> fits(metres, problem.terminalRadius()));
  }

  /** Returns the largest minSeparation above 0 that gets routes. */
  Optional<Remedy> largestMinSeparation() {
    double radius = problem.terminalRadius();
    // A separation caps the minSeparation, which then stays when the separation is put back.
    double found =
        bisect(
            problem.minSeparation(),
            0,
            metres ->
                fits(instance.withRule(metres, radius).withRule(problem.separation(), radius)));
    return found > 0 ? Optional.of(Remedy.of("minSeparation", found)) : Optional.empty();
  }

  /**
   * Returns the length nearest to {@code from} that works, or {@code to} if none before it does.
   */
  private static double bisect(double from, double to, DoublePredicate works) {
    double failing = from;
    double working = to;
    // The second term ends a search that closes in on 0.
    while (Math.abs(working - failing) > PRECISION * Math.max(working, Math.abs(to - from) / 16)) {
      double middle = Lengths.roundedDown((failing + working) / 2);
      if (works.test(middle)) {
        working = middle;
      } else {
        failing = middle;
      }
    }
    return working;
  }

  /**
   * Tells whether asking for a separation and a radius is sure to get routes by the same method.
   */
  boolean fits(double separation, double radius) {
    return fits(instance.withRule(separation, radius));
  }

  private boolean fits(Instance other) {
    if (ZoneCheck.shortage(other.problem()).isPresent()) {
      return false;
    }
    if (!problem.existing().isEmpty()
        && other.problem().terminalRadius() != problem.terminalRadius()) {
      // The buffers of existing lines end at the zones, so other zones make another surface.
      return Instance.of(ClosedSteps.applied(other.problem(), monitor), instance.budget(), monitor)
          .filter(anew -> new Trials(anew, request, wholeRaster, monitor).fits(anew))
          .isPresent();
    }
    if (request.method() == Method.DIAMOND || request.method() == Method.GREEDY) {
      return !new Search(
              other,
              request.method(),
              request.gridSize(),
              request.moves(),
              new Stopwatch(),
              monitor)
          .run()
          .isEmpty();
    }
    return other.greedySucceeds(monitor)
        || (anyRoutes.isPresent() && test(other).best().isPresent());
  }

  Incumbent test(Instance other) {
    return anyRoutes.orElseThrow().test(other, monitor);
  }

  Incumbent quick(double separation, double radius) {
    return anyRoutes.orElseThrow().retest(instance.withRule(separation, radius), monitor);
  }

  boolean isRuledOut(double separation, double radius) {
    Instance other = instance.withRule(separation, radius);
    return ZoneCheck.shortage(other.problem()).isPresent()
        || (test(other).impossible().orElse(null) instanceof Outcome.TooNarrow narrow
            && (wholeRaster || !narrow.atEdge()));
  }
}
