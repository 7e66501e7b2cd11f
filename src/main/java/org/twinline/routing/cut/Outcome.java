package org.twinline.routing.cut;

import java.util.List;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** What the heights settled to in a region. */
public sealed interface Outcome {
  /** Routes that keep the rule; no routes in the region cost less than {@code bound}. */
  record Found(Draft draft, Bound bound) implements Outcome {
    public List<Polyline> routes() {
      return draft.routes();
    }
  }

  /**
   * No routes in the region keep the rule.
   *
   * @param bottleneck a point of the narrowest place found
   * @param atEdge whether the region's outer edge is one of the walls
   */
  record TooNarrow(GridPoint bottleneck, boolean atEdge) implements Outcome {}

  /** The flow was too slow to wait for; the rounds before it proved {@code bound}. */
  record Abandoned(Bound bound) implements Outcome {}

  /** Not every start is connected to an end of its own. */
  record CutOff() implements Outcome {}

  /**
   * Heights cannot express what is wrong with the {@code nearest} routes, as when routes from
   * separate terminals pass each other in opposite directions.
   */
  record Undecided(List<Polyline> nearest, Bound bound) implements Outcome {}
}
