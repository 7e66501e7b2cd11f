package org.twinline.document.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.store.ReprojectingFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.Monitor;
import org.twinline.document.picture.PrintedMap;
import org.twinline.document.picture.ProfileChart;
import org.twinline.document.picture.Scene;
import org.twinline.document.study.Page.Cell;
import org.twinline.gis.Crss;
import org.twinline.gis.Inputs;
import org.twinline.gis.report.CheckReport;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.report.Figures;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.report.Report;
import org.twinline.gis.report.Summary;
import org.twinline.gis.result.Positions;
import org.twinline.routing.measure.DistanceProfile;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.Polyline;

/** The study of one set of routes, planned or checked. */
public final class RouteStudy {
  private final Scene scene;
  private final StudiedRoutes subject;
  private final Labels labels;
  private final Page page;

  private RouteStudy(Scene scene, Report report, Labels labels) {
    this.scene = scene;
    this.labels = labels;
    subject = StudiedRoutes.of(report);
    page =
        new Page(
            labels.titleOr(report instanceof CheckReport ? "Check of routes" : "Routing study"));
  }

  public static String html(
      Inputs inputs, Outputs outputs, Provenance provenance, Labels labels, Monitor monitor) {
    Scene scene = Scene.of(inputs, outputs);
    Report report = outputs.get("report", Report.class);
    RouteStudy study = new RouteStudy(scene, report, labels);
    Page page = study.page;
    Summary summary = report.summary();
    page.lead(summary.headline());
    PrintedMap map = new PrintedMap(scene);
    page.map(map, map.map(), Sources.mapCaption(scene.cost()));
    study.routes();
    List<Summary.Row> rows = summary.rows();
    page.facts(
        rows.subList(study.subject.routes().size(), rows.size()),
        Summary.Row::label,
        Summary.Row::text);
    page.warnings(report.warnings());
    page.heading("What was proven");
    study.subject.claims().forEach(page::paragraph);
    study.distances(monitor);
    study.crossed();
    study.positions(outputs.features("routes"));
    Sources.inputs(page, provenance.inputs());
    Sources.files(page, provenance.files());
    Sources.definition(page, scene.cost().extent().getCoordinateReferenceSystem());
    return page.end();
  }

  private String costHeading() {
    return labels.costHeading(subject.priced().per() != null);
  }

  private static Cell route(int index) {
    return Cell.coloured("Route " + (index + 1), index);
  }

  private void routes() {
    List<List<Cell>> rows = new ArrayList<>();
    for (StudiedRoutes.Measures route : subject.routes()) {
      int i = rows.size();
      rows.add(
          List.of(
              route(i),
              Cell.length(route.metres()),
              Cell.number(route.cost()),
              Cell.number(subject.priced().of(i)),
              Cell.count(route.turns()),
              Cell.count(route.crossings())));
    }
    page.table(
        List.of("", "Length", costHeading(), labels.priceHeading(), "Bends", "Crossings"), rows);
  }

  private void distances(Monitor monitor) {

    List<Polyline> routes = scene.routes().stream().map(Polyline::new).toList();
    List<Polyline> existing = scene.existing().stream().map(Polyline::new).toList();
    Zones zones =
        new Zones(scene.zones().stream().map(Scene.Zone::centre).toList(), scene.radius());
    String shade =
        scene.radius() > 0 ? " Grey marks where this place or the nearest one lies in a zone." : "";
    if (routes.size() > 1) {
      page.heading("Distance between the routes");
      for (int i = 0; i < routes.size(); i++) {
        monitor.checkpoint();
        List<Polyline> others = new ArrayList<>(routes);
        Polyline route = others.remove(i);
        page.figure(
            ProfileChart.svg(
                DistanceProfile.of(scene.cost().ground(), zones, route, others),
                i,
                subject.separation()),
            "From route %d to %s, along its length. The dashed line is the separation of %s.%s"
                .formatted(
                    i + 1,
                    routes.size() == 2 ? "route " + (2 - i) : "the nearest other route",
                    Figures.length(subject.separation()),
                    shade));
      }
    }
    if (!existing.isEmpty()) {
      page.heading("Distance to the existing lines");
      for (int i = 0; i < routes.size(); i++) {
        monitor.checkpoint();
        page.figure(
            ProfileChart.svg(
                DistanceProfile.of(scene.cost().ground(), zones, routes.get(i), existing), i, 0),
            "From route " + (i + 1) + " to the nearest existing line, along its length." + shade);
      }
    }
  }

  private void crossed() {
    page.heading("What the routes cross");
    Map<String, List<List<Cell>>> byLayer = new LinkedHashMap<>();
    for (int i = 0; i < subject.routes().size(); i++) {
      for (ClassRow row : subject.routes().get(i).classes()) {
        byLayer
            .computeIfAbsent(row.layer(), layer -> new ArrayList<>())
            .add(
                List.of(
                    route(i),
                    Cell.of(row.caption()),
                    Cell.length(row.lengthM()),
                    Cell.number(row.cost()),
                    Cell.count(row.crossings()),
                    Cell.count(row.points())));
      }
    }
    if (byLayer.isEmpty()) {
      page.paragraph(
          "Nothing is listed: no layer of classes was given, or the routes meet nothing in it.");
    }
    byLayer.forEach(
        (layer, rows) -> {
          page.subheading(layer);
          page.table(List.of("", "Class", "Length", costHeading(), "Crossings", "Points"), rows);
        });
  }

  private void positions(SimpleFeatureCollection routes) {
    SimpleFeatureCollection features = routes;
    CoordinateReferenceSystem crs = features.getSchema().getCoordinateReferenceSystem();
    CoordinateReferenceSystem own = scene.cost().extent().getCoordinateReferenceSystem();
    // Longitudes and latitudes have columns of their own, so x and y are better spent on the map's
    // coordinates.
    if (crs instanceof GeographicCRS && own instanceof ProjectedCRS) {
      features = new ReprojectingFeatureCollection(features, own);
      crs = own;
    }
    boolean degrees = crs instanceof GeographicCRS;
    page.heading("Position list");
    page.paragraph(
        "The ends and bends of each route. "
            + (degrees ? "" : "X and Y are in " + Sources.crsName(crs) + ". ")
            + (Crss.isOnEarth(crs) ? "Longitude and latitude are in WGS 84." : ""));
    Map<Integer, List<List<Cell>>> byRoute = new TreeMap<>();
    for (Positions.Position at : Positions.of(features)) {
      Coordinate lonLat = at.lonLat();
      byRoute
          .computeIfAbsent((Integer) at.route().getAttribute("route"), route -> new ArrayList<>())
          .add(
              List.of(
                  Cell.count(at.vertex()),
                  fixed(degrees ? null : at.xy().x, 2),
                  fixed(degrees ? null : at.xy().y, 2),
                  fixed(lonLat == null ? null : lonLat.x, 7),
                  fixed(lonLat == null ? null : lonLat.y, 7),
                  fixed(at.distance(), 1),
                  bend(at)));
    }
    byRoute.forEach(
        (route, rows) -> {
          page.subheading("Route " + route);
          page.table(
              List.of("Vertex", "X", "Y", "Longitude", "Latitude", "Distance (m)", "Bend"), rows);
        });
  }

  private static Cell bend(Positions.Position at) {
    return Cell.figure(
        at.turn() == 0
            ? ""
            : String.format(Locale.ROOT, "%.1f° %s", Math.abs(at.turn()), at.side()));
  }

  private static Cell fixed(@Nullable Double value, int decimals) {
    return Cell.figure(
        value == null
            ? ""
            : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString());
  }
}
