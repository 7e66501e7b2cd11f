package org.twinline.routing;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.RefusalException;
import org.twinline.routing.cut.Feasibility;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.cut.Proof;
import org.twinline.routing.cut.Pruning;
import org.twinline.routing.cut.Region;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/** Says why a search ended without routes, and claims that there are none only with a proof. */
final class Refusals {
  private Refusals() {}

  static RefusalException of(
      Search.Findings findings,
      Site site,
      Problem problem,
      Survey survey,
      Request request,
      Budget budget,
      Monitor monitor) {
    if (findings.proof().isEmpty()) {
      return new InvalidInputException(
          request.method() == Method.DIAMOND
              ? "method diamond found no forward-only pair of routes: it cannot follow routes that"
                  + " must turn back. Use method auto or exact."
              : "method greedy found no routes: the first route's buffer shuts the others out."
                  + " Use method auto or exact.");
    }
    Proof proof = findings.proof().get();
    if (!proof.complete() && request.method() == Method.EXACT) {
      double ceiling = findings.greedyCost().orElse(2 * survey.lowerBound());
      int cells =
          Pruning.within(ceiling, problem, survey, Integer.MAX_VALUE - 1, monitor)
              .map(Region::size)
              .orElseThrow();
      return tooLargeToProve(Math.max(cells, budget.proofCells() + 1), budget);
    }
    Outcome outcome = proof.outcome().orElse(null);
    if (outcome instanceof Outcome.CutOff && site.isWholeRaster()) {
      return cutOff();
    }
    if (isGridTooCoarse(problem, outcome)) {
      return new InvalidInputException(
          "A terminalRadius of "
              + Lengths.text(problem.terminalRadius())
              + " is too small for the routes to part on cells of this size. Give a terminalRadius of at least "
              + Lengths.text(Lengths.roundedDown(FanOut.roomyRadius(problem)))
              + ", or resample the raster to smaller cells.");
    }
    if (outcome instanceof Outcome.TooNarrow narrow && (site.isWholeRaster() || !narrow.atEdge())) {
      Feasibility feasibility =
          Feasibility.of(problem, survey, budget.proofCells(), monitor).orElseThrow();
      return tooNarrow(
          Bottleneck.find(
              problem,
              feasibility,
              narrow.bottleneck(),
              request.radiusFollowsSeparation(),
              monitor),
          site,
          problem);
    }
    return undecided();
  }

  /** Below a cell, what the grid cannot do beside a terminal says nothing about the ground. */
  private static boolean isGridTooCoarse(Problem problem, @Nullable Outcome outcome) {
    Ground ground = problem.surface().ground();
    double roomy = FanOut.roomyRadius(problem);
    if (outcome instanceof Outcome.TooNarrow narrow) {
      GridPoint at = narrow.bottleneck();
      double side = Math.max(ground.stepLength(at, 1, 0), ground.stepLength(at, 0, 1));
      return Math.max(problem.separation(), problem.terminalRadius()) < 0.99 * side
          && problem.terminals().distinct().stream()
              .anyMatch(end -> ground.distance(end, at) < roomy);
    }
    return outcome instanceof Outcome.Undecided && problem.terminalRadius() < 0.99 * roomy;
  }

  static NoRoutesException cutOff() {
    return new NoRoutesException(
        NoRoutesException.Reason.CUT_OFF,
        "No route exists: barriers cut the start and the end off from each other."
            + " Move a terminal, or open a way through.");
  }

  static LimitException undecided() {
    return new LimitException(
        "No routes were found, but it could not be proven that there are none."
            + " Try a smaller separation, a larger terminalRadius or a coarser raster.");
  }

  static LimitException tooLargeToProve(long cells, Budget budget) {
    return new LimitException(
        String.format(
            Locale.ROOT,
            "method exact can prove routes on %,d cells, and up to %,d matter here."
                + " Use method auto, or resample the raster to cells %.1f times as wide.",
            budget.proofCells(),
            cells,
            Math.ceil(10.5 * Math.sqrt((double) cells / budget.proofCells())) / 10));
  }

  private static NoRoutesException tooNarrow(Bottleneck bottleneck, Site site, Problem problem) {
    String where = site.placeName(bottleneck.point());
    String remedy =
        bottleneck.widest() == 0
            ? "No separation fits: the bottleneck at "
                + where
                + " has no room for them side by side"
            : "The largest separation that fits is "
                + Lengths.text(bottleneck.widest())
                + (bottleneck.radius() == bottleneck.widest()
                    ? ""
                    : " with a terminalRadius of " + Lengths.text(bottleneck.radius()))
                + ", and the bottleneck is at "
                + where;
    boolean atZone =
        problem.rule().outsideZones(problem.surface().ground().position(bottleneck.point())) <= 0;
    return new NoRoutesException(
        NoRoutesException.Reason.SEPARATION_DOES_NOT_FIT,
        "A separation of "
            + Lengths.text(problem.separation())
            + " does not fit for "
            + problem.routes()
            + " routes. "
            + remedy
            + (atZone ? ", by a terminal, so a larger terminalRadius may help." : "."));
  }
}
