package org.twinline.gis;

import static org.twinline.gis.input.RoutingParameters.MOST_SEPARATIONS;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.RefusalException;
import org.twinline.gis.breakdown.Breakdown;
import org.twinline.gis.input.InputValues;
import org.twinline.gis.input.Obstacles;
import org.twinline.gis.input.RoutingParameters;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.RoutingReport;
import org.twinline.gis.report.TradeoffReport;
import org.twinline.gis.report.TradeoffReport.Row;
import org.twinline.gis.report.TradeoffReport.Status;
import org.twinline.gis.result.RouteFeatures;
import org.twinline.routing.Budget;
import org.twinline.routing.NoRoutesException;
import org.twinline.routing.Plan;
import org.twinline.routing.work.SideBySide;

/** One routing job for each of several separations, and what each step between them costs. */
public final class TradeoffJob {
  private final InputValues inputs;
  private final List<RoutingJob> jobs;

  /**
   * The outputs.
   *
   * @param routes the routes of every separation that has some, narrowest first
   * @param report JSON text with a row for every separation
   */
  public record Result(SimpleFeatureCollection routes, String report) {}

  /** What became of one separation: a report or a refusal. */
  private record Attempt(@Nullable RoutingReport found, @Nullable RefusalException refusal) {}

  private TradeoffJob(InputValues inputs, List<RoutingJob> jobs) {
    this.inputs = inputs;
    this.jobs = jobs;
  }

  /** Reads the inputs of {@link RoutingInputs#tradeoff}, and refuses any that is unusable. */
  public static TradeoffJob of(Inputs named) {
    InputValues inputs = named.values();
    List<Double> separations =
        inputs.lengths(RoutingParameters.SEPARATIONS).stream().distinct().sorted().toList();
    if (separations.isEmpty() || separations.size() > MOST_SEPARATIONS) {
      throw new InvalidInputException(
          "separations must hold from 1 to " + MOST_SEPARATIONS + " lengths, such as 5km,10km.");
    }
    if (inputs.integer(RoutingParameters.ROUTES).orElseThrow() == 1) {
      throw new InvalidInputException("routes must be at least 2: one route has no separation.");
    }
    return new TradeoffJob(
        inputs,
        separations.stream().map(metres -> new RoutingJob(inputs, Optional.of(metres))).toList());
  }

  /**
   * Solves the separations, several at once if there is the memory.
   *
   * @throws RefusalException if no separation gets routes or a proof that it does not fit
   */
  public Result solve(Budget budget, Monitor monitor) {
    Outputs outputs = outputs(budget, monitor);
    return new Result(outputs.features("routes"), outputs.json());
  }

  /** The same, with the report as a typed value. Not an API. */
  public Outputs outputs(Budget budget, Monitor monitor) {
    Obstacles obstacles =
        jobs.get(0).obstacles(jobs.get(jobs.size() - 1).request().separation(), monitor);
    SimpleFeatureType type = RouteFeatures.tradeoffType(jobs.get(0).outputCrs());
    List<SimpleFeature> routes = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    List<RefusalException> undecided = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    List<Attempt> attempts =
        SideBySide.map(
            jobs, budget.threads(), monitor, (job, part) -> attempt(job, obstacles, budget, part));
    RoutingReport previous = null;
    for (int i = 0; i < jobs.size(); i++) {
      RoutingJob job = jobs.get(i);
      RoutingReport found = attempts.get(i).found();
      if (found != null) {
        Plan plan = found.plan();
        Map<String, Object> separation = Map.of("sep_m", job.request().separation());
        RouteFeatures.add(type, found.outline(), job.lines(plan, monitor), separation, routes);
        found.warnings().stream().filter(w -> !plan.warnings().contains(w)).forEach(warnings::add);
        Double marginal = previous == null ? null : marginalPerKm(previous, found);
        if (marginal != null && marginal < 0) {
          warnings.add(
              "The cost falls where the separation grows. Wider terminal zones can do that, as"
                  + " can straightening or an unproven row; give one terminalRadius for all.");
        }
        rows.add(
            new Row(job.request(), Status.SOLVED, found, marginal, plan.warnings(), List.of()));
        previous = found;
      } else {
        RefusalException refusal = Objects.requireNonNull(attempts.get(i).refusal());
        Status status = isTooWide(refusal) ? Status.DOES_NOT_FIT : Status.REFUSED;
        List<String> reason = List.of(String.valueOf(refusal.getMessage()));
        rows.add(new Row(job.request(), status, null, null, reason, refusal.remedies()));
        if (status == Status.REFUSED) {
          undecided.add(refusal);
        }
      }
    }
    if (undecided.size() == jobs.size()) {
      throw undecided.get(0);
    }
    TradeoffReport report =
        new TradeoffReport(
            jobs.get(0).request().routes(),
            jobs.get(0).costPer(),
            rows,
            previous == null ? null : previous.raster(),
            obstacles.barriers().features(),
            inputs.featureCounts(),
            List.copyOf(warnings));
    return new Outputs(Map.of("routes", new ListFeatureCollection(type, routes), "report", report));
  }

  private static Attempt attempt(
      RoutingJob job, Obstacles obstacles, Budget budget, Monitor monitor) {
    try {
      return new Attempt(job.plan(obstacles, Breakdown.NONE, budget, monitor), null);
    } catch (RefusalException refusal) {
      // A time limit that has run out ends the whole, not one row.
      monitor.checkpoint();
      return new Attempt(null, refusal);
    }
  }

  private static double marginalPerKm(RoutingReport narrower, RoutingReport wider) {
    double rise = wider.plan().totalCost() - narrower.plan().totalCost();
    // Sums taken in different orders must not show as a rise or a fall.
    return Math.abs(rise) <= 1e-9 * wider.plan().totalCost()
        ? 0
        : 1000 * rise / (wider.request().separation() - narrower.request().separation());
  }

  private static boolean isTooWide(RefusalException refusal) {
    return refusal instanceof NoRoutesException none
        && none.reason() == NoRoutesException.Reason.SEPARATION_DOES_NOT_FIT;
  }
}
