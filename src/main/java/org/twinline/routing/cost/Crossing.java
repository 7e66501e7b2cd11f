package org.twinline.routing.cost;

import org.twinline.routing.Prices;
import org.twinline.surface.GridPoint;

/**
 * A place at which a route passes from one side of a line to the other.
 *
 * @param shortfall the degrees by which it misses the least angle that is allowed there, or 0
 */
public record Crossing(Prices.Line line, GridPoint at, double shortfall) {}
