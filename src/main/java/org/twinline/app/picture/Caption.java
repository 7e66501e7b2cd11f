package org.twinline.app.picture;

import java.util.List;
import org.twinline.app.summary.Summary;

/**
 * The words beside a map.
 *
 * @param routes a line for each route, in the order of their colours
 * @param scale what the shades stand for
 */
record Caption(String title, List<Summary.Fact> routes, List<Summary.Fact> totals, String scale) {
  static Caption of(Summary summary) {
    List<Summary.Fact> routes = summary.routes();
    return new Caption(
        routes.size() == 1
            ? "The least-cost route"
            : routes.size() + " routes, " + summary.separation() + " apart",
        routes,
        summary.totals(),
        "Cost per " + summary.costPer());
  }
}
