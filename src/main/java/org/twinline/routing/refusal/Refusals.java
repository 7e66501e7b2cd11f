package org.twinline.routing.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.RefusalException;
import org.twinline.Remedy;
import org.twinline.routing.Method;
import org.twinline.routing.NoRoutesException;
import org.twinline.routing.Request;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.search.Instance;
import org.twinline.routing.search.Search;
import org.twinline.routing.search.SmallZoneHeuristic;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/**
 * Says why there is no answer. It claims that there are no routes only with a proof, and advises
 * only what it has tried.
 */
public final class Refusals {
  private final Instance instance;
  private final Problem problem;
  private final Request request;
  private final boolean wholeRaster;
  private final Function<GridPoint, String> placeNames;
  private final Monitor monitor;

  /** {@code placeNames} writes a point of the task's surface as the user knows it. */
  public Refusals(
      Instance instance,
      Request request,
      boolean wholeRaster,
      Function<GridPoint, String> placeNames,
      Monitor monitor) {
    this.instance = instance;
    this.request = request;
    this.wholeRaster = wholeRaster;
    this.placeNames = placeNames;
    this.monitor = monitor;
    problem = instance.problem();
  }

  public static LimitException undecided() {
    return new LimitException(
        "No routes were found, but it could not be proven that there are none. Try a smaller separation, a larger terminalRadius or a coarser raster.");
  }

  public static LimitException tooLargeToProve(long cells, int proofCells) {
    return new LimitException(
        String.format(
            Locale.ROOT,
            "method exact can prove routes on %,d cells, and up to %,d matter here. Use method auto, or resample the raster to cells %.1f times as wide.",
            proofCells,
            cells,
            Math.ceil(10.5 * Math.sqrt((double) cells / proofCells)) / 10));
  }

  /** Refuses zones that the routes cannot leave far enough apart, which takes no search. */
  public void requireRoomInZones() {
    ZoneCheck.Shortage shortage = ZoneCheck.shortage(problem).orElse(null);
    if (shortage == null) {
      return;
    }
    Trials trials = trials();
    List<Remedy> remedies =
        trials
            .leastRadius()
            .or(() -> separation(trials.largestSeparation(), problem.terminalRadius()))
            .stream()
            .toList();
    throw new NoRoutesException(
            NoRoutesException.Reason.SEPARATION_DOES_NOT_FIT,
            "A terminalRadius of "
                + Lengths.text(problem.terminalRadius())
                + " is too small for a separation of "
                + Lengths.text(problem.separation())
                + ": the routes can leave the "
                + shortage.terminal()
                + "'s zone at most "
                + Lengths.text(Lengths.roundedDown(shortage.widest() * (1 + 1e-12)))
                + " apart. They need a radius above "
                + Lengths.text(shortage.leastRadius())
                + ", and more along the grid."
                + (remedies.isEmpty()
                    ? " No radius that leaves ground outside the zones was found to fit, and no smaller separation."
                    : ""))
        .alsoAdvising(remedies);
  }

  /** Explains a search that ended without an answer. */
  public RefusalException of(Search search) {
    Method method = request.method();
    if (!search.mayCut()) {
      return new InvalidInputException(
          method == Method.DIAMOND
              ? "method diamond found no forward-only pair of routes: it cannot follow routes that must turn back. Use method auto or exact."
              : "method greedy found no routes: the first route's buffer shuts the others out. Use method auto or exact.");
    }
    if (method == Method.EXACT && search.isOverBudget()) {
      return tooLargeToProve(
          Math.max(search.cellsThatMatter(), instance.proofCells() + 1L), instance.proofCells());
    }
    Optional<Outcome> proof = search.incumbent().impossible();
    Optional<Remedy> radius = isGridTooCoarse(proof) ? trials().leastRadius() : Optional.empty();
    if (radius.isPresent()) {
      return new InvalidInputException(
          "A terminalRadius of "
              + Lengths.text(problem.terminalRadius())
              + " is too small for the routes to part on cells of this size. Smaller cells may help.",
          List.of(radius.get()));
    }
    if (proof.orElse(null) instanceof Outcome.TooNarrow narrow
        && (wholeRaster || !narrow.atEdge())) {
      Trials trials = trials();
      double least = problem.minSeparation();
      if (least > 0 && !trials.fits(least, problem.terminalRadius())) {
        return tooNarrowInZones(narrow.bottleneck(), trials);
      }
      boolean follows =
          request.radiusFollowsSeparation() && problem.terminalRadius() == problem.separation();
      return tooNarrow(
          Bottleneck.find(instance, trials, narrow.bottleneck(), follows, monitor), trials);
    }
    return undecided();
  }

  private Trials trials() {
    return new Trials(instance, request, wholeRaster, monitor);
  }

  /** Advises a separation other than 0, with whatever else the request must change for it. */
  private Optional<Remedy> separation(double metres, double radius) {
    List<Remedy.Change> changes = new ArrayList<>(List.of(new Remedy.Change("separation", metres)));
    if (radius != (request.radiusFollowsSeparation() ? metres : request.terminalRadius())) {
      changes.add(new Remedy.Change("terminalRadius", radius));
    }
    if (metres < problem.minSeparation()) {
      changes.add(new Remedy.Change("minSeparation", metres));
    }
    return metres > 0 ? Optional.of(new Remedy(changes)) : Optional.empty();
  }

  /** Below a cell, what the grid cannot do beside a terminal says nothing about the ground. */
  private boolean isGridTooCoarse(Optional<Outcome> proof) {
    Ground ground = problem.surface().ground();
    double roomy = SmallZoneHeuristic.roomyRadius(problem);
    if (proof.orElse(null) instanceof Outcome.TooNarrow narrow) {
      GridPoint at = narrow.bottleneck();
      double side = Math.max(ground.stepLength(at, 1, 0), ground.stepLength(at, 0, 1));
      return Math.max(problem.separation(), problem.terminalRadius()) < 0.99 * side
          && problem.terminals().distinct().stream()
              .anyMatch(end -> ground.distance(end, at) < roomy);
    }
    return problem.terminalRadius() < 0.99 * roomy
        && (isCrowded(problem.terminals().starts(), roomy)
            || isCrowded(problem.terminals().ends(), roomy));
  }

  /** Tells whether two routes have terminals within a distance of each other. */
  private boolean isCrowded(List<GridPoint> terminals, double distance) {
    Ground ground = problem.surface().ground();
    return terminals.stream()
        .anyMatch(
            one ->
                terminals.stream().filter(other -> ground.distance(one, other) < distance).count()
                    > 1);
  }

  /** No smaller separation can help if even the least one does not fit. */
  private NoRoutesException tooNarrowInZones(GridPoint first, Trials trials) {
    GridPoint point =
        trials.quick(problem.minSeparation(), problem.terminalRadius()).impossible().orElse(null)
                instanceof Outcome.TooNarrow narrow
            ? narrow.bottleneck()
            : first;
    String beside = CutOff.beside(problem, point);
    List<Remedy> remedies =
        trials
            .largestMinSeparation()
            .or(() -> separation(trials.largestSeparation(), problem.terminalRadius()))
            .stream()
            .toList();
    return new NoRoutesException(
            NoRoutesException.Reason.SEPARATION_DOES_NOT_FIT,
            doesNotFit(beside)
                + "None were found that keep even the minSeparation of "
                + Lengths.text(problem.minSeparation())
                + ", and the bottleneck is at "
                + placeNames.apply(point)
                + beside
                + (remedies.isEmpty() ? ". No smaller one was found to fit." : "."),
            List.of(),
            List.of(point),
            List.of())
        .alsoAdvising(remedies);
  }

  /** {@code beside} names the existing lines at the bottleneck, if there are any. */
  private String doesNotFit(String beside) {
    return "A separation of "
        + Lengths.text(problem.separation())
        + " does not fit for "
        + problem.routes()
        + " routes along the grid. "
        + (beside.isEmpty() ? "" : CutOff.PRICE_THE_LINES + " ");
  }

  private NoRoutesException tooNarrow(Bottleneck bottleneck, Trials trials) {
    String beside = CutOff.beside(problem, bottleneck.point());
    String where = placeNames.apply(bottleneck.point()) + beside;
    String finding;
    if (bottleneck.widest() == 0) {
      finding =
          (bottleneck.largest() ? "No separation fits: " : "No separation that fits was found: ")
              + "the bottleneck at "
              + where
              + " has no room for them side by side";
    } else {
      finding =
          "The largest separation that fits is "
              + (bottleneck.largest() ? "" : "at least ")
              + Lengths.text(bottleneck.widest())
              + ", and the bottleneck is at "
              + where;
    }
    List<Remedy> remedies = new ArrayList<>();
    separation(bottleneck.widest(), bottleneck.radius()).ifPresent(remedies::add);
    boolean byZone = Bottleneck.isByZone(problem, bottleneck.point());
    if (byZone) {
      trials.leastRadius().ifPresent(remedies::add);
    }
    return new NoRoutesException(
            NoRoutesException.Reason.SEPARATION_DOES_NOT_FIT,
            doesNotFit(beside) + finding + (byZone ? ", by a terminal." : "."),
            Sharing.at(bottleneck.point(), instance, trials, monitor),
            List.of(bottleneck.point()),
            List.of())
        .alsoAdvising(remedies);
  }
}
