/**
 * What is proven about an answer. The {@link org.twinline.routing.proof.Certificate} gathers the
 * lower bounds, and is the only source of {@code optimal}, {@code gap_pct} and {@code doubt}.
 * Public for the search's sake; not an API.
 *
 * <h2>The steps on which {@code optimal} rests</h2>
 *
 * <p>An answer is optimal if it keeps the rules and costs no more than a lower bound on all routes
 * along the grid. Steps 1, 6 and 7 are checks at run time. The others are arguments, whose code the
 * tests compare with exhaustive search.
 *
 * <ol>
 *   <li><b>The answer</b> is measured by {@link org.twinline.routing.measure}, which shares no
 *       search with the solvers.
 *   <li><b>The relaxation.</b> No routes cost less than they would without the separation. {@link
 *       org.twinline.routing.grid.Relaxation} finds that by shortest paths.
 *   <li><b>The window.</b> Only a part of a large raster is read. A route that leaves it pays at
 *       least for the way from a start to the rim and from the rim to an end, which caps the bound.
 *   <li><b>The pruning threshold.</b> {@link org.twinline.routing.cut.Pruning} drops only cells
 *       that no routes under a threshold can use, so the threshold caps the bound of each cut. If
 *       no routes fit in the cells that are left, the threshold is the bound.
 *   <li><b>The constraints.</b> Routes are the contours of heights on the {@link
 *       org.twinline.routing.cut.dual.DualGraph}, and legal ones satisfy each constraint that
 *       {@link org.twinline.routing.cut.constraint.ConstraintValidity} accepts. A round in which
 *       any other constraint carries flow proves nothing.
 *   <li><b>The flow.</b> {@link org.twinline.routing.proof.FlowVerifier} checks that it is
 *       conserved, keeps its capacities, and runs only on real edges and constraints.
 *   <li><b>The dual value</b> of that flow must reach the cost of the round's routes. If this or
 *       step 6 fails, {@link org.twinline.routing.proof.DualBound} gives no bound for the round.
 *   <li><b>Rounding.</b> The flow is in integers, and {@link
 *       org.twinline.routing.cut.dual.IntegerCosts} lowers the bound by what that can hide.
 *   <li><b>Coils.</b> With separate terminals, a legal route may loop round one and violate a
 *       constraint all by itself. {@link org.twinline.routing.proof.CoilBound} lowers the bound to
 *       what such routes might cost.
 *   <li><b>The tolerance</b> is a millionth of the cost of ordinary ground; see {@link
 *       org.twinline.routing.problem.CostScale}.
 * </ol>
 *
 * <h2>The steps on which "no routes" rests</h2>
 *
 * <ol>
 *   <li>Terminals are cut off if a shortest-path tree runs out of cells, and zones are too small if
 *       their geometry says so. Neither involves the cut, and neither is checked a second time.
 *   <li>Otherwise the constraints contradict each other round a cycle. {@link
 *       org.twinline.routing.proof.FlowVerifier#isNegative} adds it up again from the constraints
 *       that were added.
 *   <li>That is a proof if the terminals are shared and all those constraints are valid. In any
 *       other case, {@link org.twinline.routing.proof.InfeasibilityCertificate} must confirm it on
 *       the cells themselves.
 *   <li>A proof that relies on the edge of the window counts only if that is the raster's edge.
 * </ol>
 */
package org.twinline.routing.proof;
