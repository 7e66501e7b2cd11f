package org.twinline.gis;

import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.twinline.routing.Method;
import org.twinline.routing.Request;
import org.twinline.surface.CostPer;

/**
 * The inputs of a routing job, described once for WPS, the command line and any other host.
 *
 * <p>Literals are declared as text and points as any geometry. GeoServer would otherwise replace a
 * number that it cannot parse by the default, and a MultiPoint by its centroid, without a word.
 */
public final class RoutingInputs {
  static final Parameter<?> COST =
      required(
          "cost",
          GridCoverage2D.class,
          "Cost raster",
          "The cost of crossing each cell, in any CRS. NoData, masked, NaN, infinite and negative"
              + " cells are barriers; zero is a valid cost.");
  static final Parameter<?> START =
      required(
          "start",
          Geometry.class,
          "Start",
          "Where the routes begin: one point, or one point for each route.");
  static final Parameter<?> END =
      required(
          "end",
          Geometry.class,
          "End",
          "Where the routes end: one point, or one point for each route.");
  static final Parameter<?> SEPARATION =
      literal(
          "separation",
          "Separation",
          "The least ground distance between any two routes outside the terminal zones: metres, or"
              + " a number with m, km, mi or ft, such as 5km. Required unless routes is 1.",
          null,
          List.of());
  static final Parameter<?> ROUTES =
      literal(
          "routes",
          "Number of routes",
          "How many routes to find, from 1 to " + Request.MOST_ROUTES + ".",
          "2",
          List.of());
  static final Parameter<?> TERMINAL_RADIUS =
      literal(
          "terminalRadius",
          "Terminal radius",
          "The radius of the zone round each terminal in which routes may come closer: metres, or a"
              + " number with m, km, mi or ft. By default it equals the separation.",
          null,
          List.of());
  static final Parameter<?> COST_PER =
      literal(
          "costPer",
          "Cost per",
          "What a cell's value is the price of: a ground metre (m), a ground kilometre (km) or the"
              + " side of a cell (cell).",
          "m",
          Literals.names(CostPer.class));
  static final Parameter<?> METHOD =
      literal(
          "method",
          "Method",
          "auto gives the best answer it can, proven where the raster's size allows; exact insists"
              + " on the proof; diamond quickly finds two routes that never turn back; greedy"
              + " buffers the best route and routes again.",
          "auto",
          Literals.names(Method.class));
  static final Parameter<?> GRID_SIZE =
      literal(
          "gridSize",
          "Diamond grid size",
          "Steps along one side of the diamond, from 2 to "
              + Request.LARGEST_GRID_SIZE
              + ". By default it follows the raster's resolution.",
          null,
          List.of());
  static final Parameter<?> MOVES =
      literal(
          "moves",
          "Diamond moves",
          "2 allows only the diamond's diagonal steps; 3 adds the straight step.",
          "3",
          List.of("2", "3"));
  static final Parameter<?> STRAIGHTEN =
      literal(
          "straighten",
          "Straighten",
          "Replace grid steps by straight lines at any angle, where that costs no more and keeps"
              + " every rule.",
          "true",
          List.of("true", "false"));
  static final Parameter<?> BAND =
      literal("band", "Band", "The raster band that holds the costs, from 1.", "1", List.of());
  static final Parameter<?> CRS =
      literal(
          "crs",
          "CRS of the points",
          "The CRS of points that carry none, such as EPSG:4326. By default a point is read in the"
              + " raster's CRS if that puts it on the raster, and otherwise as longitude, latitude.",
          null,
          List.of());
  static final Parameter<?> OUT_CRS =
      literal(
          "outCrs",
          "Output CRS",
          "The CRS of the outputs: a code such as EPSG:4326, or the word raster. By default GeoJSON"
              + " is in longitude, latitude and everything else in the raster's CRS.",
          null,
          List.of());

  private RoutingInputs() {}

  /** Returns every input, in the order in which a form should show them. */
  public static List<Parameter<?>> all() {
    return List.of(
        COST,
        START,
        END,
        SEPARATION,
        ROUTES,
        TERMINAL_RADIUS,
        COST_PER,
        METHOD,
        GRID_SIZE,
        MOVES,
        STRAIGHTEN,
        BAND,
        CRS,
        OUT_CRS);
  }

  private static Parameter<?> required(
      String key, Class<?> type, String title, String description) {
    return new Parameter<>(key, type, title, description);
  }

  private static Parameter<?> literal(
      String key,
      String title,
      String description,
      @Nullable String byDefault,
      List<String> options) {
    return new Parameter<>(
        key,
        String.class,
        new SimpleInternationalString(title),
        new SimpleInternationalString(description),
        false,
        0,
        1,
        byDefault,
        options.isEmpty() ? Map.of() : Map.of(Parameter.OPTIONS, options));
  }
}
