/**
 * From a {@link org.twinline.routing.Request} on a cost raster to a measured {@link
 * org.twinline.routing.Plan}, through {@link org.twinline.routing.Planner}.
 *
 * <p>Points are in the raster's grid coordinates and lengths in ground metres. Solvers only propose
 * routes; whatever is returned has passed a measurement that shares no search code with them. The
 * same request gives the same plan on any number of threads, and swapping its starts and ends gives
 * the same lines reversed.
 */
package org.twinline.routing;
