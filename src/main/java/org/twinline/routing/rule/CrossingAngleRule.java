package org.twinline.routing.rule;

import java.util.List;
import org.twinline.routing.cost.Crossing;
import org.twinline.routing.line.Stretch;

/** No line is crossed at less than the least angle. */
final class CrossingAngleRule implements RouteRule {
  @Override
  public Fault fault() {
    return Fault.SHALLOW_CROSSING;
  }

  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    return survey.atPoints(
        route ->
            survey.costs().crossings(survey.lines().get(route)).stream()
                .filter(crossing -> crossing.shortfall() > tolerance.degrees())
                .map(Crossing::at));
  }
}
