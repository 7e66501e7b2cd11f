package org.twinline.routing.rule;

import java.util.List;
import org.twinline.routing.line.Stretch;

/** No route passes between two barriers whose corners touch. */
final class BarrierCornerRule implements RouteRule {
  @Override
  public Fault fault() {
    return Fault.BETWEEN_BARRIERS;
  }

  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    return survey.atPoints(route -> survey.walks().get(route).squeezes().stream());
  }
}
