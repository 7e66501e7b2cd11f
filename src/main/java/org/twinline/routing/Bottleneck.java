package org.twinline.routing;

import org.twinline.Monitor;
import org.twinline.routing.cut.Feasibility;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.GridPoint;

/**
 * The narrowest place of a problem whose separation does not fit, found by bisection.
 *
 * @param widest the largest separation for which routes were found; 0 if there is none
 * @param radius the terminal radius that they were found with
 */
record Bottleneck(GridPoint point, double widest, double radius) {
  private static final double PRECISION = 0.002;

  /** Less than half, because a trial that fails ends far sooner than one that finds routes. */
  private static final double STRIDE = 0.25;

  /** Routes on neighbouring lines of the grid are further apart than this many cells. */
  private static final double LEAST_CELLS = 0.25;

  /**
   * Searches below the problem's separation. If the radius was left to follow the separation it
   * shrinks with it, so that the result can be asked for as it stands.
   */
  static Bottleneck find(
      Problem problem,
      Feasibility feasibility,
      GridPoint first,
      boolean radiusFollows,
      Monitor monitor) {
    double cell = problem.surface().ground().stepLength(first, 1, 0);
    GridPoint point = first;
    double fits = 0;
    double fails = problem.separation();
    // A zone must hold a few cells for routes to part inside it.
    double least = radiusFollows ? 2 * cell : LEAST_CELLS * cell;
    for (int trial = 1; fails - fits > PRECISION * fails && fails > least; trial++) {
      double separation = Lengths.roundedDown(fails - STRIDE * (fails - fits));
      if (separation <= fits) {
        break;
      }
      monitor.progress("Finding the largest separation that fits", trial / (trial + 5.0));
      double radius = radiusFollows ? separation : problem.terminalRadius();
      Outcome outcome =
          feasibility.test(
              new Problem(problem.surface(), problem.terminals(), separation, radius),
              monitor.part(0, 0));
      if (outcome instanceof Outcome.Found) {
        fits = separation;
        least = 0;
      } else {
        fails = separation;
        point = outcome instanceof Outcome.TooNarrow narrow ? narrow.bottleneck() : point;
      }
    }
    if (radiusFollows && (fits == 0 || isByZone(problem, point, fits))) {
      // The zone's own rim is what binds, and it would bind at any scale.
      Bottleneck fixed = find(problem, feasibility, first, false, monitor);
      return fixed.widest > fits * 1.25 ? fixed : new Bottleneck(point, fits, fits);
    }
    return new Bottleneck(point, fits, radiusFollows ? fits : problem.terminalRadius());
  }

  private static boolean isByZone(Problem problem, GridPoint point, double radius) {
    Problem shrunk = new Problem(problem.surface(), problem.terminals(), radius, radius);
    return shrunk.rule().outsideZones(problem.surface().ground().position(point)) <= 0;
  }
}
