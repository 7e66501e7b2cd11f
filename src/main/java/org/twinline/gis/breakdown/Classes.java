package org.twinline.gis.breakdown;

import java.util.List;
import org.twinline.routing.cost.Walk;

/** A layer that puts places into classes. */
public interface Classes {
  /** Adds a route, which lies on the grid that the layer was placed on, to a tally. */
  void add(Walk route, Tally tally);

  List<String> warnings();
}
