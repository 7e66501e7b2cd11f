package org.twinline.routing.rule;

/** The ways in which a route can break a rule. Each is a kind of stretch. */
public enum Fault {
  /** Nearer to another route than the separation, outside the zones. */
  TOO_CLOSE,
  /** Nearer to another route than the least separation, which holds inside the zones too. */
  TOO_CLOSE_IN_ZONE,
  /** Nearer to an existing line than its separation, where that has no price. */
  NEAR_EXISTING,
  /** In a barrier, or off the raster. */
  BARRIER,
  /** Between two barriers whose corners touch. */
  BETWEEN_BARRIERS,
  /** Within half the width of a barrier or of the raster's edge. */
  TOO_NARROW,
  SHARP_BEND,
  SHORT_LEG,
  SHALLOW_CROSSING,
  /** From one side of another route to the other. */
  CROSSES_ROUTE,
  /** In a loop: across itself, or back along itself. */
  MEETS_ITSELF
}
