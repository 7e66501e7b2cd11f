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
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.work.Stopwatch;
import org.twinline.surface.Polyline;

/** Tries the solvers that a method stands for, in order, until an answer is proven. */
public final class Search {
  /** One thing to try, if the standing calls for it, and its share of the progress. */
  private record Attempt(
      String phase, double share, BooleanSupplier wanted, Consumer<Monitor> work) {}

  private final Task task;
  private final Problem problem;
  private final Method method;
  private final Function<Monitor, Optional<Diamond.Result>> diamond;
  private final Stopwatch stopwatch;
  private final Monitor monitor;
  private final Standing standing;
  private final Ceilings ceilings;
  private final Estimates estimates;
  private Optional<Boolean> allCellsFit = Optional.empty();

  /** Begins with buffer-and-reroute, which every answer is compared with. */
  public Search(
      Task task,
      Method method,
      OptionalInt gridSize,
      int moves,
      Stopwatch stopwatch,
      Monitor monitor) {
    this.task = task;
    this.stopwatch = stopwatch;
    this.monitor = monitor;
    problem = task.problem();
    this.method = method == Method.DIAMOND && problem.routes() == 1 ? Method.EXACT : method;
    diamond =
        part ->
            Diamond.solve(
                problem.byCells(),
                task.survey(),
                task.fromEnds(),
                gridSize,
                moves,
                task.budget().threads(),
                part);
    standing = new Standing(problem, task.survey(), monitor);
    ceilings = new Ceilings(task, standing, this.method == Method.EXACT);
    estimates = new Estimates(task, standing);
    monitor.progress("Buffering and rerouting", 0);
    stopwatch.run("greedy", this::recipe);
  }

  /** Returns the best routes along the grid for a problem that stands in for another. */
  static Optional<List<Polyline>> onGrid(Task task, Monitor monitor) {
    Search search =
        new Search(task, Method.EXACT, OptionalInt.empty(), 0, new Stopwatch(), monitor);
    search.run();
    return search.standing.best().map(best -> best.proposal().routes());
  }

  /** The whole policy. The attempts of {@code exact} are the first of those of {@code auto}. */
  private List<Attempt> attempts() {
    List<Attempt> exact =
        List.of(
            // The better the first answer, the fewer cells can matter.
            new Attempt(
                "coarse",
                0.10,
                estimates::suitsSkeleton,
                part -> estimates.onSkeleton(ceilings.first(), part)),
            new Attempt("cut", 0.40, () -> true, ceilings::cutFirst),
            // With nothing to aim a ceiling at, it is quicker to ask whether any routes fit.
            new Attempt("cut", 0.05, () -> lacksRoutes() && !isOverBudget(), this::anyRoutes),
            new Attempt(
                "coarse",
                0,
                () -> has(Source.FEASIBLE) && estimates.suitsSkeleton(),
                estimates::inBand),
            new Attempt("cut", 0.15, this::gridMayServe, ceilings::climb));
    List<Attempt> beyondProof =
        List.of(
            new Attempt(
                "coarse",
                0.10,
                () -> gridMayServe() && isOverBudget() && !has(Source.COARSE),
                estimates::coarseToFine),
            new Attempt("cut", 0, () -> lacksRoutes() && allCellsFit.isEmpty(), this::anyRoutes),
            new Attempt(
                "coarse",
                0,
                () -> isOverBudget() && has(Source.FEASIBLE) && !has(Source.COARSE),
                estimates::inBand),
            // A better answer prunes more, perhaps enough.
            new Attempt("cut", 0.10, this::gridMayServe, ceilings::climb),
            // These two leave the grid, so they may fit where it is proven too narrow.
            new Attempt("cut", 0, () -> FanOut.mayHelp(problem), this::spokes),
            new Attempt("diamond", 0.10, this::diamondMayWin, this::diamond));
    return switch (method) {
      case EXACT -> exact;
      case AUTO -> Stream.concat(exact.stream(), beyondProof.stream()).toList();
      case DIAMOND, GREEDY -> List.of();
    };
  }

  /** Runs the search, and returns the candidates that the method may answer with. */
  public List<Candidate> run() {
    if (method == Method.DIAMOND) {
      stopwatch.run("diamond", () -> diamond(monitor));
      return standing.from(Source.DIAMOND).stream().toList();
    }
    double done = 0;
    for (Attempt attempt : attempts()) {
      Monitor part = monitor.part(done, Math.min(1, done + attempt.share()));
      if (!standing.isProven() && attempt.wanted().getAsBoolean()) {
        stopwatch.run(attempt.phase(), () -> attempt.work().accept(part));
      }
      done += attempt.share();
    }
    return method == Method.EXACT && isOverBudget() ? List.of() : standing.candidates();
  }

  public Standing standing() {
    return standing;
  }

  public boolean triesProof() {
    return method == Method.AUTO || method == Method.EXACT;
  }

  /** Tells whether the first cut would have to weigh routes that cost more than {@code total}. */
  public boolean wouldCutBeyond(double total) {
    return triesProof() && !standing.isProven() && ceilings.first() > total;
  }

  /** Tells whether more cells matter than the budget holds. */
  public boolean isOverBudget() {
    return !standing.isProven() && ceilings.isOverBudget();
  }

  /** Returns the number of cells that a proof would have to hold, as far as that is known. */
  public int cellsThatMatter() {
    double upper = standing.upper();
    return task.cellsUnder(
        Double.isFinite(upper)
            ? upper
            : Math.max(ceilings.tooLarge(), 2 * task.survey().lowerBound()),
        monitor);
  }

  /** Tells whether a search that found nothing might succeed on more of the raster. */
  public boolean needsMoreRoom() {
    return !isOverBudget()
        && !isTooWide()
        && !(standing.impossible().orElse(null) instanceof Outcome.TooNarrow narrow
            && !narrow.atEdge());
  }

  /**
   * Says why an answer is not proven, if routes that leave the surface cost at least {@code
   * beyond}.
   */
  public Doubt doubtAbout(Candidate answer, double beyond) {
    if (beyond < standing.bound().proven()) {
      return Doubt.WINDOW;
    }
    if (!triesProof()) {
      return Doubt.NOT_TRIED;
    }
    if (answer.meets(Math.min(beyond, standing.bound().uncoiled()))) {
      return Doubt.COIL;
    }
    return isOverBudget() ? Doubt.TOO_LARGE : Doubt.TERMINALS;
  }

  /** Tells whether routes can reach too many cells to decide whether any fit. */
  private boolean isTooWide() {
    return !allCellsFit.orElse(true);
  }

  private boolean gridMayServe() {
    return standing.impossible().isEmpty();
  }

  private boolean lacksRoutes() {
    return gridMayServe() && Double.isInfinite(standing.upper());
  }

  private boolean has(Source source) {
    return standing.from(source).isPresent();
  }

  private boolean diamondMayWin() {
    return problem.routes() == 2 && !has(Source.CUT) && !has(Source.COARSE) && !has(Source.SPOKES);
  }

  private void recipe() {
    Survey survey = task.survey();
    task.rerouteRound(survey.single(), monitor)
        .ifPresent(routes -> standing.offer(new Proposal(Source.RECIPE, routes)));
    if (triesProof() && standing.isProven()) {
      standing.offer(
          new Proposal(Source.UNCONSTRAINED, standing.best().orElseThrow().proposal().routes()));
    } else if (triesProof()
        && !problem.terminals().areShared()
        && problem.rule().holds(survey.alone())) {
      standing.offer(new Proposal(Source.UNCONSTRAINED, survey.alone()));
    }
  }

  private void anyRoutes(Monitor part) {
    Optional<AnyRoutes> any = AnyRoutes.of(task, part);
    allCellsFit = Optional.of(any.isPresent());
    any.ifPresentOrElse(
        all -> all.into(standing, task, part), () -> AnyRoutes.inPart(standing, task, part));
    // They were found with no regard to cost.
    standing
        .from(Source.FEASIBLE)
        .ifPresent(found -> task.untangle(found.proposal().routes(), standing, part));
  }

  private void spokes(Monitor part) {
    FanOut.solve(task, part)
        .ifPresent(routes -> standing.offer(new Proposal(Source.SPOKES, routes)));
  }

  private void diamond(Monitor part) {
    diamond
        .apply(part)
        .ifPresent(
            found ->
                standing.offer(new Proposal(Source.DIAMOND, found.routes(), found.resolution())));
  }
}
