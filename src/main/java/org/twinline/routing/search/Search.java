package org.twinline.routing.search;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.routing.Doubt;
import org.twinline.routing.Method;
import org.twinline.routing.Source;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.diamond.Diamond;
import org.twinline.routing.grid.Relaxation;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.proof.Certificate;
import org.twinline.routing.proof.LowerBound;
import org.twinline.routing.work.Stopwatch;
import org.twinline.surface.Polyline;

/** Tries the solvers that a method stands for, in order, until an answer is proven. */
public final class Search {
  /**
   * One step of the search: its name in the timings, its share of the progress bar, the condition
   * under which it runs, and its work.
   */
  private record Attempt(
      String phase, double share, BooleanSupplier wanted, Consumer<Monitor> work) {}

  private final Instance instance;
  private final Problem problem;
  private final Method method;
  private final Function<Monitor, Optional<Diamond.Result>> diamond;
  private final Stopwatch stopwatch;
  private final Monitor monitor;
  private final Incumbent incumbent;
  private final IterativeDeepening deepening;
  private final PrimalHeuristics heuristics;
  private Optional<Boolean> allCellsFit = Optional.empty();

  /** Begins with buffer-and-reroute, which every answer is compared with. */
  public Search(
      Instance instance,
      Method method,
      OptionalInt gridSize,
      int moves,
      Stopwatch stopwatch,
      Monitor monitor) {
    this(instance, method, method == Method.EXACT, gridSize, moves, stopwatch, monitor);
  }

  private Search(
      Instance instance,
      Method method,
      boolean patient,
      OptionalInt gridSize,
      int moves,
      Stopwatch stopwatch,
      Monitor monitor) {
    this.instance = instance;
    this.stopwatch = stopwatch;
    this.monitor = monitor;
    problem = instance.problem();
    this.method = method == Method.DIAMOND && problem.routes() == 1 ? Method.EXACT : method;
    diamond =
        part ->
            Diamond.solve(
                problem.byCells(),
                instance.relaxation(),
                instance.fromEnds(),
                gridSize,
                moves,
                instance.budget().threads(),
                part);
    incumbent = new Incumbent(problem, instance.relaxation(), monitor);
    heuristics = new PrimalHeuristics(instance, incumbent, method == Method.QUICK);
    deepening = new IterativeDeepening(instance, incumbent, patient, heuristics::visitsPerCell);
    monitor.progress("Buffering and rerouting", 0);
    stopwatch.run("greedy", this::greedy);
  }

  /**
   * Returns the best routes along the grid for an auxiliary problem that a heuristic has made, such
   * as one on coarser cells.
   */
  static Optional<List<Polyline>> onGrid(Instance instance, Monitor monitor) {
    Search search =
        new Search(instance, Method.EXACT, false, OptionalInt.empty(), 0, new Stopwatch(), monitor);
    search.run();
    return search.incumbent.best().map(best -> best.proposal().routes());
  }

  /**
   * Lists every step of the search, in order. Method {@code auto} runs those of {@code exact}
   * first, and then some more. So does {@code quick}, until it {@link #isGoodEnough}.
   */
  private List<Attempt> attempts() {
    List<Attempt> exact =
        List.of(
            // The better the first answer, the fewer cells can matter.
            new Attempt(
                "coarse",
                0.10,
                heuristics::suitsViaPaths,
                part -> heuristics.onViaPaths(deepening.first(), part)),
            new Attempt("cut", 0.40, () -> true, deepening::cutFirst),
            // With no answer yet, there is no good threshold to try next, and it is quicker to ask
            // whether any routes fit.
            new Attempt("cut", 0.05, () -> lacksRoutes() && !isOverBudget(), this::anyRoutes),
            new Attempt(
                "coarse",
                0,
                () -> has(Source.FEASIBLE) && heuristics.suitsViaPaths(),
                heuristics::inBand),
            new Attempt("cut", 0.15, this::gridMayServe, deepening::climb));
    List<Attempt> beyondProof =
        List.of(
            // The answer has become cheaper since the first subgraph was made. It leaves fewer
            // cells, which a subgraph of the same size covers more densely.
            new Attempt(
                "coarse",
                0,
                () -> isOverBudget() && has(Source.COARSE),
                part -> heuristics.onViaPaths(incumbent.upper(), part)),
            new Attempt(
                "coarse",
                0.10,
                () -> gridMayServe() && isOverBudget() && !has(Source.COARSE),
                heuristics::coarseToFine),
            new Attempt("cut", 0, () -> lacksRoutes() && allCellsFit.isEmpty(), this::anyRoutes),
            new Attempt(
                "coarse",
                0,
                () -> isOverBudget() && has(Source.FEASIBLE) && !has(Source.COARSE),
                heuristics::inBand),
            // The heuristics may have found a cheaper answer, which may prune enough cells for a
            // proof to fit the budget.
            new Attempt("cut", 0.10, this::gridMayServe, deepening::climb),
            // The last two steps draw lines off the grid, so they may find routes even where it is
            // proven that the grid has none.
            new Attempt("cut", 0, () -> SmallZoneHeuristic.mayHelp(problem), this::spokes),
            new Attempt("diamond", 0.10, this::diamondMayWin, this::diamond));
    return switch (method) {
      case EXACT -> exact;
      case AUTO, QUICK -> Stream.concat(exact.stream(), beyondProof.stream()).toList();
      case DIAMOND, GREEDY -> List.of();
    };
  }

  /** Runs the search, and returns the candidates that the method may answer with. */
  public List<Candidate> run() {
    if (method == Method.DIAMOND) {
      stopwatch.run("diamond", () -> diamond(monitor));
      return incumbent.from(Source.DIAMOND).stream().toList();
    }
    double done = 0;
    for (Attempt attempt : attempts()) {
      Monitor part = monitor.part(done, Math.min(1, done + attempt.share()));
      if (!incumbent.isProven() && !isGoodEnough() && attempt.wanted().getAsBoolean()) {
        stopwatch.run(attempt.phase(), () -> attempt.work().accept(part));
      }
      done += attempt.share();
    }
    instance.pruning().release();
    return method == Method.EXACT && isOverBudget() ? List.of() : incumbent.candidates();
  }

  public Incumbent incumbent() {
    return incumbent;
  }

  /** Tells whether the method goes on to the cut if it needs that to find routes. */
  public boolean mayCut() {
    return method != Method.DIAMOND && method != Method.GREEDY;
  }

  /**
   * Tells whether method {@code quick} may stop. The heuristics look only at cells under the first
   * threshold, so an answer above that may be far from the best.
   */
  private boolean isGoodEnough() {
    return method == Method.QUICK && has(Source.COARSE) && incumbent.upper() <= deepening.first();
  }

  /** Tells whether the first cut would have to weigh routes that cost more than {@code total}. */
  public boolean wouldCutBeyond(double total) {
    return mayCut() && !incumbent.isProven() && deepening.first() > total;
  }

  /** Tells whether a proof needs more cells or work than is allowed. */
  public boolean isOverBudget() {
    return !incumbent.isProven() && deepening.isOverBudget();
  }

  /** Returns the number of cells that a proof would have to hold, as far as that is known. */
  public int cellsThatMatter() {
    double upper = incumbent.upper();
    return instance.cellsUnder(
        Double.isFinite(upper)
            ? upper
            : Math.max(deepening.tooLarge(), 2 * instance.relaxation().lowerBound()),
        monitor);
  }

  /** Tells whether a search that found nothing might succeed on more of the raster. */
  public boolean needsMoreRoom() {
    return !isOverBudget()
        && !isTooWide()
        && !(incumbent.impossible().orElse(null) instanceof Outcome.TooNarrow narrow
            && !narrow.atEdge());
  }

  /** Returns what the search has proven inside its window, and what kept it from proving more. */
  public Certificate certificate() {
    boolean gridHasNone = !gridMayServe() || (mayCut() && lacksRoutes() && !isOverBudget());
    Optional<Doubt> obstacle = gridHasNone ? Optional.of(Doubt.OFF_GRID) : deepening.obstacle();
    return incumbent.certificate().with(new LowerBound(0, 0, obstacle));
  }

  /** Tells whether routes can reach too many cells to decide whether any fit. */
  private boolean isTooWide() {
    return !allCellsFit.orElse(true);
  }

  private boolean gridMayServe() {
    return incumbent.impossible().isEmpty();
  }

  private boolean lacksRoutes() {
    return gridMayServe() && Double.isInfinite(incumbent.upper());
  }

  private boolean has(Source source) {
    return incumbent.from(source).isPresent();
  }

  private boolean diamondMayWin() {
    return problem.routes() == 2 && !has(Source.CUT) && !has(Source.COARSE) && !has(Source.SPOKES);
  }

  private void greedy() {
    Relaxation relaxation = instance.relaxation();
    instance
        .rerouteRound(relaxation.single(), monitor)
        .ifPresent(routes -> incumbent.offer(new Proposal(Source.RECIPE, routes)));
    if (mayCut() && incumbent.isProven()) {
      incumbent.offer(
          new Proposal(Source.UNCONSTRAINED, incumbent.best().orElseThrow().proposal().routes()));
    } else if (mayCut()
        && !problem.terminals().areShared()
        && problem.areSeparated(relaxation.alone())) {
      incumbent.offer(new Proposal(Source.UNCONSTRAINED, relaxation.alone()));
    }
  }

  private void anyRoutes(Monitor part) {
    Optional<FeasibilitySearch> any = FeasibilitySearch.of(instance, part);
    allCellsFit = Optional.of(any.isPresent());
    any.ifPresentOrElse(
        all -> all.into(incumbent, instance, part),
        () -> FeasibilitySearch.inPart(incumbent, instance, part));
    // Those routes were found with no regard to cost, so rerouting round each of them
    // often improves them.
    incumbent
        .from(Source.FEASIBLE)
        .ifPresent(found -> instance.rerouteRoundEach(found.proposal().routes(), incumbent, part));
  }

  private void spokes(Monitor part) {
    SmallZoneHeuristic.solve(instance, part)
        .ifPresent(routes -> incumbent.offer(new Proposal(Source.SPOKES, routes)));
  }

  private void diamond(Monitor part) {
    diamond
        .apply(part)
        .ifPresent(
            found ->
                incumbent.offer(new Proposal(Source.DIAMOND, found.routes(), found.resolution())));
  }
}
