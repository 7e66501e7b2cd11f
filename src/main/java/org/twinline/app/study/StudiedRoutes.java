package org.twinline.app.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.twinline.app.picture.Scene;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.report.CheckReport;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.report.Report;
import org.twinline.gis.report.RoutePrices;
import org.twinline.gis.report.RoutingReport;
import org.twinline.routing.Route;
import org.twinline.routing.cost.CostTerm;
import org.twinline.surface.CostPer;

/**
 * Routes that were planned or checked, as a study tells of either.
 *
 * @param separation between the routes; 0 if there is no such rule
 * @param claims what was proven, in paragraphs
 */
public record StudiedRoutes(
    CostCoverage cost,
    Scene scene,
    SimpleFeatureCollection features,
    Report report,
    @Nullable CostPer costPer,
    RoutePrices priced,
    List<Measures> routes,
    double separation,
    List<String> claims) {

  /**
   * The figures of one route. It has no cost without a raster, and no crossings unless lines to
   * cross were given.
   */
  public record Measures(
      double metres,
      @Nullable Double cost,
      int turns,
      @Nullable Integer crossings,
      List<ClassRow> classes) {}

  public static StudiedRoutes of(
      CostCoverage cost, Scene scene, SimpleFeatureCollection features, RoutingReport report) {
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
        cost,
        scene,
        features,
        report,
        report.costPer(),
        report.priced(),
        routes,
        report.request().separation(),
        Claims.of(report));
  }

  public static StudiedRoutes of(
      CostCoverage cost, Scene scene, SimpleFeatureCollection features, CheckReport report) {
    boolean counted = !report.limits().prices().crossings().isEmpty();
    List<Measures> routes =
        report.routes().stream()
            .map(
                line ->
                    new Measures(
                        line.lengthM(),
                        line.cost(),
                        line.turns(),
                        counted ? line.crossings() : null,
                        line.by()))
            .toList();
    return new StudiedRoutes(
        cost,
        scene,
        features,
        report,
        report.costPer(),
        report.priced(),
        routes,
        Objects.requireNonNullElse(report.limits().separation(), 0.0),
        Claims.of(report));
  }
}
