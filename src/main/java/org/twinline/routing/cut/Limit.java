package org.twinline.routing.cut;

import org.twinline.surface.GridPoint;

/**
 * An arc which says that at most one route passes between two points.
 *
 * @param allowance the most that the upper node may lie above the lower
 * @param spread how far from those points, in metres, the faces that it binds may lie
 * @param sound whether it is known to follow from the separation rule; see {@link Soundness}
 */
record Limit(
    int lower,
    int upper,
    int allowance,
    GridPoint from,
    GridPoint to,
    double spread,
    boolean sound) {}
