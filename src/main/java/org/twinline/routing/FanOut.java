package org.twinline.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.twinline.Monitor;
import org.twinline.routing.cut.Proof;
import org.twinline.routing.grid.Greedy;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Routes for terminal zones about as small as a cell, inside which the grid gives routes no room to
 * part. They are found for larger zones, and then led from each terminal in straight spokes.
 */
final class FanOut {
  /** The radius, in cell diagonals, at which the grid has exits enough for six routes. */
  private static final double ROOMY = 2;

  private static final int TURNS = 24;

  private FanOut() {}

  /** Returns a terminal radius inside which the grid has room to part the routes. */
  static double roomyRadius(Problem problem) {
    return ROOMY * problem.surface().ground().stepLength(problem.terminals().starts().get(0), 1, 1);
  }

  static Optional<List<Polyline>> solve(
      Problem problem, Survey survey, Budget budget, Monitor monitor) {
    double radius = roomyRadius(problem);
    if (problem.terminalRadius() >= radius || problem.terminalRadius() == 0) {
      return Optional.empty();
    }
    Problem roomy =
        new Problem(problem.surface(), problem.terminals(), problem.separation(), radius);
    Optional<List<Polyline>> greedy =
        Greedy.complete(roomy, survey.single(), survey.fromEnds(), monitor);
    double known = greedy.map(roomy::cost).orElse(Double.POSITIVE_INFINITY);
    return Proof.search(roomy, survey, known, budget.proofCells(), monitor)
        .routes()
        .or(() -> greedy)
        .flatMap(routes -> fromTerminals(problem, radius, routes))
        .flatMap(routes -> fromTerminals(problem, radius, reversed(routes)))
        .map(FanOut::reversed)
        .filter(routes -> Measurement.of(problem, routes, monitor).fault().isEmpty());
  }

  /** Replaces the beginnings of the routes by the cheapest set of spokes that keeps the rule. */
  private static Optional<List<Polyline>> fromTerminals(
      Problem problem, double radius, List<Polyline> routes) {
    Ground ground = problem.surface().ground();
    GridPoint hub = routes.get(0).first();
    if (routes.stream().anyMatch(route -> !route.first().equals(hub))) {
      return Optional.of(routes);
    }
    List<Polyline> tails =
        routes.stream()
            .map(
                route ->
                    route.points().stream()
                        .dropWhile(p -> ground.distance(hub, p) <= radius)
                        .toList())
            .filter(points -> !points.isEmpty())
            .map(Polyline::new)
            .sorted(
                Comparator.comparingDouble(
                    tail ->
                        StrictMath.atan2(tail.first().y() - hub.y(), tail.first().x() - hub.x())))
            .toList();
    if (tails.size() < routes.size()) {
      return Optional.empty();
    }
    // Only the spokes are judged here; the far ends have not been mended yet.
    return IntStream.range(0, TURNS * tails.size())
        .mapToObj(trial -> spokes(problem, hub, tails, trial))
        .filter(
            lines ->
                Double.isFinite(problem.cost(beginnings(lines)))
                    && problem.rule().holds(beginnings(lines)))
        .min(Comparator.comparingDouble(lines -> problem.cost(beginnings(lines))));
  }

  /** Spreads spokes just widely enough; the trial picks their bearing and which route is first. */
  private static List<Polyline> spokes(
      Problem problem, GridPoint hub, List<Polyline> tails, int trial) {
    Ground ground = problem.surface().ground();
    double rim = problem.terminalRadius();
    double between = 1.01 * 2 * StrictMath.asin(Math.min(1, problem.separation() / (2 * rim)));
    List<Polyline> lines = new ArrayList<>();
    for (int i = 0; i < tails.size(); i++) {
      double bearing = 2 * Math.PI * (trial % TURNS + 0.5) / TURNS + i * between;
      double dx = StrictMath.cos(bearing) / ground.stepLength(hub, 1, 0);
      double dy = StrictMath.sin(bearing) / ground.stepLength(hub, 0, 1);
      List<GridPoint> points = new ArrayList<>(List.of(hub, hub.plus(rim * dx, rim * dy)));
      points.addAll(tails.get((i + trial / TURNS) % tails.size()).points());
      lines.add(new Polyline(points));
    }
    return lines;
  }

  private static List<Polyline> beginnings(List<Polyline> lines) {
    return lines.stream()
        .map(line -> new Polyline(line.points().subList(0, Math.min(line.size(), 6))))
        .toList();
  }

  private static List<Polyline> reversed(List<Polyline> routes) {
    return routes.stream().map(Polyline::reversed).toList();
  }
}
