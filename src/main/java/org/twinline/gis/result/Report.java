package org.twinline.gis.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.Barriers;
import org.twinline.gis.vector.Terminal;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.Plan;
import org.twinline.routing.Request;
import org.twinline.routing.Route;
import org.twinline.routing.Solution;
import org.twinline.routing.measure.Stretch;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.CostPer;

/** Writes the report. Every key is always there, with null for a value that does not exist. */
public final class Report {
  private final RasterFrame frame;
  private final Whereabouts places;
  private final List<Terminal> terminals;
  private final List<Terminal> shared;

  public Report(
      RasterFrame frame, GridTransform output, List<Terminal> terminals, List<Terminal> shared) {
    this.frame = frame;
    this.terminals = terminals;
    this.shared = shared;
    places = new Whereabouts(frame, output);
  }

  /**
   * Returns the keys that describe a solution. {@code breakdown} gives the rows of the route with
   * an index.
   */
  public Map<String, @Nullable Object> of(
      Request request,
      CostPer costPer,
      Solution solution,
      Outline outline,
      IntFunction<List<?>> breakdown,
      Monitor monitor) {
    Plan plan = solution.plan();
    Map<String, @Nullable Object> report = RouteFeatures.ofPlan(plan);
    Double greedy = RouteFeatures.orNull(plan.greedyCost());
    double turnCost = outline.allTurnsCost();
    report.put("turns", outline.allTurns());
    report.put("turn_cost", turnCost);
    report.put("method_detail", Literals.name(solution.source()));
    report.put("doubt", solution.doubt().map(Literals::name).orElse(null));
    report.put("lower_bound", plan.lowerBound());
    report.put("single_cost", plan.singleCost());
    report.put("greedy_cost", greedy);
    report.put(
        "saving_pct",
        greedy == null
            ? null
            : saving(
                plan.totalCost() + turnCost, greedy + solution.greedyTurns() * outline.turnCost()));
    report.put("unstraightened_cost", solution.unstraightenedCost());
    report.put("straightening_pct", saving(solution.unshapedCost(), solution.unstraightenedCost()));
    report.put("unshaped_cost", request.bends().apply() ? solution.unshapedCost() : null);
    report.put("cost_per", Literals.name(costPer));
    report.put("separation_m", request.routes() > 1 ? request.separation() : null);
    report.put("terminal_radius_m", request.keepsApart() ? solution.terminalRadius() : null);
    report.put(
        "existing_lines", request.existing().stream().map(ExistingLine::name).distinct().count());
    report.put("shared_length_m", plan.sharedLength());
    report.put("resolution", plan.resolution());
    report.put("resolution_m", plan.resolution() * frame.cellMetres(terminals.get(0).onGrid()));
    report.put(
        "routes",
        IntStream.range(0, plan.routes().size())
            .mapToObj(
                i -> {
                  Map<String, @Nullable Object> route = RouteFeatures.ofRoute(outline, i);
                  route.put("by", breakdown.apply(i));
                  return route;
                })
            .toList());
    report.put("crs", places.crs());
    report.put("terminals", terminals.stream().map(places::terminal).toList());
    report.put("zones", request.keepsApart() ? zones(request, plan, monitor) : List.of());
    report.put("closest_approach", plan.closest().map(places::approach).orElse(null));
    return report;
  }

  private List<Map<String, @Nullable Object>> zones(Request request, Plan plan, Monitor monitor) {
    return places.zones(
        Stream.concat(terminals.stream(), shared.stream()).toList(),
        frame.ground(),
        Stretch.tooClose(
            frame.ground(),
            Zones.NONE,
            request.separation(),
            plan.routes().stream().map(Route::line).toList(),
            request.existing(),
            monitor));
  }

  /** Returns the part of a report that says what was read. */
  public static Map<String, @Nullable Object> sources(
      @Nullable Map<String, @Nullable Object> raster, Barriers barriers) {
    Map<String, @Nullable Object> sources = new LinkedHashMap<>();
    sources.put("raster", raster);
    sources.put("barrier_features", barriers.features());
    return sources;
  }

  private static double saving(double total, double before) {
    // The two sums are added up in different orders, which must not show as a saving or a loss.
    return Math.abs(before - total) <= 1e-9 * before ? 0 : 100 * (1 - total / before);
  }
}
