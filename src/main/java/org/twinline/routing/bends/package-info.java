/**
 * Turns routes into lines that keep the rules for bends. It proves nothing, and is not an API.
 *
 * <ol>
 *   <li>{@link org.twinline.routing.bends.BendOptimiser} decides which route is shaped when, and
 *       how much room it leaves to the others.
 *   <li>{@code RouteShaper} shapes one route. A shortest-path tree tells it which cells a cheap
 *       line could use, and it lays lattices over those.
 *   <li>{@code HeadingSearch} finds the cheapest line on one lattice, by A* over points and
 *       headings. This is the state lattice of Pivtoraiko, Knepper and Kelly, <i>Journal of Field
 *       Robotics</i> 26(3), 2009, with straight legs as its {@code Moves}.
 *   <li>{@code BendAdjuster} then moves the bends off the lattice.
 * </ol>
 */
package org.twinline.routing.bends;
