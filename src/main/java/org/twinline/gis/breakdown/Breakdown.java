package org.twinline.gis.breakdown;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.report.RoutePrices;
import org.twinline.routing.cost.Walk;
import org.twinline.surface.Polyline;

/**
 * What routes are measured by besides their cost: layers of classes by their names, and a raster of
 * prices.
 */
public record Breakdown(Map<String, Classes> layers, Optional<PriceRaster> prices) {
  public static final Breakdown NONE = new Breakdown(Map.of(), Optional.empty());

  public RoutePrices price(List<Polyline> routes, Monitor monitor) {
    return prices.map(raster -> raster.of(routes, monitor)).orElse(RoutePrices.NONE);
  }

  /** Returns a row of the report for each class that a route meets. */
  public List<ClassRow> rows(Walk route, boolean priced) {
    return layers.entrySet().stream()
        .flatMap(
            layer -> {
              Tally tally = new Tally(layer.getKey());
              layer.getValue().add(route, tally);
              return tally.rows(priced);
            })
        .toList();
  }

  /** Returns what is in doubt, once the routes are added up. */
  public List<String> warnings() {
    return layers.values().stream().flatMap(layer -> layer.warnings().stream()).toList();
  }
}
