package org.twinline.routing.cut;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.twinline.Monitor;
import org.twinline.routing.Doubt;
import org.twinline.routing.cut.constraint.ConstraintBundle;
import org.twinline.routing.cut.constraint.ConstraintGenerator;
import org.twinline.routing.cut.constraint.ConstraintPool;
import org.twinline.routing.cut.constraint.SeparationConstraint;
import org.twinline.routing.cut.constraint.Violation;
import org.twinline.routing.cut.dual.ContourTracer;
import org.twinline.routing.cut.dual.DualGraph;
import org.twinline.routing.cut.dual.IntegerCosts;
import org.twinline.routing.cut.dual.Region;
import org.twinline.routing.cut.flow.BellmanFord;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.routing.cut.flow.PushRelabel;
import org.twinline.routing.cut.flow.WorkLimit;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.routing.proof.DualBound;
import org.twinline.routing.proof.FlowVerifier;
import org.twinline.routing.proof.InfeasibilityCertificate;
import org.twinline.routing.proof.LowerBound;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Finds the cheapest separated routes in one region by constraint generation. Each round finds the
 * optimal heights under the constraints so far, traces the routes, and adds constraints wherever
 * they are too close. It ends when the routes keep the separation or the constraints contradict
 * each other.
 */
public final class CuttingPlaneSolver {
  /** The heap that a cut with costs takes for each cell of its region. */
  static final int BYTES_PER_CELL = 650;

  /**
   * If a round ends with routes closer than this share of the separation, the next round starts
   * again from the heights of the warm start. Those routes are already separated, so they are
   * nearer to the optimum, and less flow has to move.
   */
  private static final double RESTART_BELOW = 0.75;

  /** Computes the lower bound that one round proves. */
  public interface BoundRule {
    BoundRule NOTHING = (routes, constraints, thorough) -> LowerBound.of(0);

    /**
     * Returns a lower bound for all routes in the region. {@code thorough} is set if no later round
     * can give a better one, so that a slow computation is worth its time.
     */
    LowerBound bound(
        List<Polyline> routes, List<SeparationConstraint> constraints, boolean thorough);
  }

  private final Problem problem;
  private final DualGraph dual;
  private final FlowNetwork network;
  private final ConstraintPool constraints;
  private final List<ConstraintGenerator> generators;
  private final Monitor monitor;

  CuttingPlaneSolver(Problem problem, DualGraph dual, FlowNetwork network, Monitor monitor) {
    this.problem = problem;
    this.dual = dual;
    this.network = network;
    this.monitor = monitor;
    constraints = new ConstraintPool(network, dual.branchCuts());
    generators =
        IntStream.range(0, problem.rules().size())
            .mapToObj(rule -> new ConstraintGenerator(problem, rule, dual, network, constraints))
            .toList();
  }

  /**
   * Returns the cheapest routes in a region, if it finds any within the limit, and proves nothing.
   */
  public static Optional<WarmStart> cheapestIn(
      Region region,
      Problem problem,
      double threshold,
      WarmStart earlier,
      WorkLimit limit,
      Monitor monitor) {
    if (!limit.hasLeft(0)) {
      return Optional.empty();
    }
    limit.beginRegion(region.size());
    monitor.reserve((long) region.size() * BYTES_PER_CELL);
    return DualGraph.of(problem, region, monitor)
        .flatMap(
            dual -> {
              WarmStart warmStart = earlier.within(dual);
              FlowNetwork network =
                  NetworkBuilder.network(
                      problem,
                      dual,
                      new IntegerCosts(problem.surface(), region, threshold),
                      warmStart,
                      monitor);
              return new CuttingPlaneSolver(problem, dual, network, monitor)
                          .solve(BoundRule.NOTHING, warmStart, limit)
                      instanceof Outcome.Found found
                  ? Optional.of(found.warmStart())
                  : Optional.empty();
            });
  }

  /**
   * Solves the problem without computing a bound. The network's heights must be those of the warm
   * start or, if that is empty, of any routes that join the terminals.
   */
  Outcome solve(WarmStart warmStart) {
    return solve(BoundRule.NOTHING, warmStart, WorkLimit.none());
  }

  /**
   * As {@link #solve(WarmStart)}, but computes a bound after each round, and gives up at a limit.
   */
  Outcome solve(BoundRule boundRule, WarmStart warmStart, WorkLimit limit) {
    int[] warmHeights = warmStart.routes().isEmpty() ? new int[0] : network.heights(dual.count());
    List<Polyline> routes = ContourTracer.trace(problem, dual, network);
    List<Separation> rules = problem.rules();
    generators.forEach(ConstraintGenerator::constrainZoneBoundaries);
    for (ConstraintBundle bundle : warmStart.bundles()) {
      monitor.checkpoint();
      generators.forEach(generator -> generator.add(bundle));
    }
    resolve(Violation.among(routes, rules, monitor));
    LowerBound bound = LowerBound.of(0);
    for (int round = 1; ; round++) {
      monitor.progress("Moving the routes apart by minimum cuts", round / (round + 4.0));
      List<Integer> cycle = BellmanFord.repair(network, constraints.takeViolated(), monitor);
      if (!cycle.isEmpty()) {
        return contradicted(cycle, routes, bound);
      }
      if (!PushRelabel.optimise(network, limit, monitor)) {
        return new Outcome.Abandoned(bound);
      }
      routes = ContourTracer.trace(problem, dual, network);
      List<Violation> violations = Violation.among(routes, rules, monitor);
      // The constraints that are added here carry no flow yet, so they do not change the
      // bound that this round proves.
      boolean goesOn = !violations.isEmpty() && resolve(violations);
      boolean last = !goesOn || !constraints.added().get(constraints.added().size() - 1).valid();
      bound = bound.then(boundRule.bound(routes, constraints.added(), last));
      if (!goesOn) {
        // Routes between shared terminals all lie at different heights, so they escape a
        // constraint only off the grid, between a terminal and the centre of its cell.
        Doubt cause = problem.terminals().areShared() ? Doubt.SMALL_ZONES : Doubt.TERMINALS;
        return violations.isEmpty()
            ? new Outcome.Found(new WarmStart(routes, bundles()), bound)
            : new Outcome.Undecided(routes, bound.stoppedBy(cause));
      }
      if (warmHeights.length > 0
          && violations.stream()
              .anyMatch(
                  violation ->
                      violation.distance() < RESTART_BELOW * rules.get(violation.rule()).gap())) {
        int[] heights = Arrays.copyOf(warmHeights, network.nodeCount());
        generators.forEach(generator -> generator.levelClusters(heights));
        network.moveTo(heights);
      }
    }
  }

  ConstraintPool constraints() {
    return constraints;
  }

  /** Says what follows from a cycle of constraints that no heights can satisfy. */
  private Outcome contradicted(List<Integer> cycle, List<Polyline> routes, LowerBound bound) {
    if (!FlowVerifier.isNegative(cycle, network, constraints)) {
      return new Outcome.Undecided(routes, bound.stoppedBy(Doubt.UNVERIFIED));
    }
    List<SeparationConstraint> gates = constraints.along(cycle);
    Doubt cause = DualBound.whyInvalid(problem, gates).orElse(Doubt.TERMINALS);
    return tooNarrow(problem, dual, gates, cycle.contains(DualGraph.OUTSIDE), monitor)
        .orElse(new Outcome.Undecided(routes, bound.stoppedBy(cause)));
  }

  /**
   * Adds constraints that the current heights violate, and tells whether it found any. Constraints
   * that are not known to be valid are added only if no valid one helps.
   */
  private boolean resolve(List<Violation> violations) {
    for (boolean onlyIfValid : new boolean[] {true, false}) {
      generators.forEach(generator -> generator.resolve(violations, onlyIfValid, monitor));
      if (constraints.anyViolated()) {
        return true;
      }
    }
    return false;
  }

  private List<ConstraintBundle> bundles() {
    return generators.stream().flatMap(generator -> generator.bundles().stream()).toList();
  }

  /**
   * Returns the proof that the routes do not fit, if a negative cycle of constraints amounts to
   * one. The cycle is like a closed fence with fewer gates than there are routes to let through.
   *
   * @param outside whether the cycle passes through the face that surrounds the region
   */
  static Optional<Outcome> tooNarrow(
      Problem problem,
      DualGraph dual,
      List<SeparationConstraint> gates,
      boolean outside,
      Monitor monitor) {
    boolean atEdge = outside;
    if (!problem.terminals().areShared() || !gates.stream().allMatch(SeparationConstraint::valid)) {
      InfeasibilityCertificate certificate = new InfeasibilityCertificate(problem, dual, gates);
      if (!certificate.holds(false, monitor)) {
        return Optional.empty();
      }
      atEdge = !certificate.holds(true, monitor);
    }
    Ground ground = problem.surface().ground();
    SeparationConstraint narrowest =
        Collections.min(
            gates, Comparator.comparingDouble(gate -> ground.distance(gate.from(), gate.to())));
    return Optional.of(
        new Outcome.TooNarrow(narrowest.from().towards(narrowest.to(), 0.5), atEdge));
  }
}
