package org.twinline.gis.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.twinline.routing.Approach;
import org.twinline.routing.BendRules;
import org.twinline.routing.Prices;
import org.twinline.routing.cost.Charges;
import org.twinline.routing.cost.CostTerm;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.measure.Surroundings;
import org.twinline.routing.rule.Fault;
import org.twinline.surface.CostPer;

/**
 * The report of a check.
 *
 * @param broken the rules that do not hold
 * @param costPer null without a raster
 */
public record CheckReport(
    List<Fault> broken,
    Limits limits,
    ReportPlaces.@Nullable Closest closestApproach,
    Surroundings surroundings,
    @Nullable String crs,
    @Nullable String crsWkt,
    List<ReportPlaces.Centre> zones,
    @Nullable CostPer costPer,
    RoutePrices priced,
    List<Line> routes,
    Map<String, List<Integer>> featureCounts,
    List<String> warnings)
    implements Report {

  public static final String ONLY_ONE_ROUTE = "There is one route, so no separation was measured.";

  /** The rules as they were applied. Those between routes are null if there is only one. */
  public record Limits(
      @Nullable Double separation,
      @Nullable Double terminalRadius,
      @Nullable Double minSeparation,
      double width,
      BendRules bends,
      Prices prices,
      long existingLines) {}

  /**
   * One route as it was measured.
   *
   * @param feature the number of the first feature that it came from
   * @param cost with its {@code charges}; null without a raster
   * @param breaches the stretches that break each rule, for the rules that some route breaks
   */
  public record Line(
      int route,
      int feature,
      int pieces,
      @Nullable Double cost,
      @Nullable Double price,
      double lengthM,
      int turns,
      double turnCost,
      double sharpestTurnDeg,
      double shortestLegM,
      Charges charges,
      Map<Fault, List<Stretch>> breaches,
      List<ClassRow> by) {
    public int crossings() {
      return (int) charges.of(CostTerm.Kind.CROSSINGS).quantity();
    }

    /**
     * Returns the metres that break a rule. Those near existing lines count whether they are a
     * fault or have a price, as in a report on planned routes.
     */
    public double metres(Fault fault) {
      return Stretch.total(breaches.getOrDefault(fault, List.of()))
          + (fault == Fault.NEAR_EXISTING ? charges.of(CostTerm.Kind.CLOSENESS).quantity() : 0);
    }

    /** Returns null without a raster, which alone has barriers. */
    public @Nullable Double barrierM() {
      return cost == null ? null : metres(Fault.BARRIER);
    }

    int count(Fault fault) {
      return breaches.getOrDefault(fault, List.of()).size();
    }

    private Map<String, @Nullable Object> keys() {
      Map<String, @Nullable Object> keys = Json.components(this);
      keys.keySet().removeAll(List.of("charges", "breaches", "by"));
      ChargeWords.put(charges, keys);
      for (Fault fault : Fault.values()) {
        FaultWords words = FaultWords.of(fault);
        keys.put(words.key(), words.isLength() ? (Object) metres(fault) : (Object) count(fault));
      }
      keys.put("barrier_m", barrierM());
      keys.put("by", by);
      return keys;
    }
  }

  public boolean ok() {
    return broken.isEmpty();
  }

  /** Returns what each route crosses. */
  public List<List<ClassRow>> classes() {
    return routes.stream().map(Line::by).toList();
  }

  @Nullable Double totalCost() {
    return costPer == null ? null : total(line -> Objects.requireNonNull(line.cost()));
  }

  double total(ToDoubleFunction<Line> figure) {
    return routes.stream().mapToDouble(figure).sum();
  }

  @Override
  public Summary summary() {
    return CheckWording.of(this).withCounts(featureCounts);
  }

  @Override
  public Map<String, @Nullable Object> keys() {
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    keys.put("ok", ok());
    keys.put("broken", broken);
    keys.put("min_sep_m", closestApproach == null ? null : closestApproach.distanceM());
    keys.put("separation_m", limits.separation());
    keys.put("terminal_radius_m", limits.terminalRadius());
    keys.put("min_separation_m", limits.minSeparation());
    keys.put("zone_sep_m", surroundings.inZones().map(Approach::metres).orElse(null));
    keys.put("together_m", Stretch.total(surroundings.together()));
    keys.put("existing_lines", limits.existingLines());
    keys.put("existing_sep_m", surroundings.toExisting().map(Approach::metres).orElse(null));
    keys.put("crs", crs);
    keys.put("crs_wkt", crsWkt);
    keys.put("closest_approach", closestApproach);
    keys.put("zones", zones);
    keys.put("total_cost", totalCost());
    keys.put("cost_per", costPer);
    keys.put("total_price", priced.total());
    keys.put("price_per", priced.per());
    keys.put("turns", (int) total(Line::turns));
    keys.put("turn_cost", total(Line::turnCost));
    ChargeWords.put(surroundings.total(), keys);
    keys.put("close_m", total(line -> line.metres(Fault.NEAR_EXISTING)));
    keys.put("routes", routes.stream().map(Line::keys).toList());
    keys.put("feature_counts", featureCounts);
    keys.put("warnings", warnings);
    return keys;
  }
}
