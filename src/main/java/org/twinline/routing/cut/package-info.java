/**
 * The optimum along the raster's 8-neighbour grid, with a proof. Public for the search's sake; not
 * an API.
 *
 * <p>The grid is a planar graph once the crossings of its diagonals are vertices. Routes that do
 * not cross each other are then the contours of an integer <em>height</em> on its faces. Their cost
 * is the sum, over the edges, of the edge's cost times the difference in height across it. Two
 * routes pass between two points exactly when the heights there differ by two, so the separation
 * rule says that the heights at nearby points differ by at most one. Minimising a convex function
 * of height differences under such constraints is the dual of a minimum-cost flow problem.
 *
 * <h2>Steps</h2>
 *
 * <ol>
 *   <li>{@link org.twinline.routing.cut.Pruning} keeps the cells that routes under a cost threshold
 *       can use.
 *   <li>{@link org.twinline.routing.cut.dual.DualGraph} finds the faces of that region, and {@link
 *       org.twinline.routing.cut.dual.BranchCuts} make contours begin and end at the terminals.
 *   <li>{@link org.twinline.routing.cut.NetworkBuilder} builds the flow network, already solved for
 *       routes that need not keep apart.
 *   <li>{@link org.twinline.routing.cut.dual.ContourTracer} reads the routes off the heights.
 *   <li>{@link org.twinline.routing.cut.constraint.ConstraintGenerator} adds constraints wherever
 *       those routes are too close. There are far too many to add them all at the start.
 *   <li>{@link org.twinline.routing.cut.flow.BellmanFord} lowers the heights until they satisfy the
 *       constraints. If it meets a negative cycle, {@link
 *       org.twinline.routing.proof.InfeasibilityCertificate} checks that no routes fit.
 *   <li>{@link org.twinline.routing.cut.flow.PushRelabel} makes the heights optimal again by
 *       minimum cuts, starting from the flow of the last round.
 *   <li>{@link org.twinline.routing.proof.DualBound} has the flow verified, and says what it
 *       proves.
 * </ol>
 *
 * <p>{@link org.twinline.routing.cut.CuttingPlaneSolver} repeats steps 4 to 8 until the routes keep
 * the separation. An optimum under some of the constraints that satisfies the rest is the optimum
 * under all of them. {@link org.twinline.routing.cut.RestrictedProof} runs the whole for one
 * threshold, and {@link org.twinline.routing.cut.FeasibilityCheck} runs it without costs.
 *
 * <h2>What it builds on</h2>
 *
 * <ul>
 *   <li>Several surfaces that keep a set distance apart, as one minimum cut: K. Li, X. Wu, D. Z.
 *       Chen and M. Sonka, "Optimal surface segmentation in volumetric images: a graph-theoretic
 *       approach", IEEE TPAMI 28(1), 2006.
 *   <li>Convex costs on differences of integer potentials: R. K. Ahuja, D. S. Hochbaum and J. B.
 *       Orlin, "Solving the convex cost integer dual network flow problem", Management Science,
 *       2003.
 *   <li>Push-relabel: A. V. Goldberg and R. E. Tarjan, "A new approach to the maximum-flow
 *       problem", Journal of the ACM 35(4), 1988.
 *   <li>Global relabelling: B. V. Cherkassky and A. V. Goldberg, "On implementing the push-relabel
 *       method for the maximum flow problem", Algorithmica 19, 1997.
 *   <li>A planar flow from shortest-path distances: R. Hassin, "Maximum flow in (s,t) planar
 *       networks", Information Processing Letters 13(3), 1981.
 * </ul>
 */
package org.twinline.routing.cut;
