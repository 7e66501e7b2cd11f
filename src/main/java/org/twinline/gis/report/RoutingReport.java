package org.twinline.gis.report;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.result.PlanWithBends;
import org.twinline.gis.result.RouteFeatures;
import org.twinline.routing.Approach;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.Plan;
import org.twinline.routing.Request;
import org.twinline.routing.Solution;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.measure.Surroundings;
import org.twinline.surface.CostPer;

/**
 * The report of one search for routes.
 *
 * @param cellMetres the side of a cell at the first terminal
 * @param classes what each route crosses
 * @param zones none unless the routes had to keep apart from something
 */
public record RoutingReport(
    Request request,
    Solution solution,
    PlanWithBends outline,
    Surroundings surroundings,
    CostPer costPer,
    double cellMetres,
    List<List<ClassRow>> classes,
    RoutePrices priced,
    @Nullable String crs,
    List<ReportPlaces.Centre> terminals,
    List<ReportPlaces.Zone> zones,
    ReportPlaces.@Nullable Closest closestApproach,
    RasterFacts raster,
    int barrierFeatures,
    Map<String, List<Integer>> featureCounts,
    List<String> warnings)
    implements Report {

  public Plan plan() {
    return solution.plan();
  }

  /** Returns 0 if there are no zones. */
  public double terminalRadius() {
    return request.keepsApart() ? solution.terminalRadius() : 0;
  }

  /** Tells whether this is one route that was planned round existing lines. */
  boolean isBackup() {
    return request.routes() == 1 && !request.existing().isEmpty();
  }

  long existingLines() {
    return request.existing().stream().map(ExistingLine::name).distinct().count();
  }

  double costWithBends() {
    return plan().totalCost() + outline.allTurnsCost();
  }

  /** Buffer-and-reroute must have routes. */
  double greedyCostWithBends() {
    return plan().greedyCost().orElseThrow() + solution.greedyTurns() * outline.turnCost();
  }

  /** Returns the saving over buffer-and-reroute, bends included; null if that has no routes. */
  @Nullable Double savingPercent() {
    return plan().greedyCost().isEmpty() ? null : saving(costWithBends(), greedyCostWithBends());
  }

  double straighteningPercent() {
    return request.straighten()
        ? saving(solution.unshapedCost(), solution.unstraightenedCost())
        : 0;
  }

  @Override
  public Summary summary() {
    return Wording.of(this).withCounts(featureCounts);
  }

  @Override
  public Map<String, @Nullable Object> keys() {
    Plan plan = plan();
    Map<String, @Nullable Object> keys = RouteFeatures.ofPlan(plan);
    keys.put("turns", outline.allTurns());
    keys.put("turn_cost", outline.allTurnsCost());
    keys.put("method_detail", solution.source());
    keys.put("doubt", solution.doubt().orElse(null));
    keys.put("lower_bound", plan.lowerBound());
    keys.put("single_cost", plan.singleCost());
    keys.put("greedy_cost", RouteFeatures.orNull(plan.greedyCost()));
    keys.put("saving_pct", savingPercent());
    keys.put("unstraightened_cost", solution.unstraightenedCost());
    keys.put("straightening_pct", straighteningPercent());
    keys.put("unshaped_cost", request.bends().apply() ? solution.unshapedCost() : null);
    keys.put("cost_per", costPer);
    keys.put("total_price", priced.total());
    keys.put("price_per", priced.per());
    keys.put("separation_m", request.routes() > 1 ? request.separation() : null);
    keys.put("terminal_radius_m", request.keepsApart() ? solution.terminalRadius() : null);
    keys.put("existing_lines", existingLines());
    keys.put("existing_sep_m", surroundings.toExisting().map(Approach::metres).orElse(null));
    keys.put("free_cost", solution.freeCost());
    ChargeWords.put(surroundings.total(), keys);
    keys.put(
        "min_separation_m",
        request.routes() > 1 && request.minSeparation() > 0 ? request.minSeparation() : null);
    keys.put("zone_sep_m", surroundings.inZones().map(Approach::metres).orElse(null));
    keys.put("together_m", Stretch.total(surroundings.together()));
    keys.put("shared_length_m", plan.sharedLength());
    keys.put("resolution", plan.resolution());
    keys.put("resolution_m", plan.resolution() * cellMetres);
    keys.put("routes", IntStream.range(0, plan.routes().size()).mapToObj(this::route).toList());
    keys.put("crs", crs);
    keys.put("terminals", terminals);
    keys.put("zones", zones);
    keys.put("closest_approach", closestApproach);
    keys.put("raster", raster);
    keys.put("barrier_features", barrierFeatures);
    keys.put("feature_counts", featureCounts);
    keys.put("warnings", warnings);
    keys.put("timings_ms", plan.timings());
    return keys;
  }

  private Map<String, @Nullable Object> route(int index) {
    Map<String, @Nullable Object> route = RouteFeatures.ofRoute(outline, index);
    ChargeWords.put(surroundings.charges().get(index), route);
    route.put("price", priced.of(index));
    route.put("by", classes.get(index));
    return route;
  }

  private static double saving(double total, double before) {
    // The two sums are added up in different orders, which must not show as a saving or a loss.
    return Math.abs(before - total) <= 1e-9 * before ? 0 : 100 * (1 - total / before);
  }
}
