/**
 * The diamond embedding of Jha, Song and Zinchenko (Systems 12(4):117, 2024): two routes advance
 * together over the levels of a lattice, and one sweep finds the cheapest pair that keeps a gap on
 * every level. Public for the planner's sake; not an API.
 *
 * <p>{@code Lattice} lays the levels on the ground. A {@code Course} prices one route's edges on it
 * as a {@code Track}, with a {@code Portal} at each terminal. {@code Sweep} finds the cheapest pair
 * on two tracks, and {@code Repair} turns its gap along levels into the true separation.
 */
package org.twinline.routing.diamond;
