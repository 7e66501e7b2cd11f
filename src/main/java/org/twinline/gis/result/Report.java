package org.twinline.gis.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.gis.crs.Authority;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.Barriers;
import org.twinline.gis.vector.Terminal;
import org.twinline.routing.Approach;
import org.twinline.routing.Plan;
import org.twinline.routing.Request;
import org.twinline.routing.Solution;
import org.twinline.surface.CostPer;

/** Writes the report. Every key is always there, with null for a value that does not exist. */
public final class Report {
  private final RasterFrame frame;
  private final GridTransform output;
  private final Optional<GridTransform> lonLat;
  private final List<Terminal> terminals;

  public Report(RasterFrame frame, GridTransform output, List<Terminal> terminals) {
    this.frame = frame;
    this.output = output;
    this.terminals = terminals;
    lonLat =
        Geodesy.isOnEarth(frame.crs())
            ? Optional.of(new GridTransform("cost", frame, Geodesy.LON_LAT))
            : Optional.empty();
  }

  public String json(
      Request request,
      CostPer costPer,
      Solution solution,
      List<String> warnings,
      Map<String, @Nullable Object> sources) {
    Plan plan = solution.plan();
    Map<String, @Nullable Object> report = RouteFeatures.ofPlan(plan);
    Double greedy = RouteFeatures.orNull(plan.greedyCost());
    report.put("method_detail", Literals.name(solution.source()));
    report.put("doubt", solution.doubt().map(Literals::name).orElse(null));
    report.put("lower_bound", plan.lowerBound());
    report.put("single_cost", plan.singleCost());
    report.put("greedy_cost", greedy);
    report.put("saving_pct", greedy == null ? null : saving(plan.totalCost(), greedy));
    report.put("unstraightened_cost", solution.unstraightenedCost());
    report.put("straightening_pct", saving(plan.totalCost(), solution.unstraightenedCost()));
    report.put("cost_per", Literals.name(costPer));
    report.put("separation_m", request.routes() > 1 ? request.separation() : null);
    report.put("terminal_radius_m", request.routes() > 1 ? solution.terminalRadius() : null);
    report.put("shared_length_m", plan.sharedLength());
    report.put("resolution", plan.resolution());
    report.put("resolution_m", plan.resolution() * frame.cellMetres(terminals.get(0).onGrid()));
    report.put(
        "routes",
        IntStream.range(0, plan.routes().size())
            .mapToObj(i -> RouteFeatures.ofRoute(plan, i))
            .toList());
    report.put("crs", lonLat.isPresent() ? Authority.name(output.crs()) : null);
    report.put("terminals", terminals.stream().map(this::terminal).toList());
    report.put("closest_approach", plan.closest().map(this::approach).orElse(null));
    report.putAll(sources);
    report.put("warnings", warnings);
    report.put("timings_ms", plan.timings());
    return Json.write(report);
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

  private Map<String, @Nullable Object> terminal(Terminal terminal) {
    Map<String, @Nullable Object> entry = new LinkedHashMap<>();
    entry.put("role", terminal.input());
    entry.putAll(place(terminal::in));
    return entry;
  }

  private Map<String, Object> approach(Approach approach) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("distance_m", approach.metres());
    entry.put("from", place(projection -> projection.fromGrid(approach.from())));
    entry.put("to", place(projection -> projection.fromGrid(approach.to())));
    return entry;
  }

  private Map<String, @Nullable Object> place(Function<GridTransform, Coordinate> point) {
    Map<String, @Nullable Object> place = new LinkedHashMap<>();
    place.put("xy", pair(point.apply(output)));
    place.put("lon_lat", lonLat.map(point).map(Report::pair).orElse(null));
    return place;
  }

  private static List<Double> pair(Coordinate point) {
    return List.of(point.x, point.y);
  }
}
