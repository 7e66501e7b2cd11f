/**
 * Which solvers are tried, and in what order: start at {@link org.twinline.routing.search.Search}.
 * Public for the planner's sake; not an API.
 */
package org.twinline.routing.search;
