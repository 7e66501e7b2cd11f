package org.twinline.routing.measure;

import java.util.List;
import java.util.Optional;
import org.twinline.routing.Approach;
import org.twinline.routing.cost.Charges;
import org.twinline.routing.cost.Crossing;
import org.twinline.routing.line.Stretch;

/**
 * How some routes lie to each other inside the zones, and to the lines around them.
 *
 * @param charges what each route pays beyond the raster's cells
 * @param crossings of all routes
 * @param toExisting where they come closest to an existing line outside the zones
 * @param inZones where they come closest to each other beyond the inner zones, if they were to keep
 *     a {@code minSeparation}
 * @param together the stretches in which they touch or run together
 */
public record Surroundings(
    List<Charges> charges,
    List<Crossing> crossings,
    Optional<Approach> toExisting,
    Optional<Approach> inZones,
    List<Stretch> together) {

  /** Returns what all routes pay together. */
  public Charges total() {
    return charges.stream().reduce(Charges.NONE, Charges::plus);
  }
}
