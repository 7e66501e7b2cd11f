package org.twinline.routing;

import org.twinline.InvalidInputException;

/**
 * How routes are to be shaped once they are found.
 *
 * @param turnCost the price of one bend, in the unit of the total cost
 * @param maxTurn the sharpest bend, in degrees on the ground
 * @param minLeg the shortest straight stretch, in ground metres
 */
public record BendRules(double turnCost, double maxTurn, double minLeg) {
  public static final BendRules NONE = new BendRules(0, 180, 0);

  public BendRules {
    if (!(turnCost >= 0 && turnCost <= Float.MAX_VALUE)) {
      throw new InvalidInputException("turnCost must be a finite price that is not negative.");
    }
    if (!(maxTurn >= 0 && maxTurn <= 180)) {
      throw new InvalidInputException(
          "maxTurn must be from 0 to 180 degrees, where 0 is straight on.");
    }
    if (!(minLeg >= 0 && Double.isFinite(minLeg))) {
      throw new InvalidInputException(
          "minLeg must be a finite length that is not negative, such as 600m.");
    }
  }

  /** Tells whether there is anything to do. */
  public boolean apply() {
    return turnCost > 0 || limitsTurns() || minLeg > 0;
  }

  public boolean limitsTurns() {
    return maxTurn < NONE.maxTurn;
  }
}
