package org.twinline.routing.cut;

import java.util.List;
import org.twinline.routing.proof.LowerBound;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** How a solve in one region ended. */
public sealed interface Outcome {
  /** Routes that keep the rule; no routes in the region cost less than {@code bound}. */
  record Found(WarmStart warmStart, LowerBound bound) implements Outcome {
    public List<Polyline> routes() {
      return warmStart.routes();
    }
  }

  /**
   * It is proven that no routes in the region keep the separation.
   *
   * @param bottleneck a point of the narrowest place found
   * @param atEdge whether the proof relies on the region's outer edge, so that a larger region
   *     might still hold routes
   */
  record TooNarrow(GridPoint bottleneck, boolean atEdge) implements Outcome {}

  /** The flow was too slow to wait for; the rounds before it proved {@code bound}. */
  record Abandoned(LowerBound bound) implements Outcome {}

  /** Not every start is connected to an end of its own. */
  record Disconnected() implements Outcome {}

  /**
   * The {@code nearest} routes are still too close, but no constraint on heights can exclude them.
   * That happens when routes from separate terminals pass each other in opposite directions.
   */
  record Undecided(List<Polyline> nearest, LowerBound bound) implements Outcome {}
}
