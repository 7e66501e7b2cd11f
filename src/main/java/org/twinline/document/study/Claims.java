package org.twinline.document.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.twinline.gis.report.CheckReport;
import org.twinline.gis.report.Figures;
import org.twinline.gis.report.ReportPlaces;
import org.twinline.gis.report.RoutingReport;
import org.twinline.routing.Doubt;
import org.twinline.routing.Plan;

/** Says what was proven and what was not, for a reader who has not seen the manual. */
final class Claims {
  static final String LIMITS =
      "A proof is about the raster and the rules as they were given. It does not say that the raster is right, that a finer one would give the same routes, "
          + "or that no line at another angle is cheaper. What the raster leaves out, such as ownership or permits, was not considered.";

  private Claims() {}

  static List<String> of(RoutingReport report) {
    List<String> claims = new ArrayList<>();
    ReportPlaces.Closest closest = report.closestApproach();
    if (closest != null) {
      claims.add(
          "The routes are never closer to each other than %s outside the zones, where %s was required. %s"
              .formatted(
                  Figures.length(closest.distanceM()),
                  Figures.length(report.request().separation()),
                  zones(report.terminalRadius())));
    }
    claims.add(cost(report));
    if (report.request().bends().apply()) {
      claims.add(
          "The bends keep their rules, but their places are not proven best, and their price is not part of that cost.");
    }
    if (report.priced().per() != null) {
      claims.add(
          "The routes were chosen by their cost, and priced afterwards on a second raster. That price leaves out crossings, closeness and bends, and other routes may have a lower one.");
    }
    claims.add(LIMITS);
    return claims;
  }

  private static String zones(double radius) {
    return "This was measured on the ground, between the lines as they are drawn."
        + (radius > 0
            ? " A zone reaches "
                + Figures.length(radius)
                + " from a terminal or a shared point. Inside it the separation does not apply, since routes must come together there."
            : "");
  }

  private static String cost(RoutingReport report) {
    Plan plan = report.plan();
    int count = plan.routes().size();
    String rivals =
        "no %s along the raster's grid, from cell to neighbouring cell, keeps the same distances and costs less than "
            .formatted(
                count == 1
                    ? "route"
                    : count == 2 ? "pair of routes" : "set of " + count + " routes");
    String cells = " The cells are " + Figures.length(report.cellMetres()) + " across.";
    if (plan.optimal()) {
      return "It is proven that " + rivals + "this answer, to one part in a million." + cells;
    }
    // Rounded up, since it is a bound.
    String gap =
        plan.gapPercent().stream()
            .filter(Double::isFinite)
            .mapToObj(
                percent ->
                    " It is proven that "
                        + rivals
                        + Figures.number(plan.lowerBound())
                        + ", so this answer is at most "
                        + Figures.number(Math.ceil(10 * percent) / 10)
                        + "% above the best.")
            .findFirst()
            .orElse("");
    return "This answer is not proven to be the cheapest. "
        + report.solution().doubt().map(Doubt::explanation).orElse("")
        + gap
        + cells;
  }

  static List<String> of(CheckReport report) {
    return List.of(
        (report.ok()
                ? "The routes keep every rule that was given."
                : "The routes break a rule, at the places that the map marks.")
            + " The rules are listed among the inputs below; one that is not there was not checked. "
            + zones(Objects.requireNonNullElse(report.limits().terminalRadius(), 0.0)),
        "These routes were measured, not searched for. Nothing is claimed about whether cheaper ones exist.");
  }
}
