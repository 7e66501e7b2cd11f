package org.twinline.routing.cut;

import org.twinline.Monitor;
import org.twinline.routing.cut.dual.DualGraph;
import org.twinline.routing.cut.dual.IntegerCosts;
import org.twinline.routing.cut.dual.Region;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.routing.cut.flow.WorkLimit;
import org.twinline.routing.grid.Relaxation;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.proof.CoilBound;
import org.twinline.routing.proof.DualBound;
import org.twinline.routing.proof.FlowVerifier;
import org.twinline.routing.proof.LowerBound;
import org.twinline.routing.tree.CostTree;

/**
 * An exact solve, restricted to the cells that routes no dearer than some threshold can use. If its
 * answer costs no more than the threshold, that answer is optimal on the whole surface. Otherwise
 * the threshold itself is a lower bound.
 *
 * @param bound holds for all routes on the surface
 */
public record RestrictedProof(Outcome outcome, LowerBound bound) {

  /**
   * Solves the region that {@link Pruning} gives for a threshold.
   *
   * @param earlier the warm start
   */
  public static RestrictedProof under(
      double threshold,
      Region region,
      Problem problem,
      Relaxation relaxation,
      CostTree fromEnds,
      WarmStart earlier,
      WorkLimit limit,
      Monitor monitor) {
    monitor.reserve((long) region.size() * CuttingPlaneSolver.BYTES_PER_CELL);

    DualGraph dual = DualGraph.of(problem, region, monitor).orElse(null);
    if (dual == null) {
      return new RestrictedProof(new Outcome.Disconnected(), LowerBound.of(threshold));
    }
    WarmStart warmStart = earlier.within(dual);
    IntegerCosts integerCosts = new IntegerCosts(problem.surface(), region, threshold);
    FlowNetwork network = NetworkBuilder.network(problem, dual, integerCosts, warmStart, monitor);
    CoilBound coils = new CoilBound(problem, relaxation, fromEnds, dual, network, monitor);
    CuttingPlaneSolver solver = new CuttingPlaneSolver(problem, dual, network, monitor);
    FlowVerifier verifier =
        new FlowVerifier(dual, integerCosts, network, solver.constraints(), monitor);
    DualBound bounds =
        new DualBound(problem, network, verifier::proves, integerCosts, coils, threshold);
    Outcome outcome = solver.solve(bounds::bound, warmStart, limit);
    return new RestrictedProof(outcome, boundOf(outcome, threshold));
  }

  private static LowerBound boundOf(Outcome outcome, double threshold) {
    if (outcome instanceof Outcome.Found found) {
      return found.bound();
    }
    if (outcome instanceof Outcome.Abandoned abandoned) {
      return abandoned.bound();
    }
    return outcome instanceof Outcome.Undecided undecided
        ? undecided.bound()
        : LowerBound.of(threshold);
  }
}
