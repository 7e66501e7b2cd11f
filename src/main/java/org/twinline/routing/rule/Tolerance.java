package org.twinline.routing.rule;

import org.twinline.routing.problem.Zones;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/**
 * How far lines may have moved since they were planned: by rounding, by reprojection, or where gaps
 * were closed. The planner's routes keep their rules exactly and no more, so without this allowance
 * they would fail their own check.
 *
 * @param metres how far one line may have moved
 * @param degrees how far that may have turned a leg that crosses a line
 */
public record Tolerance(double metres, double degrees) {
  /** For the planner's own lines, which may miss a rule only by {@link Separation#TOLERANCE}. */
  public static final Tolerance NONE = new Tolerance(0, 0);

  /** However uncertain the lines, no more than this share of a rule is forgiven. */
  private static final double LARGEST_SHARE = 0.05;

  /** Returns the least distance that counts as keeping a rule, when both sides may have moved. */
  double least(double rule) {
    return rule - slack(rule);
  }

  Exemptions widened(Exemptions exempt) {
    double radius = exempt.known().radius();
    return new Exemptions(
        new Zones(exempt.known().centres(), radius + slack(radius)), exempt.ends());
  }

  /** Returns how far two lines may have moved towards each other, in cells at a place. */
  double cellsAt(Ground ground, GridPoint place) {
    return 2 * metres / ground.shortestSide(place);
  }

  private double slack(double rule) {
    return Math.min(2 * metres, LARGEST_SHARE * rule);
  }
}
