package org.twinline.routing.rule;

import java.util.List;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.problem.Separation;

/** No straight stretch is shorter than some metres. */
record LegRule(double metres) implements RouteRule {
  @Override
  public Fault fault() {
    return Fault.SHORT_LEG;
  }

  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    double least = tolerance.least(metres) * (1 - Separation.TOLERANCE);
    return survey.ofEachLine(
        route ->
            metres == 0
                ? List.of()
                : survey.legs(route).legs().stream().filter(leg -> leg.metres() < least).toList());
  }
}
