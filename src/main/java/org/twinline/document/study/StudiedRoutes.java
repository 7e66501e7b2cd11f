package org.twinline.document.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.report.CheckReport;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.report.Report;
import org.twinline.gis.report.RoutePrices;
import org.twinline.gis.report.RoutingReport;
import org.twinline.routing.Route;
import org.twinline.routing.cost.CostTerm;

/**
 * Routes that were planned or checked, as a study tells of either.
 *
 * @param separation between the routes; 0 if there is no such rule
 * @param claims what was proven, in paragraphs
 */
record StudiedRoutes(
    RoutePrices priced, List<Measures> routes, double separation, List<String> claims) {

  /**
   * The figures of one route. It has no cost without a raster, and no crossings unless lines to
   * cross were given.
   */
  record Measures(
      double metres,
      @Nullable Double cost,
      int turns,
      @Nullable Integer crossings,
      List<ClassRow> classes) {}

  static StudiedRoutes of(Report report) {
    return report instanceof CheckReport check ? checked(check) : planned((RoutingReport) report);
  }

  private static StudiedRoutes planned(RoutingReport report) {
    List<Measures> routes = new ArrayList<>();
    for (Route route : report.plan().routes()) {
      int i = routes.size();
      Integer crossings =
          report.request().prices().crossings().isEmpty()
              ? null
              : (int) report.surroundings().charges().get(i).of(CostTerm.Kind.CROSSINGS).quantity();
      routes.add(
          new Measures(
              route.length(),
              route.cost(),
              report.outline().turns().get(i),
              crossings,
              report.classes().get(i)));
    }
    return new StudiedRoutes(
        report.priced(), routes, report.request().separation(), Claims.of(report));
  }

  private static StudiedRoutes checked(CheckReport report) {
    boolean counted = !report.limits().prices().crossings().isEmpty();
    List<Measures> routes = new ArrayList<>();
    for (var line : report.routes()) {
      Integer crossings = counted ? line.crossings() : null;
      routes.add(new Measures(line.lengthM(), line.cost(), line.turns(), crossings, line.by()));
    }
    double separation = Objects.requireNonNullElse(report.limits().separation(), 0.0);
    return new StudiedRoutes(report.priced(), routes, separation, Claims.of(report));
  }
}
