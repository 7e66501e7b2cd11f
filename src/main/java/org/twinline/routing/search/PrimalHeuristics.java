package org.twinline.routing.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.Source;
import org.twinline.routing.cut.flow.WorkLimit;
import org.twinline.routing.grid.Relaxation;
import org.twinline.routing.heuristic.CoarseToFine;
import org.twinline.routing.heuristic.NarrowBand;
import org.twinline.routing.heuristic.ViaPathSubgraph;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.Polyline;

/**
 * Runs the heuristics that find good routes along the grid without proving anything. A better first
 * answer lets the proof prune more cells, and it is the final answer if the proof is over the
 * budget.
 */
final class PrimalHeuristics {
  /** Below this many cells, the proof itself is about as quick. */
  private static final int FEWEST_CELLS = 30_000;

  /**
   * The subgraph covers routes that exceed the cheapest route by up to this share of the gap
   * between the threshold and the lower bound. A single route of the optimum seldom takes more of
   * that gap.
   */
  private static final double SUBGRAPH_SHARE = 0.7;

  /** The work for all heuristics together. Rough ground takes a tenth of it at most. */
  private static final double MOST_VISITS = 4e8;

  /**
   * A band reaches this many cells to each side of a route. Moving a narrow band several times is
   * quicker than solving one wide band, most of all on even ground.
   */
  private static final int BAND = 4;

  /** A band is moved to the routes that it gave for as long as it gains this share of the cost. */
  private static final double WORTH_A_BAND = 5e-4;

  /** Method quick solves a smaller subgraph, and makes up for it by {@link #rerouted} routes. */
  private static final int QUICK_SUBGRAPH_CELLS = 100_000;

  /** The shares of the separation with which those begin. */
  private static final List<Double> NARROWER = List.of(0.5, 0.75);

  private final Instance instance;
  private final Problem problem;
  private final Relaxation relaxation;
  private final Incumbent incumbent;
  private final int mostCells;
  private final boolean quick;
  private final WorkLimit limit = new WorkLimit(MOST_VISITS);
  private final NarrowBand bands;

  PrimalHeuristics(Instance instance, Incumbent incumbent, boolean quick) {
    this.instance = instance;
    this.quick = quick;
    this.incumbent = incumbent;
    problem = instance.problem();
    relaxation = instance.relaxation();
    mostCells = Instance.quickCells(instance.budget());
    bands = new NarrowBand(mostCells, limit);
  }

  /** Returns the most work that any solve so far has taken for each of its cells. */
  double visitsPerCell() {
    return limit.mostPerCell();
  }

  /**
   * Tells whether the surface is large enough for {@link #onViaPaths} to save more time than it
   * takes.
   */
  boolean suitsViaPaths() {
    return problem.surface().indexCount() >= fewestCells();
  }

  /**
   * Solves on a {@link ViaPathSubgraph} of the cells under a threshold, and then in a band round
   * the result.
   */
  void onViaPaths(double threshold, Monitor monitor) {
    List<Polyline> known = new ArrayList<>(guides());
    if (quick) {
      NARROWER.forEach(share -> known.addAll(rerouted(share, monitor)));
    }
    double least = relaxation.lowerBound();
    ViaPathSubgraph.subgraph(
            least + SUBGRAPH_SHARE * (Math.min(threshold, incumbent.upper()) - least),
            problem,
            instance.pruning(),
            fewestCells(),
            quick ? Math.min(mostCells / 2, QUICK_SUBGRAPH_CELLS) : mostCells / 2,
            monitor)
        .flatMap(
            subgraph ->
                ViaPathSubgraph.solve(
                    subgraph, known, problem, threshold, mostCells, limit, monitor.part(0, 0.7)))
        .ifPresent(
            warmStart -> {
              incumbent.offer(Source.COARSE, warmStart);
              if (quick) {
                instance.rerouteRoundEach(guides(), incumbent, monitor);
              }
              inBand(monitor.part(0.7, 1));
            });
  }

  /**
   * Returns routes that share out the ground better than buffer-and-reroute does, whose first route
   * takes the middle of every corridor. A second route is found at only a share of the separation.
   * The others then give way to it in full, and it to them again.
   */
  private List<Polyline> rerouted(double share, Monitor monitor) {
    List<Polyline> found = new ArrayList<>();
    Optional<List<Polyline>> routes =
        instance
            .withRule(share * problem.separation(), problem.terminalRadius())
            .rerouteRound(relaxation.single(), monitor);
    for (int turn = 0; turn < 2; turn++) {
      routes = routes.flatMap(last -> instance.rerouteRound(last.get(last.size() - 1), monitor));
      routes.ifPresent(
          valid -> {
            found.addAll(valid);
            incumbent.offer(new Proposal(Source.REROUTED, valid));
          });
    }
    return found;
  }

  void coarseToFine(Monitor monitor) {
    Budget lesser =
        new Budget(instance.budget().windowCells(), mostCells, instance.budget().threads());
    CoarseToFine.Solver solver =
        (coarse, watch) ->
            Instance.of(coarse, lesser, watch).flatMap(small -> Search.onGrid(small, watch));
    CoarseToFine.solve(problem, relaxation, solver, bands, monitor)
        .ifPresentOrElse(
            found -> incumbent.offer(new Proposal(Source.COARSE, found.routes(), found.factor())),
            () -> inBand(monitor.part(1, 1)));
  }

  /** Solves in a band round the best routes so far, and again while that gains enough. */
  void inBand(Monitor monitor) {
    double before;
    do {
      before = incumbent.upper();
      double threshold = Double.isFinite(before) ? before : 2 * relaxation.lowerBound();
      bands
          .solve(problem, guides(), BAND, threshold, incumbent.warmStart(), monitor)
          .ifPresent(warmStart -> incumbent.offer(Source.COARSE, warmStart));
    } while (!quick && incumbent.upper() < (1 - WORTH_A_BAND) * before);
  }

  private int fewestCells() {
    return Math.min(FEWEST_CELLS, mostCells / 2);
  }

  private List<Polyline> guides() {
    return incumbent.best().map(best -> best.proposal().routes()).orElse(relaxation.alone());
  }
}
