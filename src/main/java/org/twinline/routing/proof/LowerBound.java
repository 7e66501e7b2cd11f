package org.twinline.routing.proof;

import java.util.Optional;
import org.twinline.routing.Doubt;

/**
 * Lower bounds on the total cost of routes along the grid.
 *
 * @param proven holds for all routes that keep the separation
 * @param uncoiled holds only for sets in which no route loops right round a terminal; see {@link
 *     CoilBound}
 * @param obstacle what kept the proof from its end, as noted by the step that met it
 */
public record LowerBound(double proven, double uncoiled, Optional<Doubt> obstacle) {
  public static LowerBound of(double cost) {
    return new LowerBound(cost, cost, Optional.empty());
  }

  /** Returns the higher of each bound, with the obstacle of the later attempt. */
  public LowerBound then(LowerBound later) {
    return new LowerBound(
        Math.max(proven, later.proven), Math.max(uncoiled, later.uncoiled), later.obstacle);
  }

  /** Returns these bounds with an obstacle, unless the attempt has met one already. */
  public LowerBound stoppedBy(Doubt cause) {
    return new LowerBound(proven, uncoiled, Optional.of(obstacle.orElse(cause)));
  }
}
