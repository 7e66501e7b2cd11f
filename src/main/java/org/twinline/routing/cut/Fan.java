package org.twinline.routing.cut;

import org.twinline.surface.GridPoint;

/**
 * Where a {@link Spreader} lays limits across a conflict. It names no face, so it serves in any
 * region of the surface.
 *
 * @param from the conflict's point on the lower route
 * @param to its point on the higher route
 * @param direction a step of one cell's length from the lower side to the higher
 * @param depth the cells by which the routes are too close
 */
record Fan(GridPoint from, GridPoint to, GridPoint direction, double depth) {}
