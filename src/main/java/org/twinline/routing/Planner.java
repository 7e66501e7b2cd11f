package org.twinline.routing;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.measure.SharedLength;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.proof.Certificate;
import org.twinline.routing.refusal.CutOff;
import org.twinline.routing.refusal.Refusals;
import org.twinline.routing.refusal.Warnings;
import org.twinline.routing.refusal.ZoneWidening;
import org.twinline.routing.search.Candidate;
import org.twinline.routing.search.FreeCost;
import org.twinline.routing.search.Instance;
import org.twinline.routing.search.PostProcessing;
import org.twinline.routing.search.Search;
import org.twinline.routing.work.Stopwatch;
import org.twinline.surface.CostRaster;

/** Finds the routes for a request. It keeps no state, and any number of plans may run at once. */
public final class Planner {
  private final Request request;
  private final Budget budget;
  private final Monitor monitor;
  private final Stopwatch stopwatch = new Stopwatch();
  private Optional<FreeCost> free = Optional.empty();

  private Planner(Request request, Budget budget, Monitor monitor) {
    this.request = request;
    this.budget = budget;
    this.monitor = monitor;
  }

  /**
   * Returns measured routes.
   *
   * @throws InvalidInputException if a terminal is unusable or the chosen method finds nothing
   * @throws NoRoutesException if it is proven that no such routes exist
   * @throws LimitException if the work exceeds the budget, or neither routes nor a proof are found
   */
  public static Plan plan(CostRaster raster, Request request, Budget budget, Monitor monitor) {
    return solve(raster, request, budget, monitor).plan();
  }

  /** As {@link #plan}, and tells how the plan came about. */
  public static Solution solve(CostRaster raster, Request request, Budget budget, Monitor monitor) {
    Planner planner = new Planner(request, budget.of(request.method()), monitor);
    Site site = Site.around(raster, request, budget);
    try {
      return planner.from(site, request.terminalRadius());
    } catch (NoRoutesException | InvalidInputException | LimitException refusal) {
      Optional<Double> widened =
          request.keepsApart() && request.radiusFollowsSeparation()
              ? ZoneWidening.radius(raster.ground(), request.starts().get(0), request.separation())
              : Optional.empty();
      if (widened.isEmpty()) {
        throw refusal;
      }
      monitor.checkpoint();
      return planner.from(site, widened.get());
    }
  }

  private Solution from(Site first, double radius) {
    if (!request.existing().isEmpty()) {
      monitor.progress("Routing without the existing lines", 0);
      free = stopwatch.time("single", () -> freeCost(first, radius));
    }
    for (Site site = first; ; site = site.widened()) {
      try {
        Optional<Solution> solution = within(site, radius);
        if (solution.isPresent()) {
          return solution.get();
        }
      } catch (NoRoutesException refusal) {
        throw site.toRaster(refusal);
      }
    }
  }

  /** Returns nothing if a wider site might change the answer. */
  private Optional<Solution> within(Site site, double radius) {
    if (request.method() == Method.EXACT
        && request.routes() > 1
        && !Instance.mayProve(site.window().cells(), budget)) {
      throw Refusals.tooLargeToProve(site.window().cells(), budget.proofCells());
    }
    monitor.progress("Reading the raster", 0.01);
    Problem problem = stopwatch.time("read", () -> site.read(radius, monitor));
    monitor.progress("Finding the cheapest single route", 0.05);
    double leaving =
        stopwatch.time("single", () -> site.costOfLeaving(problem, budget.threads(), monitor));
    Instance instance =
        stopwatch.time("single", () -> Instance.of(problem, budget, monitor)).orElse(null);
    boolean mayWiden = Double.isFinite(leaving) && site.canWiden();
    if (instance == null) {
      if (mayWiden) {
        return Optional.empty();
      }
      throw Double.isFinite(leaving)
          ? Refusals.undecided()
          : CutOff.explain(problem, budget, site::placeName, monitor.part(0.1, 1, site.bytes()));
    }
    double beyond = instance.relaxation().ifOneLeaves(leaving);
    if (mayWiden && beyond < instance.relaxation().lowerBound()) {
      return Optional.empty();
    }
    Refusals refusals =
        new Refusals(
            instance,
            request,
            site.isWholeRaster(),
            site::placeName,
            monitor.part(0.9, 1, site.bytes()));
    refusals.requireRoomInZones();
    Search search =
        new Search(
            instance,
            request.method(),
            request.gridSize(),
            request.moves(),
            stopwatch,
            monitor.part(0.1, 0.9, site.bytes()));
    boolean widensForProof = mayWiden && Instance.mayProve(site.widened().window().cells(), budget);
    if (widensForProof && search.wouldCutBeyond(beyond)) {
      return Optional.empty();
    }
    List<Candidate> candidates = search.run();
    Certificate certificate = search.certificate().inWindow(beyond);
    if (candidates.isEmpty()
        ? mayWiden && search.needsMoreRoom()
        : widensForProof && certificate.isLimitedByWindow()) {
      return Optional.empty();
    }
    if (candidates.isEmpty()) {
      throw refusals.of(search);
    }
    monitor.progress(request.straighten() ? "Straightening and measuring" : "Measuring", 0.9);
    PostProcessing unshaped =
        stopwatch.time(
            request.straighten() ? "straighten" : "measure",
            () ->
                PostProcessing.of(
                    instance, search.incumbent(), candidates, request.straighten(), monitor));
    return Optional.of(
        assemble(site, instance, certificate, unshaped, shaped(unshaped, instance, site)));
  }

  private PostProcessing shaped(PostProcessing finish, Instance instance, Site site) {
    if (!request.bends().apply()) {
      return finish;
    }
    monitor.progress("Placing the bends", 0.95);
    return stopwatch.time(
        "bends",
        () ->
            finish.shaped(
                instance, request.bends(), site::placeName, monitor.part(0.95, 1, site.bytes())));
  }

  private Solution assemble(
      Site site,
      Instance instance,
      Certificate certificate,
      PostProcessing unshaped,
      PostProcessing finish) {
    Problem problem = instance.problem();
    Candidate answer = finish.answer();
    Evaluation measured = answer.measured();
    List<Route> routes =
        measured.routes().stream()
            .sorted(Comparator.comparingDouble(Route::cost))
            .map(route -> new Route(site.toRaster(route.line()), route.cost(), route.length()))
            .toList();
    Optional<Doubt> doubt = certificate.doubt(answer.scale(), unshaped.answer().scale());
    double single = problem.surface().integral(instance.relaxation().single());
    double withoutLines = free.map(FreeCost::single).orElse(single);
    double added =
        free.map(
                cost ->
                    Math.max(single / cost.single(), unshaped.unstraightened() / cost.all()) - 1)
            .orElse(0.0);
    Plan plan =
        new Plan(
            routes,
            answer.source().method(),
            Math.min(certificate.lowerBound(), measured.totalCost()),
            single,
            finish.greedy().stream()
                .mapToDouble(greedy -> greedy.measured().totalCost())
                .findFirst(),
            measured
                .closest()
                .map(
                    at ->
                        new Approach(
                            site.toRaster(at.from()), site.toRaster(at.to()), at.metres())),
            SharedLength.of(problem.surface().ground(), measured.lines()),
            answer.proposal().resolution(),
            Warnings.of(request, problem, measured, doubt, added, site::placeName),
            stopwatch.milliseconds(),
            doubt.isEmpty());
    return new Solution(
        plan,
        answer.source(),
        unshaped.unstraightened(),
        unshaped.answer().measured().totalCost(),
        finish.greedy().map(greedy -> greedy.turns(problem)).orElse(0),
        problem.terminalRadius(),
        doubt,
        withoutLines,
        unshaped.greedy().isPresent() && finish.greedy().isEmpty());
  }

  /**
   * Returns what routes cost without the existing lines, or nothing if barriers stop them anyway.
   */
  private Optional<FreeCost> freeCost(Site first, double terminalRadius) {
    for (Site site = first.withoutExisting(); ; site = site.widened()) {
      Problem problem = site.read(terminalRadius, monitor);
      double leaving = site.costOfLeaving(problem, budget.threads(), monitor);
      Optional<Instance> instance = Instance.of(problem, budget, monitor);
      double single =
          instance
              .map(one -> problem.surface().integral(one.relaxation().single()))
              .orElse(Double.POSITIVE_INFINITY);
      if (leaving >= single || !site.canWiden()) {
        return instance.map(one -> new FreeCost(single, one.greedyCost(monitor)));
      }
    }
  }
}
