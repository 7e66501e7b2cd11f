package org.twinline.routing.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.twinline.routing.line.Snapping;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.problem.Loops;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** No route crosses itself, touches itself or runs back along itself. */
final class LoopRule implements RouteRule {
  /** Lets a vertex that lies on its own line but for rounding be found there. */
  private static final double ROUNDING_CELLS = 1e-9;

  @Override
  public Fault fault() {
    return Fault.MEETS_ITSELF;
  }

  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    return survey.ofEachLine(route -> loops(survey.ground(), survey.lines().get(route), tolerance));
  }

  /** Returns the stretches between two visits to one place, unless they stay within tolerance. */
  private static List<Stretch> loops(Ground ground, Polyline line, Tolerance tolerance) {
    if (!Loops.hasLoop(line)) {
      return List.of();
    }
    List<GridPoint> points = Snapping.together(List.of(line), ROUNDING_CELLS).get(0).points();
    Map<GridPoint, Integer> lastVisit = new HashMap<>();
    // A line that ends where it began is a ring, and that is no loop in it.
    int last = points.size() - (line.first().equals(line.last()) ? 2 : 1);
    IntStream.rangeClosed(0, last).forEach(i -> lastVisit.put(points.get(i), i));
    List<Stretch> loops = new ArrayList<>();
    for (int from = 0, to = 0; from <= last; from = to + 1) {
      GridPoint place = points.get(from);
      to = Math.max(from, lastVisit.getOrDefault(place, from));
      List<GridPoint> loop = points.subList(from, to + 1);
      if (loop.stream().anyMatch(at -> ground.distance(at, place) > 2 * tolerance.metres())) {
        loops.add(Stretch.of(ground, new Polyline(loop)));
      }
    }
    return loops;
  }
}
