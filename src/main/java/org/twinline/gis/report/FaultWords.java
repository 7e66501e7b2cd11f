package org.twinline.gis.report;

import org.twinline.routing.rule.Fault;

/**
 * How the report of a check gives one kind of fault.
 *
 * @param rule the name of the rule that it breaks
 * @param key of a route's total: metres if it ends in {@code _m}, and otherwise a count
 * @param phrase follows that total in the summary
 */
record FaultWords(String rule, String key, String phrase) {
  static FaultWords of(Fault fault) {
    return switch (fault) {
      case TOO_CLOSE -> new FaultWords("separation", "too_close_m", "too close");
      case TOO_CLOSE_IN_ZONE ->
          new FaultWords(
              "separation inside the zones", "too_close_in_zone_m", "too close in the zones");
      case NEAR_EXISTING ->
          new FaultWords("separation from existing lines", "close_m", "near existing lines");
      case BARRIER -> new FaultWords("barriers", "barrier_m", "in barriers");
      case BETWEEN_BARRIERS -> new FaultWords("barriers", "barrier_corners", "barrier corner");
      case TOO_NARROW -> new FaultWords("width", "too_narrow_m", "too narrow");
      case SHARP_BEND -> new FaultWords("sharpest bend", "sharp_bends", "sharp bend");
      case SHORT_LEG -> new FaultWords("shortest leg", "short_legs", "short leg");
      case SHALLOW_CROSSING ->
          new FaultWords("crossing angle", "shallow_crossings", "shallow crossing");
      case CROSSES_ROUTE ->
          new FaultWords("routes may not cross", "routes_crossed", "crossed route");
      case MEETS_ITSELF -> new FaultWords("a route may not meet itself", "loops", "loop");
    };
  }

  boolean isLength() {
    return key.endsWith("_m");
  }
}
