package org.twinline.routing.cut;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.twinline.Monitor;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Chord;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** Settles the heights in one region, round by round, until their contours keep the rule. */
final class Cut {
  /** The heap that {@link #cheapest} takes for each cell of its region. */
  private static final int BYTES_PER_CELL = 750;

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

  /**
   * Finds the cheapest routes in a region. Costs are resolved to twelve digits of {@code ceiling},
   * and the outcome's bound holds only up to that.
   */
  static Outcome cheapest(
      Problem problem,
      Region region,
      double ceiling,
      ToDoubleFunction<Limit> doubt,
      Monitor monitor) {
    monitor.reserve((long) region.size() * BYTES_PER_CELL);
    return Faces.of(problem, region, monitor)
        .map(
            faces ->
                new Cut(
                        problem,
                        faces,
                        WarmStart.network(problem, faces, ceiling, monitor),
                        monitor)
                    .settle(doubt))
        .orElseGet(Outcome.CutOff::new);
  }

  /** Settles the network; {@code doubt} gives the least cost of valid routes that break a limit. */
  Outcome settle(ToDoubleFunction<Limit> doubt) {
    List<Polyline> routes = Contours.trace(problem, faces, network);
    Separation rule = problem.rule();
    Spreader spreader = new Spreader(faces, network, limits, rule);
    problem.terminals().distinct().forEach(terminal -> Rim.limit(terminal, faces, rule, limits));
    spreader.resolve(Conflict.among(routes, rule, monitor), monitor);
    double bound = 0;
    for (int round = 1; ; round++) {
      monitor.progress("Moving the routes apart by minimum cuts", round / (round + 4.0));
      List<Integer> ring = Closure.mend(network, limits.takeBroken(), monitor);
      if (!ring.isEmpty()) {
        return impossible(ring, routes, bound);
      }
      PushRelabel.optimise(network, monitor);
      routes = Contours.trace(problem, faces, network);
      // Each round solves a relaxation, but for the limits that valid routes might break.
      double trusted = problem.cost(routes);
      for (Limit limit : limits.added()) {
        if ((!limit.sound() || !problem.terminals().areShared())
            && network.binds(limit.lower(), limit.upper())) {
          trusted = Math.min(trusted, doubt.applyAsDouble(limit));
        }
      }
      bound = Math.max(bound, trusted);
      List<Conflict> conflicts = Conflict.among(routes, rule, monitor);
      if (conflicts.isEmpty()) {
        return new Outcome.Found(routes, bound);
      }
      if (!spreader.resolve(conflicts, monitor)) {
        return new Outcome.Undecided(routes, bound);
      }
    }
  }

  /** A ring of limits is a closed fence with fewer gates than there are routes to let through. */
  private Outcome impossible(List<Integer> ring, List<Polyline> routes, double bound) {
    Set<List<Integer>> links = new HashSet<>();
    for (int i = 0; i < ring.size(); i++) {
      links.add(List.of(ring.get((i + 1) % ring.size()), ring.get(i)));
    }
    List<Limit> gates =
        limits.added().stream()
            .filter(limit -> links.contains(List.of(limit.lower(), limit.upper())))
            .toList();
    // One route that coils round a separate terminal can also fill a gate twice.
    if (!gates.stream().allMatch(Limit::sound)
        || (!problem.terminals().areShared()
            && routes.stream().filter(route -> passes(route, gates)).count() < 2)) {
      return new Outcome.Undecided(routes, bound);
    }
    Ground ground = problem.surface().ground();
    Limit narrowest =
        gates.stream()
            .min(Comparator.comparingDouble(gate -> ground.distance(gate.from(), gate.to())))
            .orElseThrow();
    return new Outcome.TooNarrow(
        narrowest.from().towards(narrowest.to(), 0.5), ring.contains(Faces.OUTSIDE));
  }

  private boolean passes(Polyline route, List<Limit> gates) {
    Ground ground = problem.surface().ground();
    for (Limit gate : gates) {
      Chord across =
          new Chord(
              gate.from(), gate.to(), ground.position(gate.from()), ground.position(gate.to()));
      double reach = gate.spread() + ground.stepLength(gate.from(), 1, 1);
      if (route.points().stream()
          .anyMatch(point -> across.distanceTo(ground.position(point)) <= reach)) {
        return true;
      }
    }
    return false;
  }
}
