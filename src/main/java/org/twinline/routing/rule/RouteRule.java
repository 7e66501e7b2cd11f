package org.twinline.routing.rule;

import java.util.List;
import org.twinline.routing.line.Stretch;

/** One rule. Given lines and a tolerance, it finds the stretches that break it. */
public interface RouteRule {
  Fault fault();

  /** Returns, for each line, the stretches that break the rule. */
  List<List<Stretch>> breaches(Survey survey, Tolerance tolerance);

  /** A rule overrides this if the verdict is quicker to find than the stretches. */
  default boolean holds(Survey survey, Tolerance tolerance) {
    return breaches(survey, tolerance).stream().allMatch(List::isEmpty);
  }
}
