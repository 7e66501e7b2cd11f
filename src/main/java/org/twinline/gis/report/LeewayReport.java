package org.twinline.gis.report;

import static org.twinline.gis.report.Figures.length;
import static org.twinline.gis.report.Figures.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The report on the leeway of some routes.
 *
 * @param within the thresholds in percent, the least first
 * @param check the routes as they were given
 */
public record LeewayReport(List<Double> within, List<RouteLeeway> routes, CheckReport check)
    implements Report {
  /** A route that costs this share less than the given one is worth a warning. */
  private static final double NOTABLY_CHEAPER = 0.01;

  /**
   * One route. Its components are the keys of the report.
   *
   * @param cost of the line that was given, which the percentages are of
   * @param gridCost of the cheapest route along the grid that keeps clear of the others; null if
   *     there is none
   */
  public record RouteLeeway(
      int route,
      @Nullable Double cost,
      @Nullable Double gridCost,
      double lengthM,
      List<Area> areas) {}

  /**
   * The cells under one threshold.
   *
   * @param meanWidthM their area over the length of the route
   */
  public record Area(double withinPct, double areaKm2, double meanWidthM) {}

  @Override
  public Summary summary() {
    List<Summary.Row> rows = new ArrayList<>();
    routes.forEach(route -> rows.add(new Summary.Row("Route " + route.route(), widths(route))));
    rows.add(
        new Summary.Row(
            "Measured from",
            routes.stream()
                    .map(route -> route.cost() == null ? "none" : number(route.cost()))
                    .collect(Collectors.joining(" and "))
                + (routes.size() > 1
                    ? ", the routes as given. Only one route may move at a time."
                    : ", the route as given")));
    return new Summary(
            "Leeway of "
                + Figures.count(routes.size(), "route")
                + ", for up to "
                + number(within.get(within.size() - 1))
                + "% more",
            rows)
        .withCounts(featureCounts());
  }

  @Override
  public Map<String, List<Integer>> featureCounts() {
    return check.featureCounts();
  }

  private static String widths(RouteLeeway route) {
    return route.areas().stream()
        .map(
            area ->
                length(
                        BigDecimal.valueOf(area.meanWidthM())
                            .round(new MathContext(2))
                            .doubleValue())
                    + " within "
                    + number(area.withinPct())
                    + "%")
        .collect(Collectors.joining(", ", "mean width ", ""));
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!check.ok()) {
      warnings.add(
          "The routes as given break a rule; a check shows where. A detour adds no such stretch, but may keep those of its route, and what lies in a barrier counts as free.");
    }
    for (RouteLeeway route : routes) {
      if (route.gridCost() != null
          && route.cost() != null
          && route.gridCost() < route.cost() * (1 - NOTABLY_CHEAPER)) {
        warnings.add(
            "Route "
                + route.route()
                + " costs "
                + number(route.cost())
                + ", and one along the grid only "
                + number(route.gridCost())
                + ". Its darkest band holds all the ground on which it would cost no more than now.");
      }
    }
    if (check.limits().bends().apply()) {
      warnings.add(
          "Leeway takes no account of turnCost, maxTurn or minLeg, so a route that keeps those may cost more than it shows.");
    }
    warnings.addAll(check.warnings());
    warnings.remove(CheckReport.ONLY_ONE_ROUTE);
    return warnings;
  }

  @Override
  public Map<String, @Nullable Object> keys() {
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    keys.put("within_pct", within);
    keys.put("routes", routes);
    Map<String, @Nullable Object> checked = check.keys();
    Stream.of(
            "ok",
            "broken",
            "separation_m",
            "terminal_radius_m",
            "cost_per",
            "crs",
            "feature_counts")
        .forEach(key -> keys.put(key, checked.get(key)));
    keys.put("warnings", warnings());
    return keys;
  }
}
