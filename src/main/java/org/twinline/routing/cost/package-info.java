/**
 * What a route costs: each cell's value times the length in it, plus a {@link
 * org.twinline.routing.cost.CostTerm} for each further price.
 *
 * <p>{@link org.twinline.routing.cost.CostSum} lists the terms of a request and adds them up. It is
 * put on a {@link org.twinline.surface.CostSurface}, which is all that solvers ask, so they know no
 * term by name. In a cell that no term reaches they multiply value and length themselves, which is
 * several times quicker.
 *
 * <p>An evaluation does not use the table that the solvers read. It adds up the cells by a {@link
 * org.twinline.routing.cost.Walk}, and asks each term for the price of the whole route. Not an API.
 */
package org.twinline.routing.cost;
