/**
 * Shortest paths along the raster's 8-neighbour grid, and buffer-and-reroute built on them. Public
 * for the other solvers' sake; not an API.
 */
package org.twinline.routing.grid;
