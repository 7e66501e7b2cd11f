package org.twinline.gis.report;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.twinline.surface.CostPer;

/**
 * What routes come to on a second raster, in money.
 *
 * @param per null if there is no such raster
 * @param routes nothing for a route that the raster does not price all along
 */
public record RoutePrices(
    @Nullable CostPer per, List<Optional<Double>> routes, List<String> warnings) {
  public static final RoutePrices NONE = new RoutePrices(null, List.of(), List.of());

  public @Nullable Double of(int index) {
    return per == null ? null : routes.get(index).orElse(null);
  }

  /** Returns null unless every route has a price. */
  public @Nullable Double total() {
    return per == null || routes.contains(Optional.<Double>empty())
        ? null
        : routes.stream().mapToDouble(Optional::orElseThrow).sum();
  }

  /** Returns the row of a summary for routes of a total length, or null if there is no raster. */
  @Nullable String text(double metres) {
    Double total = total();
    if (per == null) {
      return null;
    }
    return total == null
        ? "not known, since the price raster has gaps under the routes"
        : Wording.totalCost(total, metres, per);
  }
}
