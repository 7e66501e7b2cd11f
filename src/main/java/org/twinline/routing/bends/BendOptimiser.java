package org.twinline.routing.bends;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.routing.BendRules;
import org.twinline.routing.bends.RouteShaper.Effort;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.problem.Buffers;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.routing.tree.CostTree;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Shapes a set of routes, which means replacing each by a line that keeps the rules for bends.
 *
 * <p>Routes are shaped one at a time, as in prioritised planning. The first may take ground that
 * the others need more, so several orders are tried. A local search then improves each result, by
 * shaping one route again while the others are fixed. Work is counted in moves tried on the
 * lattice, so that the result does not depend on the machine.
 */
public final class BendOptimiser {
  /** The shares of the separation that a route keeps from those that are shaped after it. */
  private static final List<Double> RESERVED_SHARES = List.of(1.0, 0.5, 0.0);

  /** The local search counts a change as a gain only if it saves this share of the price. */
  private static final double LEAST_GAIN = 2e-3;

  /** A first pass may cost this multiple of the best, since the local search may mend it. */
  private static final double FIRST_PASS_EXCESS = 1.08;

  /** A line on a coarse lattice may cost this many times what it does once it is refined. */
  private static final double LATTICE_EXCESS = 1.1;

  /** The work that is always allowed, since it takes little time. */
  private static final long LEAST_WORK = 1_500_000;

  /** The most work that is allowed for trying orders and for the local search. */
  private static final long MOST_WORK = 20_000_000;

  /** The {@link #overhead} from which all of {@link #MOST_WORK} is allowed. */
  private static final double FULL_BUDGET_OVERHEAD = 0.25;

  /** Above this {@link #overhead}, a thorough search follows the quick one. */
  private static final double THOROUGH_OVERHEAD = 0.08;

  /** A search with more effort that saves this share shows that the one before was too coarse. */
  private static final double SIGNIFICANT_GAIN = 0.02;

  /**
   * The outcome of shaping. All routes in it keep every rule.
   *
   * @param best the cheapest routes that were found
   * @param rerouted those of buffer-and-reroute
   * @param stuckAt where the first search that found no line came to a stop
   */
  public record Result(
      Optional<Evaluation> best, Optional<Evaluation> rerouted, GridPoint stuckAt) {}

  /** The inputs of the search for one route, under which its result is cached. */
  private record Task(
      GridPoint start,
      GridPoint end,
      List<Polyline> shaped,
      List<Polyline> unshaped,
      double share,
      Effort effort) {}

  private final Problem problem;
  private final CostTree fromEnds;
  private final List<Polyline> routes;
  private final Objective objective;
  private final Buffers existing;
  private final Monitor monitor;
  private final Map<Task, Polyline> solved = new LinkedHashMap<>();
  private final Map<Polyline, Polyline> adjustments = new HashMap<>();

  private Optional<Evaluation> best = Optional.empty();
  private Optional<GridPoint> stuckAt = Optional.empty();
  private long work;
  private boolean searchedHarder;

  /**
   * Prepares to shape some routes.
   *
   * @param fromEnds an unfiltered tree from the problem's ends
   */
  public BendOptimiser(
      Problem problem, BendRules rules, List<Polyline> routes, CostTree fromEnds, Monitor monitor) {
    this.problem = problem;
    this.routes = routes;
    this.fromEnds = fromEnds;
    this.monitor = monitor;
    objective = Objective.of(problem.surface(), rules, routes);
    existing = Buffers.of(problem, Separation::withMargin);
  }

  /**
   * Shapes the routes, and those of buffer-and-reroute for comparison. The answer is no dearer than
   * those, nor than the unshaped routes if they keep the rules already.
   *
   * @param greedy the unshaped routes of buffer-and-reroute, if there is anything to compare
   */
  public Result shape(Optional<List<Polyline>> greedy) {
    Optional<Evaluation> rerouted = greedy.flatMap(this::rerouted);
    optimise(rerouted);
    if (greedy.isPresent() && best.isPresent() && searchedHarder) {
      // Otherwise the saving would count the greater effort as a gain of choosing routes together.
      Optional<Evaluation> quick = rerouted;
      rerouted = reroutedFromKnown(greedy.get(), best.get().lines()).or(() -> quick);
      rerouted.map(Evaluation::lines).ifPresent(this::keepIfCheaper);
    }
    return new Result(best, rerouted, stuckAt.orElse(routes.get(0).first()));
  }

  /**
   * Returns buffer-and-reroute under the rules for bends: the cheapest line, then the cheapest
   * outside its buffer, and so on. If that shuts a route out, each keeps clear of the given routes
   * after it.
   */
  private Optional<Evaluation> rerouted(List<Polyline> greedy) {
    double any = Double.POSITIVE_INFINITY;
    Optional<Evaluation> shaped =
        shapedInOrder(greedy, 0, Effort.QUICK, any)
            .flatMap(this::measured)
            .or(() -> shapedInOrder(greedy, 1, Effort.QUICK, any).flatMap(this::measured));
    return Stream.concat(shaped.stream(), measured(greedy).stream())
        .min(Comparator.comparingDouble(found -> objective.price(found.lines())));
  }

  /** As {@link #rerouted}, but each route may take any line that a search has found so far. */
  private Optional<Evaluation> reroutedFromKnown(List<Polyline> greedy, List<Polyline> answer) {
    List<Polyline> shaped = new ArrayList<>();
    for (Polyline route : greedy) {
      // The thorough search has already been run against the lines of the answer.
      Effort effort = answer.containsAll(shaped) ? Effort.QUICK : Effort.THOROUGH;
      shape(route, shaped, List.of(), 0, effort, Double.POSITIVE_INFINITY);
      Optional<Polyline> line =
          Stream.concat(answer.stream(), solved.values().stream())
              .filter(one -> one.first().equals(route.first()) && one.last().equals(route.last()))
              .sorted(Comparator.comparingDouble(objective::price))
              .filter(filter(shaped, List.of(), 1)::allows)
              .findFirst();
      if (line.isEmpty()) {
        return Optional.empty();
      }
      shaped.add(line.get());
    }
    return measured(shaped);
  }

  private void optimise(Optional<Evaluation> known) {
    known.map(Evaluation::lines).ifPresent(this::keepIfCheaper);
    if (measured(routes).isPresent()) {
      keepIfCheaper(routes);
      keepIfCheaper(adjustedInOrder(routes));
    }
    work = 0;
    if (routes.size() == 1) {
      shapeSingleRoute(Effort.THOROUGH);
      if (overhead() > FULL_BUDGET_OVERHEAD) {
        shapeSingleRoute(Effort.EXHAUSTIVE);
      }
      return;
    }
    tryOrders(routes, Effort.QUICK);
    known.ifPresent(
        found -> keepIfCheaper(locallyImproved(found.lines(), Effort.QUICK, routes.size() - 1)));
    for (double before = Double.POSITIVE_INFINITY; hasWorkLeft() && isGain(bestPrice(), before); ) {
      before = bestPrice();
      tryOrders(best.orElseThrow().lines(), Effort.QUICK);
    }
    if (overhead() > THOROUGH_OVERHEAD) {
      work = 0;
      if (searchHarder(Effort.THOROUGH)) {
        searchHarder(Effort.EXHAUSTIVE);
      }
      best.ifPresent(found -> keepIfCheaper(adjustedInOrder(found.lines())));
    }
  }

  /**
   * Runs the local search on finer lattices. If that saves much, or the overhead is very high, the
   * coarser lattices may have missed whole corridors, so the orders are tried again too. Returns
   * false if little was saved.
   */
  private boolean searchHarder(Effort effort) {
    searchedHarder = true;
    double before = bestPrice();
    best.ifPresent(found -> keepIfCheaper(locallyImproved(found.lines(), effort, routes.size())));
    if (bestPrice() > before * (1 - SIGNIFICANT_GAIN) && overhead() < 2 * FULL_BUDGET_OVERHEAD) {
      return false;
    }
    tryOrders(routes, effort);
    return !(bestPrice() > before * (1 - SIGNIFICANT_GAIN));
  }

  private void shapeSingleRoute(Effort effort) {
    shapedInOrder(routes, 0, effort, bestPrice()).ifPresent(this::keepIfCheaper);
  }

  /** Shapes some lines with each of them first and with each share, while work is left. */
  private void tryOrders(List<Polyline> lines, Effort effort) {
    for (double share : RESERVED_SHARES) {
      for (int first = 0; first < lines.size() && hasWorkLeft(); first++) {
        List<Polyline> order = new ArrayList<>(lines);
        Collections.rotate(order, -first);
        Optional<List<Polyline>> shaped =
            shapedInOrder(order, share, effort, FIRST_PASS_EXCESS * bestPrice());
        // The result is recorded first, since the work allowed depends on the best cost.
        shaped.ifPresent(this::keepIfCheaper);
        shaped.ifPresent(found -> keepIfCheaper(locallyImproved(found, effort, found.size() - 1)));
      }
    }
  }

  /** Returns the share by which shaping has raised the cost; infinity before any result. */
  private double overhead() {
    double cost = best.map(Evaluation::totalCost).orElse(Double.POSITIVE_INFINITY);
    double unshaped = problem.cost(routes);
    return cost > unshaped ? cost / unshaped - 1 : 0;
  }

  /** More search can save at most the overhead, so the work allowed grows with it. */
  private boolean hasWorkLeft() {
    double fraction = Math.min(1, overhead() / FULL_BUDGET_OVERHEAD);
    return work < Math.max(LEAST_WORK, fraction * fraction * fraction * MOST_WORK);
  }

  private double bestPrice() {
    return best.map(found -> objective.price(found.lines())).orElse(Double.POSITIVE_INFINITY);
  }

  private static boolean isGain(double price, double before) {
    return price < before * (1 - LEAST_GAIN);
  }

  private void keepIfCheaper(List<Polyline> lines) {
    if (objective.price(lines) < bestPrice()) {
      best = measured(lines).or(() -> best);
    }
  }

  private Optional<Evaluation> measured(List<Polyline> lines) {
    return Evaluation.ifValid(problem, objective.rules(), lines, monitor);
  }

  /** Shapes each route beside those before it, unless their total would exceed a ceiling. */
  private Optional<List<Polyline>> shapedInOrder(
      List<Polyline> order, double share, Effort effort, double ceiling) {
    List<Polyline> shaped = new ArrayList<>();
    for (Polyline route : order) {
      List<Polyline> later = order.subList(shaped.size() + 1, order.size());
      double left = ceiling - objective.price(shaped) - 0.5 * problem.cost(later);
      Optional<Polyline> line =
          shape(route, shaped, share > 0 ? later : List.of(), share, effort, left);
      if (line.isEmpty()) {
        return Optional.empty();
      }
      shaped.add(line.get());
    }
    return Optional.of(shaped);
  }

  /**
   * The local search: shapes each route again while the others are fixed, until none gains.
   *
   * @param improvable how many of the lines, from the first, were shaped before another line last
   *     changed
   */
  private List<Polyline> locallyImproved(List<Polyline> shaped, Effort effort, int improvable) {
    List<Polyline> lines = new ArrayList<>(shaped);
    int untried = improvable;
    for (int step = 0; untried > 0 && step < 4 * lines.size() && hasWorkLeft(); step++) {
      Polyline line = lines.remove(0);
      double price = objective.price(line);
      Polyline other =
          shape(line, lines, List.of(), 0, effort, price)
              .filter(found -> objective.price(found) < price)
              .orElse(line);
      lines.add(other);
      untried = isGain(objective.price(other), price) ? lines.size() - 1 : untried - 1;
    }
    return lines;
  }

  /** Returns a line between the terminals of a route, if one is found under a price. */
  private Optional<Polyline> shape(
      Polyline route,
      List<Polyline> shaped,
      List<Polyline> unshaped,
      double share,
      Effort effort,
      double ceiling) {
    Task task =
        new Task(
            route.first(),
            route.last(),
            List.copyOf(shaped),
            List.copyOf(unshaped),
            unshaped.isEmpty() ? 1 : share,
            effort);
    if (solved.containsKey(task)) {
      return Optional.of(solved.get(task));
    }
    LegFilter filter = filter(shaped, unshaped, task.share);
    // If the line that the route would take alone is free, there is nothing to search for.
    Polyline alone = solved.get(new Task(task.start, task.end, List.of(), List.of(), 1, effort));
    if (alone != null && filter.allows(alone)) {
      return Optional.of(alone);
    }
    boolean lastResort = best.isEmpty() && effort == Effort.EXHAUSTIVE;
    RouteShaper shaper =
        new RouteShaper(
            lastResort ? objective.withoutMargins() : objective,
            new SearchArea(problem, route, filter, fromEnds, monitor),
            effort,
            LATTICE_EXCESS * ceiling,
            monitor);
    Optional<Polyline> line = shaper.shape();
    if (line.isEmpty() && best.isEmpty()) {
      line = shaper.shapeWithoutMargins();
    }
    work += shaper.work();
    if (line.isEmpty()) {
      stuckAt = stuckAt.or(() -> Optional.of(shaper.stuckAt()));
    }
    line = line.map(found -> adjusted(found, filter));
    line.ifPresent(found -> solved.put(task, found));
    return line;
  }

  /** Different searches often end in the same line, whose bends need adjusting only once. */
  private Polyline adjusted(Polyline line, LegFilter filter) {
    Polyline known = adjustments.get(line);
    if (known == null || !filter.allows(known)) {
      known = new BendAdjuster(objective, filter, monitor).adjusted(line);
      adjustments.put(line, known);
    }
    return known;
  }

  /** Adjusts the bends of each route once more, beside the final lines of the others. */
  private List<Polyline> adjustedInOrder(List<Polyline> shaped) {
    List<Polyline> lines = new ArrayList<>(shaped);
    for (int i = 0; i < shaped.size(); i++) {
      Polyline line = lines.remove(0);
      lines.add(new BendAdjuster(objective, filter(lines, List.of(), 1), monitor).adjusted(line));
    }
    return lines;
  }

  private LegFilter filter(List<Polyline> shaped, List<Polyline> unshaped, double share) {
    return new LegFilter(problem, existing, shaped, unshaped, share);
  }
}
