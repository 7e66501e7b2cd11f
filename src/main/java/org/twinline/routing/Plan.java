package org.twinline.routing;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.twinline.routing.problem.CostScale;
import org.twinline.routing.proof.Certificate;

/**
 * Measured routes, and what is known about how good they are.
 *
 * @param routes cheapest first
 * @param method the method whose answer this is; never {@link Method#AUTO}
 * @param lowerBound no set of routes along the raster's 8-neighbour grid costs less
 * @param singleCost the cost of the cheapest single route along the grid
 * @param greedyCost the total for buffer-and-reroute, straightened if the routes are; absent if
 *     that finds no routes, or none that keep the rules for bends
 * @param closest absent unless two routes leave the terminal zones
 * @param sharedLength metres along which two or more routes run on the same line
 * @param resolution the side, in raster cells, of the coarsest cells that the search relied on
 * @param timings milliseconds for each phase, in order
 * @param optimal whether it is proven that no routes along the grid, at full resolution, are
 *     cheaper
 */
public record Plan(
    List<Route> routes,
    Method method,
    double lowerBound,
    double singleCost,
    OptionalDouble greedyCost,
    Optional<Approach> closest,
    double sharedLength,
    double resolution,
    List<String> warnings,
    Map<String, Long> timings,
    boolean optimal) {

  public Plan {
    routes = List.copyOf(routes);
    warnings = List.copyOf(warnings);
    timings = Collections.unmodifiableMap(new LinkedHashMap<>(timings));
  }

  /** Makes a plan that is optimal if its routes meet the bound, taking all ground for ordinary. */
  public Plan(
      List<Route> routes,
      Method method,
      double lowerBound,
      double singleCost,
      OptionalDouble greedyCost,
      Optional<Approach> closest,
      double sharedLength,
      double resolution,
      List<String> warnings,
      Map<String, Long> timings) {
    this(
        routes,
        method,
        lowerBound,
        singleCost,
        greedyCost,
        closest,
        sharedLength,
        resolution,
        warnings,
        timings,
        Certificate.of(lowerBound).proves(new CostScale(total(routes), total(routes))));
  }

  public double totalCost() {
    return total(routes);
  }

  /** Returns the most, in percent, that this plan can exceed the optimum, if that has a bound. */
  public OptionalDouble gapPercent() {
    return Certificate.gapPercent(optimal, totalCost(), lowerBound);
  }

  private static double total(List<Route> routes) {
    return routes.stream().mapToDouble(Route::cost).sum();
  }
}
