package org.twinline.routing.diamond;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.grid.Greedy;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.RouteCrossings;
import org.twinline.routing.tree.CostTree;
import org.twinline.surface.Polyline;

/**
 * Turns pairs that keep a gap along the levels into routes that keep the true separation, and holds
 * the cheapest so far.
 *
 * <p>It sweeps again with wider gaps on the levels where the routes are too close. That widens more
 * than is needed, so each line of the pair is then rerouted round the other.
 */
final class SeparationRepair {
  private static final int MOST_WIDENINGS = 6;
  private static final int MOST_REROUTES = 3;

  /** Rerouting stops when a round leaves more than this share of the cost. */
  private static final double STALLED = 0.995;

  /** A pair that is too close is still rerouted if the best answer is this much dearer. */
  private static final double REROUTE_MARGIN = 1.05;

  private final Problem problem;
  private final CostTree fromEnds;
  private final Monitor monitor;
  private List<Polyline> best = List.of();
  private double bestCost = Double.POSITIVE_INFINITY;

  SeparationRepair(Problem problem, CostTree fromEnds, Monitor monitor) {
    this.problem = problem;
    this.fromEnds = fromEnds;
    this.monitor = monitor;
  }

  Optional<List<Polyline>> best() {
    return best.isEmpty() ? Optional.empty() : Optional.of(best);
  }

  void run(PairSearch search, LevelGaps gaps) {
    double toBeat = bestCost;
    Deque<List<Polyline>> widestFirst = new ArrayDeque<>();
    for (int round = 0; round <= MOST_WIDENINGS; round++) {
      if (round == MOST_WIDENINGS) {
        gaps.widenAll();
      }
      PathPair pair = search.cheapest(gaps.byLevel()).orElse(null);
      if (pair == null || search.cost(pair) > toBeat * REROUTE_MARGIN) {
        break;
      }
      List<Polyline> lines = search.lines(pair);
      widestFirst.push(lines);
      if (keepIfValid(lines) || !gaps.widen(pair, lines, level -> search.binds(pair, level))) {
        break;
      }
    }
    boolean widest = true;
    for (List<Polyline> lines : widestFirst) {
      if (widest || problem.cost(lines) * REROUTE_MARGIN < bestCost) {
        reroute(lines);
      }
      widest = false;
    }
  }

  /** Tells whether two lines are a valid answer, and keeps them if they are the cheapest yet. */
  boolean keepIfValid(List<Polyline> lines) {
    monitor.checkpoint();
    List<Polyline> corners = lines.stream().map(Polyline::cornersOnly).toList();
    if (!problem.areSeparated(corners)) {
      return false;
    }
    // Exchanging tails changes which parts belong together, so the rule is tested again.
    List<Polyline> routes = RouteCrossings.undone(corners);
    double cost = problem.cost(routes);
    boolean valid =
        Double.isFinite(cost)
            && problem.areSeparated(routes)
            && !RouteCrossings.cross(routes.get(0), routes.get(1));
    if (valid && cost < bestCost) {
      bestCost = cost;
      best = routes;
    }
    return valid;
  }

  /** Reroutes each line round the other, and alternates from the better result while that pays. */
  private void reroute(List<Polyline> lines) {
    Optional<List<Polyline>> first = rerouteAround(lines.get(0));
    Optional<List<Polyline>> second = rerouteAround(lines.get(1));
    Optional<List<Polyline>> current = cost(first) <= cost(second) ? first : second;
    for (int round = 0; round < MOST_REROUTES && current.isPresent(); round++) {
      double before = cost(current);
      current =
          rerouteAround(current.get().get(1)).filter(next -> problem.cost(next) < before * STALLED);
    }
  }

  /** Returns a line with the cheapest route that keeps clear of it, and records the pair. */
  private Optional<List<Polyline>> rerouteAround(Polyline kept) {
    Optional<List<Polyline>> lines =
        Greedy.avoiding(problem, List.of(kept), fromEnds, monitor)
            .map(other -> List.of(kept, other));
    lines.ifPresent(this::keepIfValid);
    return lines;
  }

  private double cost(Optional<List<Polyline>> lines) {
    return lines.map(problem::cost).orElse(Double.POSITIVE_INFINITY);
  }
}
