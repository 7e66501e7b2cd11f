package org.twinline.routing;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostRaster;
import org.twinline.surface.Polyline;

/** Finds the routes for a request. It keeps no state, and any number of plans may run at once. */
public final class Planner {
  private final Request request;
  private final Budget budget;
  private final Monitor monitor;
  private final Stopwatch stopwatch = new Stopwatch();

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
    Planner planner = new Planner(request, budget, monitor);
    for (Site site = Site.around(raster, request, budget); ; site = site.widened()) {
      Optional<Plan> plan = planner.within(site);
      if (plan.isPresent()) {
        return plan.get();
      }
    }
  }

  /** Returns nothing if a wider site might change the answer. */
  private Optional<Plan> within(Site site) {
    if (request.method() == Method.EXACT
        && request.routes() > 1
        && !budget.mayProve(site.window().cells())) {
      throw Refusals.tooLargeToProve(site.window().cells(), budget);
    }
    monitor.progress("Reading the raster", 0.01);
    Problem problem = stopwatch.time("read", () -> site.read(monitor));
    monitor.progress("Finding the cheapest single route", 0.05);
    double leaving = stopwatch.time("single", () -> site.costOfLeaving(problem, monitor));
    Survey survey = stopwatch.time("single", () -> Survey.of(problem, monitor)).orElse(null);
    boolean openEnded = Double.isFinite(leaving);
    if (openEnded && site.canWiden() && (survey == null || survey.dearest() > leaving)) {
      return Optional.empty();
    }
    if (survey == null) {
      throw openEnded ? Refusals.undecided() : Refusals.cutOff();
    }
    ZoneCheck.requireRoom(problem);
    Search search =
        new Search(
            problem, survey, request, budget, stopwatch, monitor.part(0.1, 0.9, site.bytes()));
    // What any routes cost if one of them leaves the site.
    double beyond = survey.dearest() <= leaving ? survey.least() + leaving : leaving;
    boolean worthWidening =
        openEnded && site.canWiden() && budget.mayProve(site.widened().window().cells());
    if (worthWidening && search.wouldCutBeyond(beyond)) {
      return Optional.empty();
    }
    Search.Findings findings = search.run();
    if (findings.proposals().isEmpty()) {
      if (openEnded && site.canWiden() && findings.needsMoreRoom()) {
        return Optional.empty();
      }
      throw Refusals.of(
          findings, site, problem, survey, request, budget, monitor.part(0.5, 1, site.bytes()));
    }
    if (worthWidening && findings.bound() > beyond) {
      return Optional.empty();
    }
    monitor.progress(request.straighten() ? "Straightening and measuring" : "Measuring", 0.9);
    Answer answer =
        Answer.best(problem, findings.proposals(), request.straighten(), stopwatch, monitor);
    return Optional.of(assemble(site, problem, survey, findings, answer, beyond));
  }

  private Plan assemble(
      Site site,
      Problem problem,
      Survey survey,
      Search.Findings findings,
      Answer answer,
      double beyond) {
    Measurement measured = answer.measured();
    List<Route> routes =
        measured.routes().stream()
            .sorted(Comparator.comparingDouble(Route::cost))
            .map(route -> new Route(site.toRaster(route.line()), route.cost(), route.length()))
            .toList();
    List<Polyline> lines = measured.routes().stream().map(Route::line).toList();
    double bound = Math.min(Math.min(findings.bound(), beyond), measured.totalCost());
    boolean proven = measured.totalCost() <= bound * (1 + Plan.PROOF_TOLERANCE);
    return new Plan(
        routes,
        answer.proposal().method(),
        bound,
        problem.surface().integral(survey.single()),
        findings.greedyCost(),
        measured
            .closest()
            .map(at -> new Approach(site.toRaster(at.from()), site.toRaster(at.to()), at.metres())),
        SharedLength.of(problem.surface().ground(), lines),
        answer.proposal().resolution(),
        Warnings.of(
            problem,
            measured,
            proven ? Optional.empty() : findings.whyUnproven(),
            beyond < findings.bound() && !proven),
        stopwatch.milliseconds());
  }
}
