package org.twinline.routing.grid;

import org.twinline.surface.Window;

/**
 * The former name of a {@link LeewayGrid}.
 *
 * @deprecated Everywhere else a corridor is a right-of-way.
 */
@Deprecated
public interface Corridor {
  double cheapest();

  Window window();

  float percent(int col, int row);
}
