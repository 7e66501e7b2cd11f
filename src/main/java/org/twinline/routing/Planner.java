package org.twinline.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.routing.grid.Greedy;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Crossings;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostRaster;
import org.twinline.surface.Polyline;

/** Finds the routes for a request. It keeps no state, and any number of plans may run at once. */
public final class Planner {
  private Planner() {}

  /**
   * Returns measured routes.
   *
   * @throws InvalidInputException if a terminal is unusable or the chosen method finds nothing
   * @throws NoRoutesException if it is proven that no such routes exist
   * @throws org.twinline.LimitException if the work exceeds the budget
   */
  public static Plan plan(CostRaster raster, Request request, Budget budget, Monitor monitor) {
    Stopwatch stopwatch = new Stopwatch();
    Site site = Site.around(raster, request, budget);
    monitor.progress("Reading the raster", 0);
    Problem problem = stopwatch.time("read", () -> site.read(monitor));
    monitor.progress("Finding the cheapest single route", 0.05);
    Survey survey =
        stopwatch
            .time("single", () -> Survey.of(problem, monitor))
            .orElseThrow(
                () ->
                    new NoRoutesException(
                        NoRoutesException.Reason.CUT_OFF,
                        "No route exists: barriers cut the start and the end off from each other."));
    monitor.progress("Buffering and rerouting", 0.15);
    Optional<List<Polyline>> greedy =
        stopwatch.time(
            "greedy", () -> Greedy.complete(problem, survey.single(), survey.fromEnds(), monitor));
    List<Proposal> proposals = new ArrayList<>();
    greedy.ifPresent(routes -> proposals.add(new Proposal(Method.GREEDY, routes, 1)));
    monitor.progress("Measuring the routes", 0.95);
    Proposal best =
        proposals.stream()
            .min(Comparator.comparingDouble(proposal -> problem.cost(proposal.routes())))
            .orElseThrow(
                () -> new InvalidInputException("method greedy found no routes. Use method auto."));
    List<Polyline> lines =
        Crossings.undone(best.routes().stream().map(Polyline::cornersOnly).toList());
    Measurement measured = stopwatch.time("measure", () -> Measurement.of(problem, lines, monitor));
    if (measured.fault().isPresent()) {
      throw new IllegalStateException("The answer was withheld: " + measured.fault().get());
    }
    double bound =
        survey.least() + Math.min(survey.dearest(), site.costOfLeaving(problem, monitor));
    return new Plan(
        measured.routes().stream()
            .sorted(Comparator.comparingDouble(Route::cost))
            .map(
                route -> {
                  Polyline line = route.line().map(site::toRaster);
                  return new Route(
                      site.isSwapped() ? line.reversed() : line, route.cost(), route.length());
                })
            .toList(),
        best.method(),
        Math.min(bound, measured.totalCost()),
        problem.surface().integral(survey.single()),
        greedy.map(problem::cost).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
        measured
            .closest()
            .map(at -> new Approach(site.toRaster(at.from()), site.toRaster(at.to()), at.metres())),
        SharedLength.of(problem.surface().ground(), lines),
        best.resolution(),
        List.of(),
        stopwatch.milliseconds());
  }
}
