package org.twinline.routing.bends;

import java.util.List;
import org.twinline.routing.BendRules;
import org.twinline.routing.problem.CostScale;
import org.twinline.routing.problem.Loops;
import org.twinline.surface.Bends;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Metric;
import org.twinline.surface.Polyline;

/** What the searches minimise, and the limits on turns and legs in the form that they test. */
final class Objective {
  /** Lines keep this far inside the limits, so that they still pass once reprojected. */
  private static final double TURN_MARGIN_DEGREES = 0.01;

  private static final double LEG_MARGIN = 5e-4;

  /** Lets a turn or a leg that equals its limit but for rounding count as equal. */
  private static final double ROUNDING = 1e-9;

  private final CostSurface surface;
  private final BendRules rules;
  private final double turnCost;
  private final double leastCosine;
  private final double leastLeg;

  private Objective(CostSurface surface, BendRules rules, double turnCost, boolean margins) {
    this.surface = surface;
    this.rules = rules;
    this.turnCost = turnCost;
    double degrees =
        Math.min(rules.maxTurn(), Loops.DOUBLING_BACK) - (margins ? TURN_MARGIN_DEGREES : 0);
    leastCosine = StrictMath.cos(Math.toRadians(Math.max(0, degrees))) - ROUNDING;
    leastLeg = Math.max(1e-6, rules.minLeg() * (1 + (margins ? LEG_MARGIN : -ROUNDING)));
  }

  /** Returns the objective for lines that are to replace some unshaped routes. */
  static Objective of(CostSurface surface, BendRules rules, List<Polyline> routes) {
    // With no price on bends, one must still save a hundredth of a cell's cost to be worth having.
    double cells = routes.stream().mapToDouble(route -> route.toJts().getLength()).sum();
    double leastTurnCost =
        Math.max(
            1e-9 * surface.leastStepCost(),
            1e-2 * CostScale.of(surface, routes).ordinary() / cells);
    return new Objective(surface, rules, Math.max(rules.turnCost(), leastTurnCost), true);
  }

  /**
   * Returns this objective for a pass that only a turn or a leg right at its limit gets through.
   */
  Objective withoutMargins() {
    return new Objective(surface, rules, turnCost, false);
  }

  CostSurface surface() {
    return surface;
  }

  BendRules rules() {
    return rules;
  }

  /** Returns the price of a bend, which is never zero. */
  double turnCost() {
    return turnCost;
  }

  /** Returns the shortest leg, in ground metres. */
  double leastLeg() {
    return leastLeg;
  }

  /** Tells whether a line may turn from one offset to another, where a given scale holds. */
  boolean allowsTurn(Metric metric, double inX, double inY, double outX, double outY) {
    return metric.dot(inX, inY, outX, outY)
        >= leastCosine
            * Math.sqrt(metric.dot(inX, inY, inX, inY) * metric.dot(outX, outY, outX, outY));
  }

  /** Returns the cost of a line together with that of its bends. */
  double price(Polyline line) {
    return surface.integral(line) + turnCost * Bends.count(surface.ground(), line);
  }

  double price(List<Polyline> lines) {
    return lines.stream().mapToDouble(this::price).sum();
  }
}
