package org.twinline.routing;

import java.util.List;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/** Refuses zones whose rims are too short for the routes to leave them far enough apart. */
final class ZoneCheck {
  private ZoneCheck() {}

  static void requireRoom(Problem problem) {
    if (problem.routes() > 1) {
      requireRoom("start", problem.terminals().starts(), problem);
      requireRoom("end", problem.terminals().ends(), problem);
    }
  }

  private static void requireRoom(String name, List<GridPoint> points, Problem problem) {
    Ground ground = problem.surface().ground();
    double radius = problem.terminalRadius();
    for (GridPoint one : points) {
      long sharing = points.stream().filter(one::equals).count();
      if (sharing > 1 && standApart(problem, one, one)) {
        // Evenly round the rim is as far apart as they can be.
        double perRadius = 2 * Math.sin(Math.PI / (double) sharing);
        require(name, problem, perRadius * radius, problem.separation() / perRadius);
      }
      for (GridPoint other : points) {
        if (!other.equals(one) && standApart(problem, one, other)) {
          double between = ground.distance(one, other);
          require(name, problem, between + 2 * radius, (problem.separation() - between) / 2);
        }
      }
    }
  }

  /** Tells whether no third zone meets those of two terminals, and so offers a covered way out. */
  private static boolean standApart(Problem problem, GridPoint one, GridPoint other) {
    Ground ground = problem.surface().ground();
    return problem.terminals().distinct().stream()
        .filter(third -> !third.equals(one) && !third.equals(other))
        .allMatch(
            third ->
                Math.min(ground.distance(third, one), ground.distance(third, other))
                    > 2 * problem.terminalRadius());
  }

  private static void require(String name, Problem problem, double widest, double leastRadius) {
    if (widest < problem.separation() * (1 - Measurement.TOLERANCE)) {
      throw new NoRoutesException(
          NoRoutesException.Reason.SEPARATION_DOES_NOT_FIT,
          "A terminalRadius of "
              + Lengths.text(problem.terminalRadius())
              + " is too small for a separation of "
              + Lengths.text(problem.separation())
              + ": the routes can leave the "
              + name
              + "'s zone at most "
              + Lengths.text(Lengths.roundedDown(widest))
              + " apart. Give a terminalRadius above "
              + Lengths.text(leastRadius)
              + ", or a smaller separation.");
    }
  }
}
