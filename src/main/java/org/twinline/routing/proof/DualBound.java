package org.twinline.routing.proof;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.twinline.routing.Doubt;
import org.twinline.routing.cut.constraint.SeparationConstraint;
import org.twinline.routing.cut.dual.IntegerCosts;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.Chord;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Derives a lower bound from a solved network. Once its flow is verified, its routes are known to
 * be the cheapest that satisfy its constraints. Their cost would be a lower bound for all legal
 * routes, but for two things that are allowed for here: costs were rounded to integers, and some
 * legal routes may violate a constraint.
 *
 * @param verified is {@link FlowVerifier#proves} for the network
 */
public record DualBound(
    Problem problem,
    FlowNetwork network,
    Predicate<List<Polyline>> verified,
    IntegerCosts integerCosts,
    CoilBound coils,
    double threshold) {

  /** Returns the bound that a round proves, given its routes and all constraints so far. */
  public LowerBound bound(
      List<Polyline> routes, List<SeparationConstraint> constraints, boolean thorough) {
    if (!verified.test(routes)) {
      return LowerBound.of(0).stoppedBy(Doubt.UNVERIFIED);
    }
    List<SeparationConstraint> binding = constraints.stream().filter(this::binds).toList();
    Optional<Doubt> invalid = whyInvalid(problem, binding);
    if (invalid.isPresent()) {
      return LowerBound.of(0).stoppedBy(invalid.get());
    }
    // The region was pruned for the threshold, so nothing is known about routes that cost
    // more than that.
    double cost = Math.min(threshold, integerCosts.leastFor(routes, problem.cost(routes)));
    return new LowerBound(coils.bound(cost, binding, thorough), cost, Optional.empty());
  }

  /**
   * Says why one of some constraints is not known to be valid, if there is such a one. It either
   * passes within a cell of a terminal, or else crosses zones that overlap.
   */
  public static Optional<Doubt> whyInvalid(
      Problem problem, List<SeparationConstraint> constraints) {
    return constraints.stream()
        .filter(constraint -> !constraint.valid())
        .findFirst()
        .map(one -> passesTerminal(problem, one) ? Doubt.SMALL_ZONES : Doubt.OVERLAPPING_ZONES);
  }

  private static boolean passesTerminal(Problem problem, SeparationConstraint constraint) {
    Ground ground = problem.surface().ground();
    GridPoint from = constraint.from();
    GridPoint to = constraint.to();
    Chord chord = new Chord(from, to, ground.position(from), ground.position(to));
    return problem.terminals().distinct().stream()
        .anyMatch(at -> chord.distanceTo(ground.position(at)) <= ground.longestDiagonal(at));
  }

  private boolean binds(SeparationConstraint constraint) {
    return network.shadowPrice(constraint.lower(), constraint.upper()) > 0;
  }
}
