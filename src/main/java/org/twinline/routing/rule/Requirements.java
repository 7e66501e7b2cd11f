package org.twinline.routing.rule;

import java.util.List;
import org.twinline.routing.BendRules;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.GridPoint;

/**
 * What is asked of some routes. Lengths are in ground metres, and 0 where there is no such rule.
 *
 * @param zones where the {@code separation} and the distance to existing lines lapse
 * @param innerZones where even the {@code minSeparation} lapses
 * @param walls the existing lines that must be kept clear of
 */
public record Requirements(
    Exemptions zones,
    double separation,
    Exemptions innerZones,
    double minSeparation,
    List<GridPoint> shared,
    List<ExistingLine> walls,
    double width,
    BendRules bends) {
  /** A problem has no {@code width}: the cells that it rules out are barriers of the surface. */
  public static Requirements of(Problem problem, BendRules bends) {
    return new Requirements(
        Exemptions.of(problem.zones()),
        problem.separation(),
        Exemptions.of(problem.innerZones()),
        problem.minSeparation(),
        problem.shared(),
        problem.existing(),
        0,
        bends);
  }

  /** Lists the rules. This is the one place that knows them all. */
  public List<RouteRule> rules() {
    return List.of(
        new SeparationRule(Fault.TOO_CLOSE, zones, separation),
        new SeparationRule(Fault.TOO_CLOSE_IN_ZONE, innerZones, minSeparation),
        new ExistingLinesRule(zones, walls),
        new BarrierRule(),
        new BarrierCornerRule(),
        new WidthRule(width),
        new TurnRule(bends.maxTurn()),
        new LegRule(bends.minLeg()),
        new CrossingAngleRule(),
        new RouteCrossingRule(shared),
        new LoopRule());
  }
}
