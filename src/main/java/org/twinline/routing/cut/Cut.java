package org.twinline.routing.cut;

import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Polyline;

/** Settles the heights in one region, round by round, until their contours keep the rule. */
final class Cut {
  /** The heap that a cut with costs takes for each cell of its region. */
  static final int BYTES_PER_CELL = 650;

  /**
   * From a conflict within this share of the gap, the way back to a draft is shorter than the way
   * out.
   */
  private static final double DEEP = 0.75;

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
  static Optional<Draft> cheapestIn(
      Region region, Problem problem, double ceiling, Draft earlier, Monitor monitor) {
    monitor.reserve((long) region.size() * BYTES_PER_CELL);
    return Faces.of(problem, region, monitor)
        .flatMap(
            faces -> {
              Draft draft = earlier.within(faces);
              Network network =
                  WarmStart.network(
                      problem,
                      faces,
                      new Capacities(problem.surface(), region, ceiling),
                      draft,
                      monitor);
              return new Cut(problem, faces, network, monitor).settle(draft)
                      instanceof Outcome.Found found
                  ? Optional.of(found.draft())
                  : Optional.empty();
            });
  }

  /**
   * Settles heights that begin as those of a draft, or with none as those of routes that need not
   * keep apart.
   */
  Outcome settle(Draft draft) {
    return settle(Judge.NOTHING, draft, Double.POSITIVE_INFINITY);
  }

  /**
   * As {@link #settle(Draft)}, but gives up a flow that would visit more than {@code mostVisits}
   * nodes.
   */
  Outcome settle(Judge judge, Draft draft, double mostVisits) {
    int[] drafted = draft.routes().isEmpty() ? new int[0] : network.heights(faces.count());
    List<Polyline> routes = Contours.trace(problem, faces, network);
    Separation rule = problem.rule();
    Spreader spreader = new Spreader(faces, network, limits, rule);
    problem.zones().centres().forEach(centre -> Rim.limit(centre, faces, rule, limits));
    for (Fan fan : draft.fans()) {
      monitor.checkpoint();
      spreader.spread(fan);
    }
    spreader.resolve(Conflict.among(routes, rule, monitor), monitor);
    Bound bound = Bound.of(0);
    for (int round = 1; ; round++) {
      monitor.progress("Moving the routes apart by minimum cuts", round / (round + 4.0));
      List<Integer> ring = Closure.mend(network, limits.takeBroken(), monitor);
      if (!ring.isEmpty()) {
        return Fence.tooNarrow(
                problem, faces, limits.along(ring), ring.contains(Faces.OUTSIDE), monitor)
            .orElse(new Outcome.Undecided(routes, bound));
      }
      if (!PushRelabel.optimise(network, mostVisits, monitor)) {
        return new Outcome.Abandoned(bound);
      }
      routes = Contours.trace(problem, faces, network);
      List<Conflict> conflicts = Conflict.among(routes, rule, monitor);
      // New limits carry no flow yet, so they leave what this round proves as it is.
      boolean goesOn = !conflicts.isEmpty() && spreader.resolve(conflicts, monitor);
      boolean last = !goesOn || !limits.added().get(limits.added().size() - 1).sound();
      bound = bound.max(judge.bound(routes, limits.added(), last));
      if (!goesOn) {
        return conflicts.isEmpty()
            ? new Outcome.Found(new Draft(routes, spreader.fans()), bound)
            : new Outcome.Undecided(routes, bound);
      }
      if (drafted.length > 0
          && conflicts.stream().anyMatch(conflict -> conflict.distance() < DEEP * rule.gap())) {
        network.moveTo(spreader.withPlaces(drafted));
      }
    }
  }
}
