/**
 * The optimum along the raster's 8-neighbour grid, by minimum cuts.
 *
 * <p>Routes that do not cross are the contours of a whole-number height on the faces between the
 * grid's edges. Their cost is a sum of height differences times edge costs, and their separation a
 * set of limits on height differences, so the best heights are the dual of a cheapest circulation.
 * The limits are far too many to list; they are added where an answer breaks them, and the flow is
 * kept from one round to the next. Public for the planner's sake; not an API.
 */
package org.twinline.routing.cut;
