package org.twinline.routing.rule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.line.ClosestApproach;
import org.twinline.routing.line.Stretch;
import org.twinline.surface.Polyline;

/** A route keeps each existing line's separation wherever both are outside the zones. */
record ExistingLinesRule(Exemptions zones, List<ExistingLine> walls) implements RouteRule {
  @Override
  public Fault fault() {
    return Fault.NEAR_EXISTING;
  }

  /** The verdict does not rest on the buffers that draw the stretches, since solvers use those. */
  @Override
  public boolean holds(Survey survey, Tolerance tolerance) {
    List<ExistingLine> least =
        walls.stream()
            .map(one -> new ExistingLine(one.name(), one.line(), tolerance.least(one.separation())))
            .toList();
    return tolerance.widened(zones).byZones(survey.lines()).entrySet().stream()
        .noneMatch(
            group ->
                ClosestApproach.isTooNear(
                    survey.ground(), group.getKey(), least, group.getValue(), survey.monitor()));
  }

  /** The tolerance decides whether the rule is broken, but is not taken off the stretches. */
  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    if (holds(survey, tolerance)) {
      return survey.ofEachLine(route -> List.of());
    }
    Map<Polyline, List<Stretch>> near = new HashMap<>();
    zones
        .byZones(survey.lines())
        .forEach(
            (exempt, lines) -> {
              var each = Stretch.near(survey.ground(), exempt, lines, walls, survey.monitor());
              IntStream.range(0, lines.size()).forEach(i -> near.put(lines.get(i), each.get(i)));
            });
    return survey.lines().stream().map(near::get).toList();
  }
}
