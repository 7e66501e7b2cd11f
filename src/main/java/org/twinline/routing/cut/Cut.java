package org.twinline.routing.cut;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** Settles the heights in one region, round by round, until their contours keep the rule. */
final class Cut {
  /** The heap that a cut with costs takes for each cell of its region. */
  static final int BYTES_PER_CELL = 650;

  /** Says what a round proves. */
  interface Judge {
    Judge NOTHING = (routes, limits, thorough) -> Bound.of(0);

    /**
     * Returns a bound on the routes in the region; {@code thorough} if no later round will give a
     * better one.
     */
    Bound bound(List<Polyline> routes, List<Limit> limits, boolean thorough);
  }

  private final Problem problem;
  private final Faces faces;
  private final Network network;
  private final Limits limits;
  private final Monitor monitor;

  Cut(Problem problem, Faces faces, Network network, Monitor monitor) {
    this.problem = problem;
    this.faces = faces;
    this.network = network;
    this.monitor = monitor;
    limits = new Limits(network, faces.seams(), new Soundness(problem, faces.seams()));
  }

  /** Returns the cheapest routes in a region, if it finds any, and proves nothing. */
  static Optional<List<Polyline>> cheapestIn(
      Region region, Problem problem, double ceiling, Monitor monitor) {
    monitor.reserve((long) region.size() * BYTES_PER_CELL);
    return Faces.of(problem, region, monitor)
        .flatMap(
            faces -> {
              Network network =
                  WarmStart.network(
                      problem, faces, new Capacities(problem.surface(), region, ceiling), monitor);
              return new Cut(problem, faces, network, monitor).settle(Judge.NOTHING)
                      instanceof Outcome.Found found
                  ? Optional.of(found.routes())
                  : Optional.empty();
            });
  }

  Outcome settle(Judge judge) {
    List<Polyline> routes = Contours.trace(problem, faces, network);
    Separation rule = problem.rule();
    Spreader spreader = new Spreader(faces, network, limits, rule);
    problem.terminals().distinct().forEach(terminal -> Rim.limit(terminal, faces, rule, limits));
    spreader.resolve(Conflict.among(routes, rule, monitor), monitor);
    Bound bound = Bound.of(0);
    for (int round = 1; ; round++) {
      monitor.progress("Moving the routes apart by minimum cuts", round / (round + 4.0));
      List<Integer> ring = Closure.mend(network, limits.takeBroken(), monitor);
      if (!ring.isEmpty()) {
        return tooNarrow(ring).orElse(new Outcome.Undecided(routes, bound));
      }
      PushRelabel.optimise(network, monitor);
      routes = Contours.trace(problem, faces, network);
      List<Conflict> conflicts = Conflict.among(routes, rule, monitor);
      // New limits carry no flow yet, so they leave what this round proves as it is.
      boolean goesOn = !conflicts.isEmpty() && spreader.resolve(conflicts, monitor);
      boolean last = !goesOn || !limits.added().get(limits.added().size() - 1).sound();
      bound = bound.max(judge.bound(routes, limits.added(), last));
      if (!goesOn) {
        return conflicts.isEmpty()
            ? new Outcome.Found(routes, bound)
            : new Outcome.Undecided(routes, bound);
      }
    }
  }

  /** A ring of limits is a closed fence with fewer gates than there are routes to let through. */
  private Optional<Outcome> tooNarrow(List<Integer> ring) {
    List<Limit> gates = limits.along(ring);
    boolean atEdge = ring.contains(Faces.OUTSIDE);
    if (!problem.terminals().areShared() || !gates.stream().allMatch(Limit::sound)) {
      Fence fence = new Fence(problem, faces, gates);
      if (!fence.holds(false, monitor)) {
        return Optional.empty();
      }
      atEdge = !fence.holds(true, monitor);
    }
    Ground ground = problem.surface().ground();
    Limit narrowest =
        Collections.min(
            gates, Comparator.comparingDouble(gate -> ground.distance(gate.from(), gate.to())));
    return Optional.of(
        new Outcome.TooNarrow(narrowest.from().towards(narrowest.to(), 0.5), atEdge));
  }
}
