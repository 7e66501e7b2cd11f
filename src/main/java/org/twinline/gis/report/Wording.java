package org.twinline.gis.report;

import static org.twinline.gis.report.Figures.count;
import static org.twinline.gis.report.Figures.length;
import static org.twinline.gis.report.Figures.number;
import static org.twinline.gis.report.Figures.percent;
import static org.twinline.gis.report.Figures.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.result.RouteFeatures;
import org.twinline.gis.text.Literals;
import org.twinline.routing.Doubt;
import org.twinline.routing.Plan;
import org.twinline.routing.Route;
import org.twinline.routing.Source;
import org.twinline.surface.CostPer;

/**
 * Puts the reports on routes into words. Each {@code of} lists its rows in order, and each row has
 * a method that returns its text, or null to leave the row out. A text may name an input as the
 * process does, such as terminalRadius, since clients turn that into their own flag or label.
 */
final class Wording {
  /** For these, the name of the method alone would promise more than was done. */
  private static final Set<Source> NAMED_SOURCES =
      Set.of(Source.COARSE, Source.FEASIBLE, Source.SPOKES, Source.REROUTED);

  private final List<Summary.Row> rows = new ArrayList<>();

  private Wording() {}

  static Summary of(RoutingReport report) {
    Wording words = new Wording();
    List<Route> routes = report.plan().routes();
    for (int i = 0; i < routes.size(); i++) {
      words.add(
          "Route " + (i + 1) + ", " + (report.isBackup() ? "backup" : RouteFeatures.role(i)),
          measures(routes.get(i).cost(), routes.get(i).length(), report.outline().turns().get(i)));
    }
    words.add("Total cost", totalCost(report));
    words.add("Price", report.priced().text(routes.stream().mapToDouble(Route::length).sum()));
    words.rows.addAll(ChargeWords.rows(report.surroundings().total(), true));
    words.add("With bends", withBends(report));
    words.add("Method", method(report));
    words.add("Why not proven", report.solution().doubt().map(Doubt::explanation).orElse(null));
    if (routes.size() > 1) {
      words.add(
          "Least separation",
          separation(
              report.closestApproach(), report.request().separation(), report.terminalRadius()));
      words.add("Saving", saving(report));
    }
    words.add("Straightening", straightening(report));
    words.add("Closer in the zones", closerInZones(report));
    words.add("Existing lines", existing(report));
    return new Summary(Headline.of(report), words.rows);
  }

  static Summary of(TradeoffReport report) {
    Wording words = new Wording();
    report.rows().forEach(row -> words.add(length(row.separation()), outcome(row)));
    return new Summary("What separation costs", words.rows);
  }

  /** A solved row reads as the same search would on its own. */
  static Summary of(TradeoffReport.Row row) {
    if (row.found() == null) {
      return new Summary("No routes " + length(row.separation()) + " apart", List.of());
    }
    Summary alone = of(row.found());
    Wording words = new Wording();
    words.rows.addAll(alone.rows());
    words.add("Marginal cost", marginal(row));
    return new Summary(alone.headline(), words.rows);
  }

  private void add(String label, @Nullable String text) {
    if (text != null) {
      rows.add(new Summary.Row(label, text));
    }
  }

  static String measures(@Nullable Double cost, double metres, int turns) {
    return (cost == null ? "" : "cost " + number(cost) + ", ")
        + ("length " + length(metres) + ", " + count(turns, "bend"));
  }

  private static String totalCost(RoutingReport report) {
    double metres = report.plan().routes().stream().mapToDouble(Route::length).sum();
    return totalCost(report.plan().totalCost(), metres, report.costPer());
  }

  /** The cost per kilometre makes it plain if the cells were priced by the wrong unit. */
  static String totalCost(double total, double metres, CostPer costPer) {
    return "%s (%s per km, from cells priced per %s)"
        .formatted(number(total), significant(1000 * total / metres, 3), Literals.name(costPer));
  }

  private static @Nullable String existing(RoutingReport report) {
    return report.existingLines() == 0
        ? null
        : "%s; on the grid, one route costs %s with them and %s without"
            .formatted(
                number((double) report.existingLines()),
                number(report.plan().singleCost()),
                number(report.solution().freeCost()));
  }

  private static @Nullable String withBends(RoutingReport report) {
    double price = report.outline().allTurnsCost();
    String bends = count(report.outline().allTurns(), "bend");
    String total = number(report.costWithBends());
    return price > 0 ? total + ", of which " + number(price) + " for " + bends : null;
  }

  private static String method(RoutingReport report) {
    Source source = report.solution().source();
    String detail = NAMED_SOURCES.contains(source) ? " (" + Literals.name(source) + ")" : "";
    return Literals.name(report.plan().method()) + detail + ", " + quality(report.plan());
  }

  private static String quality(Plan plan) {
    if (plan.optimal()) {
      return "proven optimal on the grid";
    }
    Double gap = RouteFeatures.orNull(plan.gapPercent());
    // Rounded up, since it is a bound.
    return gap == null
        ? "not proven optimal"
        : "at most " + percent(Math.ceil(gap * 10) / 10) + " above the optimum";
  }

  static String separation(ReportPlaces.@Nullable Closest closest, double required, double radius) {
    return closest == null
        ? "none: no two routes leave the terminal zones"
        : "%s (%s required), outside zones of %s"
            .formatted(length(closest.distanceM()), length(required), length(radius));
  }

  private static String saving(RoutingReport report) {
    Double saving = report.savingPercent();
    if (saving == null) {
      return report.solution().greedyUnshaped()
          ? "not known: buffer-and-reroute finds routes, but their bends could not be placed"
          : "buffer-and-reroute finds no routes";
    }
    String totals = number(report.greedyCostWithBends());
    if (report.outline().turnCost() > 0) {
      totals = number(report.costWithBends()) + " against " + totals + ", both with bends";
    }
    return "%s over buffer-and-reroute (%s)".formatted(percent(saving), totals);
  }

  private static @Nullable String straightening(RoutingReport report) {
    double gain = report.straighteningPercent();
    return gain > 0 ? percent(gain) + " off the unstraightened cost" : null;
  }

  private static @Nullable String closerInZones(RoutingReport report) {
    String text =
        report.zones().stream()
            .filter(zone -> zone.closeM() > 0)
            .map(
                zone ->
                    length(zone.closeM())
                        + (zone.role().equals("shared")
                            ? " at a shared point"
                            : " at the " + zone.role()))
            .collect(Collectors.joining(", "));
    return text.isEmpty() ? null : text;
  }

  private static String outcome(TradeoffReport.Row row) {
    RoutingReport found = row.found();
    String text =
        found == null
            ? row.outcome()
            : "total cost " + totalCost(found) + ", " + quality(found.plan());
    text += row.marginalPerKm() == null ? "" : "; " + marginal(row);
    return row.warnings().isEmpty() ? text : text + ". " + String.join(" ", row.warnings());
  }

  private static @Nullable String marginal(TradeoffReport.Row row) {
    Double rate = row.marginalPerKm();
    return rate == null ? null : "each extra km of separation costs " + significant(rate, 4);
  }
}
