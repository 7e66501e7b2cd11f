package org.twinline.routing.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.twinline.routing.Doubt;
import org.twinline.routing.Request;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.measure.FreePassages;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/** What a planner should know about a valid answer before relying on it. */
public final class Warnings {
  /**
   * Existing lines that add more than this share to the cost have probably forced a long detour.
   */
  private static final double DEAR_WALLS = 0.25;

  private Warnings() {}

  /** {@code added} is the share that the existing lines are known to add to the cost. */
  public static List<String> of(
      Request request,
      Problem problem,
      Evaluation measured,
      Optional<Doubt> doubt,
      double added,
      Function<GridPoint, String> placeNames) {
    List<String> warnings = new ArrayList<>();
    if (added > DEAR_WALLS && request.prices().closeCost().isEmpty()) {
      warnings.add(
          "Keeping clear of the existing lines "
              + (Double.isFinite(added)
                  ? String.format(Locale.ROOT, "adds %,.0f%% to the cost", 100 * added)
                  : "makes all of the cost")
              + ", since routes may not cross them. Give a closeCost, the price of a kilometre near them, and routes will cross or follow them where that is cheaper.");
    }
    if (request.keepsApart() && zonesOverlap(problem)) {
      warnings.add(
          "The terminal zones of the start and the end overlap, so the routes may run together all the way. Give a smaller terminalRadius to keep them apart.");
    } else if (problem.routes() > 1 && measured.closest().isEmpty()) {
      warnings.add("The routes stay inside the terminal zones, where no separation applies.");
    }
    if (problem.terminalRadius() > request.terminalRadius()) {
      warnings.add(
          "The terminalRadius is "
              + Lengths.text(problem.terminalRadius())
              + ", since on cells of this size the routes could not part within the separation.");
    }
    if (request.bends().apply()) {
      warnings.add(
          "The bends were placed after the routes were found, and their places are not proven best.");
    }
    List<GridPoint> passages =
        measured.lines().stream()
            .flatMap(line -> FreePassages.of(problem.surface(), line).stream())
            .distinct()
            .toList();
    if (!passages.isEmpty()) {
      warnings.add(
          "A route passes for nothing between cells that are over a hundred times dearer and meet only at a corner, at "
              + placeNames.apply(passages.get(0))
              + (passages.size() > 1 ? " and " + (passages.size() - 1) + " more" : "")
              + ". If they stand for an unbroken line, seal it in the cost model, or price it as crossings.");
    }
    // The user chose the method and the rules for bends, so those causes need no warning.
    doubt
        .filter(cause -> cause != Doubt.NOT_TRIED && cause != Doubt.BENDS)
        .ifPresent(
            cause -> warnings.add("The answer is not proven optimal. " + cause.explanation()));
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
