/**
 * The diamond embedding of Jha, Song and Zinchenko (Systems 12(4):117, 2024): two routes advance
 * together over the levels of a lattice, and one sweep finds the cheapest pair that keeps a gap on
 * every level. Public for the planner's sake; not an API.
 *
 * <ol>
 *   <li>{@code Lattice} lays the levels on the ground.
 *   <li>{@code RouteGraph} prices the diamond graph of one route, with a {@code TerminalSubgraph}
 *       at each end, and stores it as a {@code LevelGraph}.
 *   <li>{@code Embedding} is the paper's 3D graph, whose vertices are pairs of nodes of two such
 *       graphs.
 *   <li>{@code Sweep} finds the cheapest path through that by dynamic programming, and {@code
 *       Traceback} recovers its two routes.
 *   <li>{@code SeparationRepair} turns their gap along the levels into the true separation.
 * </ol>
 */
package org.twinline.routing.diamond;
