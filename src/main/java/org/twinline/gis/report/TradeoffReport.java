package org.twinline.gis.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.Remedy;
import org.twinline.gis.result.RouteFeatures;
import org.twinline.gis.text.Literals;
import org.twinline.routing.Request;
import org.twinline.surface.CostPer;

/** The report of a trade-off, with a row for each separation, narrowest first. */
public record TradeoffReport(
    int routes,
    CostPer costPer,
    List<Row> rows,
    @Nullable RasterFacts raster,
    int barrierFeatures,
    Map<String, List<Integer>> featureCounts,
    List<String> warnings)
    implements Report {

  /** The keys of a row, in the order of the table. */
  public static final List<String> COLUMNS =
      List.of(
          ("sep_m status total_cost marginal_per_km min_sep_m terminal_radius_m method optimal"
                  + " gap_pct message turns turn_cost")
              .split(" "));

  /** How the search for one separation ended. */
  public enum Status {
    SOLVED,
    DOES_NOT_FIT,
    REFUSED
  }

  /**
   * One separation.
   *
   * @param found null unless it was solved
   * @param marginalPerKm what each kilometre of separation has added since the last solved row
   * @param warnings those of this search alone, or the reason why it has no routes
   */
  public record Row(
      Request request,
      Status status,
      @Nullable RoutingReport found,
      @Nullable Double marginalPerKm,
      List<String> warnings,
      List<Remedy> remedies)
      implements Report {

    public double separation() {
      return request.separation();
    }

    /** Returns the status in words. */
    public String outcome() {
      return Literals.name(status).replace('_', ' ');
    }

    @Override
    public Summary summary() {
      return Wording.of(this);
    }

    @Override
    public Map<String, @Nullable Object> keys() {
      Map<String, @Nullable Object> keys = new LinkedHashMap<>();
      COLUMNS.forEach(column -> keys.put(column, null));
      keys.put("sep_m", separation());
      keys.put("status", Literals.name(status));
      keys.put("marginal_per_km", marginalPerKm);
      keys.put(
          "terminal_radius_m", found == null ? request.terminalRadius() : found.terminalRadius());
      keys.put("message", warnings.isEmpty() ? null : String.join(" ", warnings));
      keys.put("remedies", remedies);
      if (found != null) {
        keys.putAll(RouteFeatures.ofPlan(found.plan()));
        keys.put("turns", found.outline().allTurns());
        keys.put("turn_cost", found.outline().allTurnsCost());
      }
      return keys;
    }
  }

  public List<Row> solved() {
    return rows.stream().filter(row -> row.found != null).toList();
  }

  @Override
  public Summary summary() {
    return Wording.of(this).withCounts(featureCounts);
  }
}
