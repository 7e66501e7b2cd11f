package org.twinline.routing.rule;

import java.util.List;
import org.twinline.routing.line.Stretch;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** No route enters a barrier or leaves the raster. */
final class BarrierRule implements RouteRule {
  /** A route this briefly in a barrier begins on its edge, and has been rounded into it. */
  private static final double BRIEFEST_METRES = 0.05;

  private static final double BRIEFEST_CELLS = 0.01;

  @Override
  public Fault fault() {
    return Fault.BARRIER;
  }

  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    return survey.ofEachLine(
        route ->
            survey.walks().get(route).barred(survey.ground()).stream()
                .filter(
                    stretch ->
                        tolerance.equals(Tolerance.NONE)
                            || !isRounding(stretch, survey.lines().get(route), survey.ground()))
                .toList());
  }

  private static boolean isRounding(Stretch barred, Polyline line, Ground ground) {
    return barred.metres()
            <= Math.min(BRIEFEST_METRES, BRIEFEST_CELLS * ground.shortestSide(line.first()))
        && (barred.line().first().equals(line.first()) || barred.line().last().equals(line.last()));
  }
}
