package org.twinline.routing.cut;

import java.util.List;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.Polyline;

/**
 * Says what a solved network proves. Its routes are the cheapest under its limits, which bounds all
 * valid routes but for two doubts: costs were rounded, and valid routes may break some limits.
 */
final class Doubts implements Cut.Judge {
  private final Problem problem;
  private final Network network;
  private final Capacities capacities;
  private final Coils coils;
  private final double ceiling;

  Doubts(Problem problem, Network network, Capacities capacities, Coils coils, double ceiling) {
    this.ceiling = ceiling;
    this.problem = problem;
    this.network = network;
    this.capacities = capacities;
    this.coils = coils;
  }

  @Override
  public Bound bound(List<Polyline> routes, List<Limit> limits, boolean thorough) {
    // Dearer routes than the ceiling may lie outside the region.
    double cost = Math.min(ceiling, capacities.leastFor(routes, problem.cost(routes)));
    if (limits.stream().anyMatch(limit -> !limit.sound() && binds(limit))) {
      return Bound.of(0);
    }

    return new Bound(
        coils.bound(cost, limits.stream().filter(this::binds).toList(), thorough), cost);
  }

  private boolean binds(Limit limit) {
    return network.toll(limit.lower(), limit.upper()) > 0;
  }
}
