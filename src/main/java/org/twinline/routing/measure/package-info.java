/**
 * The last word on routes, which shares no search with the solvers. Public for the planner's sake;
 * not an API.
 */
package org.twinline.routing.measure;
