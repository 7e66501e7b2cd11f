package org.twinline.routing.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.twinline.routing.Request;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/**
 * Finds zones whose rims are too short for the routes to leave them far enough apart, and zones
 * that leave no ground to the separation.
 */
final class ZoneCheck {
  /**
   * A zone that is too small.
   *
   * @param widest how far apart the routes can leave it
   * @param leastRadius the radius up to which that is too little
   */
  record Shortage(String terminal, double widest, double leastRadius) {}

  private ZoneCheck() {}

  static Optional<Shortage> shortage(Problem problem) {
    return problem.routes() == 1
        ? Optional.empty()
        : shortage("start", problem.terminals().starts(), problem)
            .or(() -> shortage("end", problem.terminals().ends(), problem));
  }

  /** Tells whether a chain of zones joins a start to an end, so that routes need never part. */
  static boolean coverTheWay(Problem problem) {
    Ground ground = problem.surface().ground();
    List<GridPoint> chain = new ArrayList<>(problem.terminals().starts());
    for (int i = 0; i < chain.size(); i++) {
      for (GridPoint centre : problem.zones().centres()) {
        if (!chain.contains(centre)
            && ground.distance(chain.get(i), centre) <= 2 * problem.terminalRadius()) {
          chain.add(centre);
        }
      }
    }
    return problem.terminals().ends().stream().anyMatch(chain::contains);
  }

  private static Optional<Shortage> shortage(String name, List<GridPoint> points, Problem problem) {
    Ground ground = problem.surface().ground();
    double radius = problem.terminalRadius();
    double separation = problem.separation();
    for (GridPoint one : points) {
      long sharing = points.stream().filter(one::equals).count();
      if (sharing > 1 && standApart(problem, one, one)) {
        // Evenly round the rim is as far apart as they can be. Six would need a perfect hexagon,
        // which no grid has.
        double perRadius = 2 * Math.sin(Math.PI / (double) sharing);
        if (perRadius * radius
            < separation * (1 + (sharing == Request.MOST_ROUTES ? 1 : -1) * Separation.TOLERANCE)) {
          return Optional.of(new Shortage(name, perRadius * radius, separation / perRadius));
        }
      }
      for (GridPoint other : points) {
        double between = ground.distance(one, other);
        if (!other.equals(one)
            && standApart(problem, one, other)
            && between + 2 * radius < separation * (1 - Separation.TOLERANCE)) {
          return Optional.of(new Shortage(name, between + 2 * radius, (separation - between) / 2));
        }
      }
    }
    return Optional.empty();
  }

  /** Tells whether no third zone meets those of two terminals, and so offers a covered way out. */
  private static boolean standApart(Problem problem, GridPoint one, GridPoint other) {
    Ground ground = problem.surface().ground();
    return problem.zones().centres().stream()
        .filter(third -> !third.equals(one) && !third.equals(other))
        .allMatch(
            third ->
                Math.min(ground.distance(third, one), ground.distance(third, other))
                    > 2 * problem.terminalRadius());
  }
}
