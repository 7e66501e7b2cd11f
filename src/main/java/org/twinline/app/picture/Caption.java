package org.twinline.app.picture;

import java.util.List;
import org.twinline.app.summary.CheckSummary;
import org.twinline.app.summary.Summary;
import org.twinline.routing.Request;

/**
 * The words beside a map.
 *
 * @param routes a line for each route, in the order of their colours
 * @param scale what the shades stand for; no text if there is no raster
 */
record Caption(String title, List<Summary.Fact> routes, List<Summary.Fact> totals, String scale) {
  static Caption of(Summary summary) {
    List<Summary.Fact> routes = summary.routes();
    return new Caption(
        routes.size() == 1
            ? (summary.number("existing_lines").orElseThrow() > 0
                ? "The least-cost backup"
                : "The least-cost route")
            : routes.size() + " routes, " + summary.separation() + " apart",
        routes,
        summary.totals(),
        "Cost per " + summary.costPer());
  }

  static Caption of(CheckSummary summary) {
    return new Caption(
        summary.isOk() ? "The rules hold" : "The rules do not hold",
        summary.routes().stream().limit(Request.MOST_ROUTES).toList(),
        summary.totals(),
        summary
            .facts()
            .number("total_cost")
            .map(total -> "Cost per " + summary.facts().costPer())
            .orElse(""));
  }
}
