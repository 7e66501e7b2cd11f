package org.twinline.gis.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.twinline.routing.BendRules;
import org.twinline.routing.Prices;
import org.twinline.surface.CostPer;

/**
 * The report of a check. A distance is null if there is nothing to measure it to.
 *
 * @param broken the rules that do not hold
 * @param zoneSepM the least distance between routes where the {@code minSeparation} applies
 * @param existingSepM the least distance to an existing line outside the zones
 * @param togetherM the length in which routes touch or run together beyond their terminals
 * @param costPer null without a raster
 */
public record CheckReport(
    List<Fault> broken,
    Limits limits,
    ReportPlaces.@Nullable Closest closestApproach,
    @Nullable Double zoneSepM,
    @Nullable Double existingSepM,
    double togetherM,
    @Nullable String crs,
    @Nullable String crsWkt,
    List<ReportPlaces.Centre> zones,
    @Nullable CostPer costPer,
    RoutePrices priced,
    List<Line> routes,
    List<String> warnings)
    implements Report {

  public static final String ONLY_ONE_ROUTE = "There is one route, so no separation was measured.";

  /** The rules as they were applied. Those between routes are null if there is only one. */
  public record Limits(
      @Nullable Double separation,
      @Nullable Double terminalRadius,
      @Nullable Double minSeparation,
      double width,
      BendRules bends,
      Prices prices,
      long existingLines) {}

  /**
   * One route as it was measured. Its components are the keys of the report.
   *
   * @param feature the number of the first feature that it came from
   * @param cost with the prices of its crossings and of {@code closeM}; null without a raster
   * @param closeM its length near existing lines, as in a report on planned routes
   * @param tooCloseM its length near other routes
   */
  public record Line(
      int route,
      int feature,
      int pieces,
      @Nullable Double cost,
      @Nullable Double price,
      double lengthM,
      int turns,
      double turnCost,
      double sharpestTurnDeg,
      double shortestLegM,
      int crossings,
      double crossingCost,
      double closeM,
      double closeCost,
      double tooCloseM,
      double tooCloseInZoneM,
      @Nullable Double barrierM,
      double tooNarrowM,
      int sharpBends,
      int shortLegs,
      int shallowCrossings,
      List<ClassRow> by) {}

  public boolean ok() {
    return broken.isEmpty();
  }

  /** Returns what each route crosses. */
  public List<List<ClassRow>> classes() {
    return routes.stream().map(Line::by).toList();
  }

  @Nullable Double totalCost() {
    return costPer == null ? null : total(line -> Objects.requireNonNull(line.cost()));
  }

  double total(ToDoubleFunction<Line> figure) {
    return routes.stream().mapToDouble(figure).sum();
  }

  @Override
  public Summary summary() {
    return CheckWording.of(this);
  }

  @Override
  public Map<String, @Nullable Object> keys() {
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    keys.put("ok", ok());
    keys.put("broken", broken);
    keys.put("min_sep_m", closestApproach == null ? null : closestApproach.distanceM());
    keys.put("separation_m", limits.separation());
    keys.put("terminal_radius_m", limits.terminalRadius());
    keys.put("min_separation_m", limits.minSeparation());
    keys.put("zone_sep_m", zoneSepM);
    keys.put("together_m", togetherM);
    keys.put("existing_lines", limits.existingLines());
    keys.put("existing_sep_m", existingSepM);
    keys.put("crs", crs);
    keys.put("crs_wkt", crsWkt);
    keys.put("closest_approach", closestApproach);
    keys.put("zones", zones);
    keys.put("total_cost", totalCost());
    keys.put("cost_per", costPer);
    keys.put("total_price", priced.total());
    keys.put("price_per", priced.per());
    keys.put("turns", (int) total(Line::turns));
    keys.put("turn_cost", total(Line::turnCost));
    keys.put("crossings", (int) total(Line::crossings));
    keys.put("crossing_cost", total(Line::crossingCost));
    keys.put("close_m", total(Line::closeM));
    keys.put("close_cost", total(Line::closeCost));
    keys.put("routes", routes);
    keys.put("warnings", warnings);
    return keys;
  }
}
