package org.twinline.routing;

import org.twinline.InvalidInputException;
import org.twinline.surface.Polyline;

/**
 * A line that is already built, in grid coordinates.
 *
 * @param name how messages call it, as in "existing line 3"
 * @param separation the ground metres that new routes keep from it outside the zones
 */
public record ExistingLine(String name, Polyline line, double separation) {
  public ExistingLine {
    if (!(separation > 0 && Double.isFinite(separation))) {
      throw new InvalidInputException(
          "existingSeparation must be greater than zero, and is not for " + name + ".");
    }
  }
}
