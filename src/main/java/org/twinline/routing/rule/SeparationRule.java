package org.twinline.routing.rule;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.problem.Separation;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.Polyline;

/** Two routes keep a distance from each other wherever both are outside the zones. */
record SeparationRule(Fault fault, Exemptions zones, double metres) implements RouteRule {
  /** Some of the lines, by their numbers, and the zones that count between one and the rest. */
  private record Group(Zones zones, List<Integer> routes) {}

  /** The verdict does not rest on the buffers that draw the stretches, since solvers use those. */
  @Override
  public boolean holds(Survey survey, Tolerance tolerance) {
    double least = tolerance.least(metres) * (1 - Separation.TOLERANCE);
    return metres == 0
        || survey
            .closest(tolerance.widened(zones), metres)
            .filter(at -> at.metres() < least)
            .isEmpty();
  }

  /** The tolerance decides whether the rule is broken, but is not taken off the stretches. */
  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    if (holds(survey, tolerance)) {
      return survey.ofEachLine(route -> List.of());
    }
    Map<Group, List<List<Stretch>>> measured = new HashMap<>();
    return survey.ofEachLine(
        route ->
            Stretch.union(
                survey.ground(),
                survey.lines().get(route),
                groups(survey, route).stream()
                    .map(
                        group ->
                            measured
                                .computeIfAbsent(group, any -> tooClose(survey, group))
                                .get(group.routes.indexOf(route)))
                    .toList()));
  }

  /** Usually the same zones count between all routes, and there is one group of them all. */
  private List<Group> groups(Survey survey, int route) {
    List<Polyline> lines = survey.lines();
    Map<Zones, Set<Integer>> byZones = new LinkedHashMap<>();
    for (int other = 0; other < lines.size(); other++) {
      if (other != route) {
        Zones between = zones.between(survey.ground(), lines.get(route), lines.get(other));
        byZones.computeIfAbsent(between, any -> new TreeSet<>(Set.of(route))).add(other);
      }
    }
    return byZones.entrySet().stream()
        .map(group -> new Group(group.getKey(), List.copyOf(group.getValue())))
        .toList();
  }

  private List<List<Stretch>> tooClose(Survey survey, Group group) {
    List<Polyline> lines = group.routes.stream().map(survey.lines()::get).toList();
    return Stretch.tooClose(
        survey.ground(), group.zones, metres, lines, List.of(), survey.monitor());
  }
}
