package org.twinline.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/** What a planner should know about a valid answer before relying on it. */
final class Warnings {
  private Warnings() {}

  static List<String> of(
      Problem problem, Measurement measured, Optional<String> whyUnproven, boolean clipped) {
    List<String> warnings = new ArrayList<>();
    if (problem.routes() > 1 && zonesOverlap(problem)) {
      warnings.add(
          "The terminal zones of the start and the end overlap, so the routes may run together all"
              + " the way. Give a smaller terminalRadius to keep them apart.");
    } else if (problem.routes() > 1 && measured.closest().isEmpty()) {
      warnings.add("The routes stay inside the terminal zones, where no separation applies.");
    }
    whyUnproven.ifPresent(warnings::add);
    if (clipped) {
      warnings.add("Only the part of the raster round the terminals was searched.");
    }
    return warnings;
  }

  private static boolean zonesOverlap(Problem problem) {
    Ground ground = problem.surface().ground();
    for (GridPoint start : problem.terminals().starts()) {
      for (GridPoint end : problem.terminals().ends()) {
        if (ground.distance(start, end) <= 2 * problem.terminalRadius()) {
          return true;
        }
      }
    }
    return false;
  }
}
