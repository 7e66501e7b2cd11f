package org.twinline.routing.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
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
    double[] cells =
        lines.stream()
            .mapToDouble(line -> tolerance.cellsAt(survey.ground(), line.first()))
            .toArray();
    List<SortedMap<Integer, GridPoint>> exact =
        RouteCrossings.amongAll(lines, route -> atSite(cells[route]), survey.monitor());
    for (int a = 0; a < lines.size(); a++) {
      for (Map.Entry<Integer, GridPoint> crossed : exact.get(a).entrySet()) {
        survey.monitor().checkpoint();
        int b = crossed.getKey();
        Optional<GridPoint> crossing =
            cells[a] == 0
                ? Optional.of(crossed.getValue())
                : onceSnapped(lines.get(a), lines.get(b), cells[a]);
        for (GridPoint at : crossing.stream().toList()) {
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
  private Optional<GridPoint> onceSnapped(Polyline one, Polyline other, double cells) {
    List<Polyline> snapped = Snapping.together(List.of(one, other), cells);
    return RouteCrossings.first(snapped.get(0), snapped.get(1), atSite(cells));
  }

  private Predicate<GridPoint> atSite(double cells) {
    return at -> shared.stream().anyMatch(site -> site.cellsTo(at) < 2 * cells);
  }
}
