/**
 * Turns routes along a grid into any-angle lines with few vertices, by changes that are no dearer
 * and keep the separation. Public for the planner's sake; not an API.
 */
package org.twinline.routing.straight;
