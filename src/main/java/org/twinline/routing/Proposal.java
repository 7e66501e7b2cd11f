package org.twinline.routing;

import java.util.List;
import org.twinline.surface.Polyline;

/**
 * Routes that a solver offers, before they are measured.
 *
 * @param resolution the side, in raster cells, of the coarsest cells that the solver relied on
 */
record Proposal(Method method, List<Polyline> routes, double resolution) {}
