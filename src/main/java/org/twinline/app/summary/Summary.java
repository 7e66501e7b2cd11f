package org.twinline.app.summary;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;

/** The report of a run, put into words for the terminal and the picture. */
public final class Summary {
  /** A labelled line. */
  public record Fact(String label, String value) {}

  /** A terminal or a shared point, in the output CRS. */
  public record Place(String role, Coordinate at) {}

  private final JsonObject report;

  private Summary(JsonObject report) {
    this.report = report;
  }

  public static Summary of(String json) {
    return new Summary(JsonParser.parseString(json).getAsJsonObject());
  }

  public String text() {
    List<Fact> facts = new ArrayList<>(routes());
    facts.addAll(totals());
    String close =
        objects("zones").stream()
            .filter(zone -> zone.get("close_m").getAsDouble() > 0)
            .map(
                zone ->
                    Figures.length(zone.get("close_m").getAsDouble())
                        + " at "
                        + (zone.get("role").getAsString().equals("shared")
                            ? "a shared point"
                            : "the " + zone.get("role").getAsString()))
            .collect(Collectors.joining(", "));
    if (!close.isEmpty()) {
      facts.add(new Fact("Closer in the zones", close));
    }
    number("existing_lines")
        .filter(count -> count > 0)
        .ifPresent(count -> facts.add(new Fact("Existing lines", Figures.number(count))));
    number("barrier_features")
        .filter(count -> count > 0)
        .ifPresent(count -> facts.add(new Fact("Barrier features", Figures.number(count))));
    return lines(facts);
  }

  static String lines(List<Fact> facts) {
    StringBuilder text = new StringBuilder();
    facts.forEach(fact -> text.append(String.format("%-20s%s%n", fact.label(), fact.value())));
    return text.toString();
  }

  public List<Fact> routes() {
    return objects("routes").stream()
        .map(
            route ->
                new Fact(
                    "Route " + route.get("route") + ", " + route.get("role").getAsString(),
                    measures(route)))
        .toList();
  }

  static String measures(JsonObject route) {
    int turns = route.get("turns").getAsInt();
    return (route.get("cost").isJsonNull()
            ? ""
            : "cost " + Figures.number(route.get("cost").getAsDouble()) + ", ")
        + "length "
        + Figures.length(route.get("length_m").getAsDouble())
        + ", "
        + turns
        + (turns == 1 ? " bend" : " bends");
  }

  /** The cost per kilometre makes it plain if the cells were priced by the wrong unit. */
  Optional<Fact> totalCost() {
    double km =
        objects("routes").stream().mapToDouble(route -> route.get("length_m").getAsDouble()).sum()
            / 1000;
    return number("total_cost")
        .map(
            total ->
                new Fact(
                    "Total cost",
                    Figures.number(total)
                        + " ("
                        + Figures.significant(total / km, 3)
                        + " per km, from cells priced per "
                        + costPer()
                        + ")"));
  }

  Optional<Fact> leastSeparation() {
    return number("separation_m")
        .map(
            required ->
                new Fact(
                    "Least separation",
                    number("min_sep_m")
                        .map(least -> Figures.length(least) + " (" + separation() + " required)")
                        .orElse("none: no two routes leave the terminal zones")));
  }

  public List<Fact> totals() {
    List<Fact> facts = new ArrayList<>();
    totalCost().ifPresent(facts::add);
    number("turn_cost")
        .filter(cost -> cost > 0)
        .ifPresent(
            cost ->
                facts.add(
                    new Fact(
                        "With bends",
                        Figures.number(cost + number("total_cost").orElseThrow())
                            + ", of which "
                            + Figures.number(cost)
                            + " for "
                            + report.get("turns")
                            + " bends")));
    facts.add(
        new Fact(
            "Method",
            method() + ", " + quality(report.get("optimal").getAsBoolean(), number("gap_pct"))));
    leastSeparation()
        .ifPresent(least -> facts.addAll(List.of(least, new Fact("Saving", saving()))));
    number("straightening_pct")
        .filter(gain -> gain > 0)
        .ifPresent(
            gain ->
                facts.add(
                    new Fact(
                        "Straightening", Figures.percent(gain) + " off the unstraightened cost")));
    return facts;
  }

  static String quality(boolean optimal, Optional<Double> gapPercent) {
    if (optimal) {
      return "proven optimal on the grid";
    }
    return gapPercent
        .map(gap -> "at most " + Figures.percent(Math.ceil(gap * 10) / 10) + " above the optimum")
        .orElse("not proven optimal");
  }

  /** Names what made the answer, where the method alone would promise more. */
  private String method() {
    String detail = report.get("method_detail").getAsString();
    return report.get("method").getAsString()
        + (Set.of("coarse", "feasible", "spokes", "rerouted").contains(detail)
            ? " (" + detail + ")"
            : "");
  }

  private String saving() {
    return number("saving_pct")
        .map(
            saving ->
                Figures.percent(saving)
                    + " over buffer-and-reroute ("
                    + Figures.number(number("greedy_cost").orElseThrow())
                    + ")")
        .orElse("buffer-and-reroute finds no routes");
  }

  public String separation() {
    return Figures.length(number("separation_m").orElse(0.0));
  }

  public String costPer() {
    return report.get("cost_per").getAsString();
  }

  public Optional<Double> number(String key) {
    return member(key).map(JsonElement::getAsDouble);
  }

  public List<String> warnings() {
    return warnings(report);
  }

  static List<String> warnings(JsonObject report) {
    return report.getAsJsonArray("warnings").asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  /** Returns the centres of the zones, or the terminals if there are none. */
  public List<Place> places() {
    return objects(objects("zones").isEmpty() && report.has("terminals") ? "terminals" : "zones")
        .stream()
        .map(terminal -> new Place(terminal.get("role").getAsString(), xy(terminal)))
        .toList();
  }

  /** Returns the two ends of the closest approach, or nothing. */
  public List<Coordinate> closestApproach() {
    return member("closest_approach")
        .map(JsonElement::getAsJsonObject)
        .map(ends -> List.of(xy(ends.getAsJsonObject("from")), xy(ends.getAsJsonObject("to"))))
        .orElse(List.of());
  }

  Optional<JsonElement> member(String key) {
    return Optional.of(report.get(key)).filter(value -> !value.isJsonNull());
  }

  List<JsonObject> objects(String key) {
    return report.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static Coordinate xy(JsonObject place) {
    var xy = place.getAsJsonArray("xy");
    return new Coordinate(xy.get(0).getAsDouble(), xy.get(1).getAsDouble());
  }
}
