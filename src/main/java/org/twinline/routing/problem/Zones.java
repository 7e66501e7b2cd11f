package org.twinline.routing.problem;

import java.util.List;
import org.twinline.surface.GridPoint;

/**
 * The discs in which lines may meet.
 *
 * @param radius in ground metres
 */
public record Zones(List<GridPoint> centres, double radius) {
  public static final Zones NONE = new Zones(List.of(), 0);

  public Zones {
    centres = centres.stream().distinct().toList();
  }
}
