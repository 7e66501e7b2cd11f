package org.twinline.gis;

import static org.twinline.gis.input.Parameters.described;
import static org.twinline.gis.input.Parameters.literal;
import static org.twinline.gis.input.Parameters.optional;
import static org.twinline.gis.input.Parameters.required;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.gis.input.Parameters;
import org.twinline.gis.input.RoutingParameters;

/**
 * The inputs for measuring lines that came from anywhere. They include all of {@link
 * RoutingInputs}, so that a request for routes can be checked as it stands.
 */
public final class CheckInputs {
  static final Parameter<?> LINES =
      required(
          "lines",
          SimpleFeatureCollection.class,
          "Routes to check",
          "The routes to measure, in any CRS: whole, or in pieces of any order and direction.",
          Parameters.MOST_LAYERS);
  static final Parameter<?> ROUTE_ATTRIBUTE =
      literal(
          "routeAttribute",
          "Attribute of the route",
          "The attribute of the lines that has one value for all pieces of a route, and another for each other route.");
  static final Parameter<?> TOLERANCE =
      Parameters.length(
          "tolerance",
          "Tolerance for gaps",
          "The widest gap or overshoot across which pieces of the lines are joined. It loosens no separation. By default 5 m.");
  static final Parameter<?> ROUTES =
      literal(
          RoutingParameters.ROUTES.key,
          "Number of routes",
          "How many routes the lines must join into. By default any number.");

  private static final Parameter<?> COST =
      optional(
          RoutingParameters.COST.key,
          GridCoverage2D.class,
          "Cost raster",
          "The raster by which the routes are priced, and whose barriers they may not enter.");
  private static final String TERMINAL =
      ": one point, or one for each route. It is needed only where the lines do not show that.";

  private CheckInputs() {}

  /** Returns every input, in the order in which a form should show them. */
  public static List<Parameter<?>> all() {
    Stream<Parameter<?>> own =
        Stream.of(
            LINES,
            RoutingParameters.SEPARATION,
            COST,
            described(RoutingParameters.START, "Where the routes begin" + TERMINAL),
            described(RoutingParameters.END, "Where the routes end" + TERMINAL),
            ROUTE_ATTRIBUTE,
            ROUTES,
            TOLERANCE);
    List<Parameter<?>> ofTheSearch =
        List.of(
            RoutingParameters.METHOD,
            RoutingParameters.GRID_SIZE,
            RoutingParameters.MOVES,
            RoutingParameters.STRAIGHTEN);
    Map<String, Parameter<?>> inputs = new LinkedHashMap<>();
    own.forEach(input -> inputs.put(input.key, input));
    RoutingInputs.all().stream()
        .filter(input -> !ofTheSearch.contains(input))
        .forEach(input -> inputs.putIfAbsent(input.key, input));
    ofTheSearch.forEach(
        input -> inputs.put(input.key, described(input, "It has no effect on a check.")));
    return List.copyOf(inputs.values());
  }
}
