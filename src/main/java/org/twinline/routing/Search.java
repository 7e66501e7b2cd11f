package org.twinline.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.twinline.Monitor;
import org.twinline.routing.cut.CoarseToFine;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.cut.Proof;
import org.twinline.routing.diamond.Diamond;
import org.twinline.routing.grid.Greedy;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.Polyline;

/** Runs the solvers that a method stands for on one problem. */
final class Search {
  /**
   * What the solvers came to.
   *
   * @param proposals in order of preference among equals
   * @param bound no routes along the problem's grid cost less
   * @param proof how far the minimum cuts got, if they were tried
   */
  record Findings(
      List<Proposal> proposals, double bound, OptionalDouble greedyCost, Optional<Proof> proof) {
    /** Tells whether a search that found nothing might succeed on more of the raster. */
    boolean needsMoreRoom() {
      return proof.isEmpty()
          || (proof.get().complete()
              && !(proof.get().outcome().orElse(null) instanceof Outcome.TooNarrow narrow
                  && !narrow.atEdge()));
    }

    Optional<String> whyUnproven() {
      return proof.map(
          tried ->
              tried.complete()
                  ? "The optimum could not be proven for these terminals; gap_pct bounds the difference."
                  : "The raster is too large to prove the optimum; gap_pct bounds the difference.");
    }
  }

  private final Problem problem;
  private final Survey survey;
  private final Request request;
  private final Budget budget;
  private final Stopwatch stopwatch;
  private final Monitor monitor;
  private final Optional<List<Polyline>> greedy;

  Search(
      Problem problem,
      Survey survey,
      Request request,
      Budget budget,
      Stopwatch stopwatch,
      Monitor monitor) {
    this.problem = problem;
    this.survey = survey;
    this.request = request;
    this.budget = budget;
    this.stopwatch = stopwatch;
    this.monitor = monitor;
    monitor.progress("Buffering and rerouting", 0);
    greedy =
        stopwatch.time(
            "greedy", () -> Greedy.complete(problem, survey.single(), survey.fromEnds(), monitor));
  }

  /** Tells whether the first cut would have to weigh routes that cost more than {@code total}. */
  boolean wouldCutBeyond(double total) {
    return usesCuts() && Proof.firstCeiling(survey, costOf(greedy)) > total;
  }

  Findings run() {
    if (usesCuts()) {
      return cut();
    }
    if (request.method() == Method.DIAMOND && problem.routes() > 1) {
      return findings(diamond(monitor.part(0.1, 1)).stream().toList(), Optional.empty());
    }
    // Routes that cost no more than they would alone, as one route does, are the exact answer.
    Method method = request.method() == Method.GREEDY ? Method.GREEDY : Method.EXACT;
    return findings(
        greedy.map(routes -> new Proposal(method, routes, 1)).stream().toList(), Optional.empty());
  }

  private boolean usesCuts() {
    return costOf(greedy) > survey.lowerBound() * (1 + Plan.PROOF_TOLERANCE / 2)
        && (request.method() == Method.AUTO || request.method() == Method.EXACT);
  }

  private Findings cut() {
    Proof proof = prove(costOf(greedy), monitor.part(0.05, 0.9));
    List<Proposal> proposals = new ArrayList<>();
    if (!proof.complete() && request.method() == Method.EXACT) {
      return findings(proposals, Optional.of(proof));
    }
    if (!proof.complete()) {
      Optional<Proposal> refined =
          stopwatch.time("coarse", () -> coarseToFine(monitor.part(0.1, 0.7)));
      refined.ifPresent(proposals::add);
      // A better answer prunes more, perhaps enough.
      double better = costOf(refined.map(Proposal::routes));
      if (better < Math.min(costOf(greedy), costOf(proof.routes()))) {
        Proof again = prove(better, monitor.part(0.7, 0.9));
        proof = again.complete() ? again : proof;
      } else if (greedy.isEmpty() && proof.routes().isEmpty()) {
        proof = proof.orAnyRoutes(problem, survey, budget.proofCells(), monitor.part(0.7, 0.9));
      }
    }
    proof.routes().ifPresent(routes -> proposals.add(0, new Proposal(Method.EXACT, routes, 1)));
    double best = costOf(proof.routes());
    if (best <= proof.bound() * (1 + Plan.PROOF_TOLERANCE)) {
      return findings(List.of(proposals.get(0)), Optional.of(proof));
    }
    if (proof.outcome().orElse(null) instanceof Outcome.Undecided undecided) {
      rerouted(undecided.nearest()).ifPresent(proposals::add);
    }
    greedy.ifPresent(routes -> proposals.add(new Proposal(Method.GREEDY, routes, 1)));
    if (request.method() == Method.AUTO) {
      stopwatch
          .time("cut", () -> FanOut.solve(problem, survey, budget, monitor.part(0.9, 0.9)))
          .ifPresent(routes -> proposals.add(new Proposal(Method.EXACT, routes, 1)));
    }
    // The diamond leaves the grid, so it may also fit where the grid is proven too narrow. On a
    // huge raster its lattice is too coarse to beat the cuts.
    boolean covered =
        proposals.stream().anyMatch(found -> found.method() == Method.EXACT)
            && (proof.complete() || !budget.mayProve(problem.surface().indexCount()));
    if (request.method() == Method.AUTO && problem.routes() == 2 && !covered) {
      diamond(monitor.part(0.9, 1)).ifPresent(proposals::add);
    }
    return findings(proposals, Optional.of(proof));
  }

  private Proof prove(double known, Monitor part) {
    part.progress("Finding the cells that can matter", 0);
    return stopwatch.time(
        "cut", () -> Proof.search(problem, survey, known, budget.proofCells(), part));
  }

  private Optional<Proposal> coarseToFine(Monitor part) {
    int cells = budget.proofCells();
    return CoarseToFine.solve(problem, survey, cells, part)
        .map(found -> new Proposal(Method.EXACT, found.routes(), found.factor()))
        .or(
            () ->
                CoarseToFine.refine(
                        problem,
                        greedy.orElse(List.of(survey.single())),
                        Math.min(costOf(greedy), 2 * survey.lowerBound()),
                        cells,
                        part)
                    .map(routes -> new Proposal(Method.EXACT, routes, 1)));
  }

  /** Keeps one of some routes that clash, and buffers and reroutes the others. */
  private Optional<Proposal> rerouted(List<Polyline> clashing) {
    return clashing.stream()
        .flatMap(kept -> Greedy.complete(problem, kept, survey.fromEnds(), monitor).stream())
        .min(Comparator.comparingDouble(problem::cost))
        .map(routes -> new Proposal(Method.GREEDY, routes, 1));
  }

  private Optional<Proposal> diamond(Monitor part) {
    return stopwatch
        .time(
            "diamond",
            () ->
                Diamond.solve(
                    problem, survey, request.gridSize(), request.moves(), budget.threads(), part))
        .map(result -> new Proposal(Method.DIAMOND, result.routes(), result.resolution()));
  }

  private double costOf(Optional<List<Polyline>> routes) {
    return routes.map(problem::cost).orElse(Double.POSITIVE_INFINITY);
  }

  private Findings findings(List<Proposal> proposals, Optional<Proof> proof) {
    return new Findings(
        List.copyOf(proposals),
        proof.map(Proof::bound).orElse(survey.lowerBound()),
        greedy.isPresent() ? OptionalDouble.of(costOf(greedy)) : OptionalDouble.empty(),
        proof);
  }
}
