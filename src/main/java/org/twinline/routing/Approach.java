package org.twinline.routing;

import org.twinline.surface.GridPoint;

/** The two points, on different routes and outside the terminal zones, that lie closest. */
public record Approach(GridPoint from, GridPoint to, double metres) {}
