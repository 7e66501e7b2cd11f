package org.twinline.routing.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.twinline.routing.line.Snapping;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.problem.RouteCrossings;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * No route passes from one side of another to the other. They may touch and run together.
 *
 * @param shared sites that routes may both pass through, and leave in any direction
 */
record RouteCrossingRule(List<GridPoint> shared) implements RouteRule {
  @Override
  public Fault fault() {
    return Fault.CROSSES_ROUTE;
  }

  /** Marks the first crossing of each two routes, on both. */
  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    List<Polyline> lines = survey.lines();
    List<List<GridPoint>> crossings =
        lines.stream().<List<GridPoint>>map(line -> new ArrayList<>()).toList();
    for (int a = 0; a < lines.size(); a++) {
      for (int b = 0; b < a; b++) {
        survey.monitor().checkpoint();
        double cells = tolerance.cellsAt(survey.ground(), lines.get(a).first());
        for (GridPoint at : crossing(lines.get(a), lines.get(b), cells).stream().toList()) {
          crossings.get(a).add(at);
          crossings.get(b).add(at);
        }
      }
    }
    return survey.atPoints(route -> crossings.get(route).stream());
  }

  /**
   * Rounding makes routes that run together weave across each other. So a crossing counts only if
   * it is still there once they are snapped together.
   */
  private Optional<GridPoint> crossing(Polyline one, Polyline other, double cells) {
    Predicate<GridPoint> atSite =
        at -> shared.stream().anyMatch(site -> site.cellsTo(at) < 2 * cells);
    Optional<GridPoint> exact = RouteCrossings.first(one, other, atSite);
    if (exact.isEmpty() || cells == 0) {
      return exact;
    }
    List<Polyline> snapped = Snapping.together(List.of(one, other), cells);
    return RouteCrossings.first(snapped.get(0), snapped.get(1), atSite);
  }
}
