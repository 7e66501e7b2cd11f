package org.twinline.gis.result;

import java.util.List;
import org.twinline.routing.Plan;
import org.twinline.surface.Bends;
import org.twinline.surface.Ground;

/**
 * A plan with its bends, which is what the outputs say about it.
 *
 * @param turns the bends of each route
 * @param turnCost the price of one
 */
public record PlanWithBends(Plan plan, List<Integer> turns, double turnCost) {
  public static PlanWithBends of(Plan plan, Ground ground, double turnCost) {
    return new PlanWithBends(
        plan,
        plan.routes().stream().map(route -> Bends.count(ground, route.line())).toList(),
        turnCost);
  }

  public int allTurns() {
    return turns.stream().mapToInt(Integer::intValue).sum();
  }

  public double allTurnsCost() {
    return allTurns() * turnCost;
  }
}
