package org.twinline.document.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.Projection;
import org.twinline.gis.report.CheckReport;
import org.twinline.gis.report.LeewayReport;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.Report;
import org.twinline.gis.report.ReportPlaces;
import org.twinline.gis.report.RoutingReport;
import org.twinline.gis.report.TradeoffReport;
import org.twinline.routing.Prices;
import org.twinline.routing.cost.Crossing;
import org.twinline.routing.measure.Surroundings;
import org.twinline.surface.CostPer;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * What a picture shows, in the raster's grid coordinates. Its routes and zones are the outputs of
 * the process alone, so the picture shows what the files hold.
 *
 * @param costPer null if there is no raster, or if the scene needs no key to its costs
 * @param closest the two ends of the closest approach, or nothing
 * @param faults the stretches that break a rule
 * @param areas the leeway of the routes, the largest first
 * @param marks what is not in the outputs, but in the report
 * @param barriers the lines and polygons that close cells which are open in the raster
 */
public record Scene(
    CostCoverage cost,
    @Nullable CostPer costPer,
    List<List<GridPoint>> routes,
    List<Zone> zones,
    double radius,
    List<GridPoint> closest,
    List<List<GridPoint>> existing,
    List<List<GridPoint>> faults,
    Marks marks,
    List<Area> areas,
    List<Geometry> barriers) {

  private static final int RIM_POINTS = 180;
  private static final int RIM_REFINEMENTS = 4;

  /** A terminal, and the rim of its zone if it has one. */
  public record Zone(String role, GridPoint centre, List<GridPoint> rim) {}

  /**
   * The lines that are crossed at a price, the crossings, and the stretches where routes run
   * together.
   */
  public record Marks(
      List<List<GridPoint>> lines, List<GridPoint> crossings, List<List<GridPoint>> together) {
    static final Marks NONE = new Marks(List.of(), List.of(), List.of());

    static Marks of(Prices prices, Surroundings measured) {
      return new Marks(
          prices.crossings().stream()
              .filter(one -> !one.existing())
              .map(one -> one.line().points())
              .toList(),
          measured.crossings().stream().map(Crossing::at).toList(),
          measured.together().stream().map(stretch -> stretch.line().points()).toList());
    }
  }

  /** The rings round the cells in which a route, counted from 0, is at most some percent dearer. */
  public record Area(int route, double percent, List<List<GridPoint>> rings) {}

  /** Returns the scene of what a process made of its inputs. */
  public static Scene of(Inputs inputs, Outputs outputs) {
    CostCoverage cost = CostCoverage.of(inputs);
    SimpleFeatureCollection routes = outputs.features("routes");
    List<Polyline> existing = cost.existingLines(inputs);
    Report report = outputs.get("report", Report.class);
    if (report instanceof TradeoffReport) {
      // The zones differ from row to row, so only the existing lines are common to all.
      return ofLines(cost, null, routes, existing);
    }
    CostPer costPer;
    List<ReportPlaces.Centre> centres;
    double radius;
    ReportPlaces.Closest closest = null;
    List<List<GridPoint>> faults = List.of();
    Marks marks = Marks.NONE;
    List<Area> areas = List.of();
    if (report instanceof RoutingReport planned) {
      costPer = planned.costPer();
      centres =
          planned.zones().isEmpty()
              ? planned.terminals()
              : planned.zones().stream().map(ReportPlaces.Zone::centre).toList();
      radius = planned.terminalRadius();
      closest = planned.closestApproach();
      marks = Marks.of(planned.request().prices(), planned.surroundings());
    } else {
      CheckReport check =
          report instanceof LeewayReport leeway ? leeway.check() : (CheckReport) report;
      costPer = check.costPer();
      centres = check.zones();
      radius = Objects.requireNonNullElse(check.limits().terminalRadius(), 0.0);
      if (report instanceof LeewayReport) {
        // The closest approach is left out, as it says nothing about leeway.
        areas = areas(cost, outputs.features("areas"));
      } else {
        closest = check.closestApproach();
        faults = lines(cost, outputs.features("stretches"));
      }
    }
    Projection projection = projection(cost, routes);
    List<Zone> zones = new ArrayList<>();
    for (ReportPlaces.Centre terminal : centres) {
      GridPoint centre = projection.toGrid(terminal.xy());
      zones.add(new Zone(terminal.role(), centre, rim(cost.ground(), centre, radius)));
    }
    List<GridPoint> ends =
        closest == null
            ? List.of()
            : List.of(projection.toGrid(closest.from().xy()), projection.toGrid(closest.to().xy()));
    return new Scene(
        cost,
        costPer,
        lines(cost, routes),
        zones,
        radius,
        ends,
        points(existing),
        faults,
        marks,
        areas,
        CostCoverage.placedBarriers(inputs));
  }

  /** Returns a scene of nothing but lines. */
  public static Scene ofLines(
      CostCoverage cost,
      @Nullable CostPer costPer,
      SimpleFeatureCollection routes,
      List<Polyline> existing) {
    return new Scene(
        cost,
        costPer,
        lines(cost, routes),
        List.of(),
        0,
        List.of(),
        points(existing),
        List.of(),
        Marks.NONE,
        List.of(),
        List.of());
  }

  /** Returns a scene of nothing but the raster. */
  static Scene empty(CostCoverage cost) {
    return new Scene(
        cost,
        null,
        List.of(),
        List.of(),
        0,
        List.of(),
        List.of(),
        List.of(),
        Marks.NONE,
        List.of(),
        List.of());
  }

  private static List<List<GridPoint>> points(List<Polyline> lines) {
    return lines.stream().map(Polyline::points).toList();
  }

  private static List<Area> areas(CostCoverage cost, SimpleFeatureCollection features) {
    Projection projection = projection(cost, features);
    List<Area> all = new ArrayList<>();
    for (SimpleFeature area : DataUtilities.list(features)) {
      List<?> rings = LinearComponentExtracter.getLines((Geometry) area.getDefaultGeometry());
      all.add(
          new Area(
              (Integer) area.getAttribute("route") - 1,
              (Double) area.getAttribute("within_pct"),
              rings.stream().map(ring -> onGrid((Geometry) ring, projection)).toList()));
    }
    return all;
  }

  private static Projection projection(CostCoverage cost, SimpleFeatureCollection features) {
    return cost.projection("outCrs", features.getSchema().getCoordinateReferenceSystem());
  }

  /** Returns the percentages of the areas, the least first. */
  List<Double> thresholds() {
    return areas.stream().map(Area::percent).distinct().sorted().toList();
  }

  private static List<GridPoint> onGrid(Geometry line, Projection projection) {
    return Arrays.stream(line.getCoordinates()).map(projection::toGrid).toList();
  }

  private static List<List<GridPoint>> lines(CostCoverage cost, SimpleFeatureCollection features) {
    Projection projection = projection(cost, features);
    return DataUtilities.list(features).stream()
        .map(line -> onGrid((Geometry) line.getDefaultGeometry(), projection))
        .toList();
  }

  /** Traces a circle on the ground, which on the grid may be any oval. */
  private static List<GridPoint> rim(Ground ground, GridPoint centre, double radius) {
    List<GridPoint> rim = new ArrayList<>();
    for (int i = 0; i < RIM_POINTS && radius > 0; i++) {
      double dx = Math.cos(2 * Math.PI * i / RIM_POINTS);
      double dy = Math.sin(2 * Math.PI * i / RIM_POINTS);
      double cells = radius / ground.stepLength(centre, dx, dy);
      for (int round = 0; round < RIM_REFINEMENTS; round++) {
        cells *= radius / ground.distance(centre, centre.plus(cells * dx, cells * dy));
      }
      rim.add(centre.plus(cells * dx, cells * dy));
    }
    return rim;
  }
}
