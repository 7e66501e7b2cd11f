package org.twinline.app.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.twinline.document.study.ComparedCase;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.text.Literals;
import org.twinline.surface.CostPer;

/**
 * The report of a case as its file holds it. The joint files are made from these alone, so it does
 * not matter which run solved a case.
 */
record CaseResult(JsonObject report) {
  /** How a case ended. */
  enum Status {
    SOLVED,
    DOES_NOT_FIT,
    REFUSED
  }

  /**
   * The columns of the summary. All but length_m, routes and warnings are keys of the report as
   * they are.
   */
  static final List<String> COLUMNS =
      List.of(
          "name",
          "status",
          "message",
          "total_cost",
          "total_price",
          "routes",
          "length_m",
          "separation_m",
          "min_sep_m",
          "zone_sep_m",
          "together_m",
          "method",
          "optimal",
          "gap_pct",
          "lower_bound",
          "single_cost",
          "greedy_cost",
          "saving_pct",
          "turns",
          "turn_cost",
          "crossings",
          "crossing_cost",
          "close_m",
          "close_cost",
          "existing_sep_m",
          "free_cost",
          "warnings");

  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .create();

  static CaseResult parse(byte[] json) {
    return new CaseResult(GSON.fromJson(new String(json, UTF_8), JsonObject.class));
  }

  String name() {
    return text("name");
  }

  Status status() {
    return Literals.choice("status", text("status"), Status.class);
  }

  String message() {
    return text("message");
  }

  boolean hasStatus() {
    return Literals.names(Status.class).contains(text("status"));
  }

  /**
   * Returns a checksum that is the same for results that one version makes from the same inputs,
   * for the same files. A refusal has none, since its cause may lie outside the inputs.
   */
  String inputChecksum() {
    if (status() == Status.REFUSED) {
      return Manifest.NEVER_KEPT;
    }
    List<String> made =
        Stream.of("name", "version", "inputs", "files", "outputs")
            .map(report::get)
            .map(
                value ->
                    value instanceof JsonObject members
                        ? GSON.toJson(new TreeMap<>(members.asMap()))
                        : String.valueOf(value))
            .toList();
    return Provenance.sha256(made.toString().getBytes(UTF_8));
  }

  /** Returns the further outputs that the case's row named. */
  List<String> outputs() {
    return report.get("outputs") instanceof JsonObject named
        ? CaseColumns.OUTPUTS.stream()
            .filter(key -> named.get(key) instanceof JsonPrimitive)
            .map(key -> named.get(key).getAsString())
            .toList()
        : List.of();
  }

  List<Double> costs() {
    return routes().stream()
        .map(route -> route.getAsJsonObject().get("cost").getAsDouble())
        .toList();
  }

  List<JsonElement> routes() {
    return list(report, "routes");
  }

  /** Returns what each route crosses. */
  List<List<ClassRow>> classes() {
    return routes().stream()
        .map(
            route ->
                list(route.getAsJsonObject(), "by").stream().map(CaseResult::classRow).toList())
        .toList();
  }

  private static ClassRow classRow(JsonElement row) {
    JsonObject renamed = row.getAsJsonObject().deepCopy();
    renamed.add("name", renamed.get("class"));
    return GSON.fromJson(renamed, ClassRow.class);
  }

  List<@Nullable Object> summaryRow() {
    List<@Nullable Object> row = new ArrayList<>();
    for (String column : COLUMNS) {
      row.add(
          switch (column) {
            case "routes" -> routes().isEmpty() ? null : routes().size();
            case "length_m" -> routes().isEmpty() ? null : metres();
            case "warnings" -> String.join(" ", warnings());
            default ->
                report.get(column) instanceof JsonPrimitive value && value.isNumber()
                    ? value.getAsDouble()
                    : text(column);
          });
    }
    return row;
  }

  ComparedCase compared() {
    Provenance provenance = GSON.fromJson(report, Provenance.class);
    ComparedCase.Totals totals =
        status() != Status.SOLVED
            ? null
            : new ComparedCase.Totals(
                routes().size(),
                metres(),
                report.get("total_cost").getAsDouble(),
                Literals.choice("costPer", text("cost_per"), CostPer.class),
                number("total_price"),
                number("min_sep_m"),
                provenance.inputs().containsKey("crossings")
                    ? report.get("crossings").getAsInt()
                    : null,
                report.get("optimal").getAsBoolean(),
                number("gap_pct"),
                classes().stream().flatMap(List::stream).toList());
    return new ComparedCase(name(), message(), totals, warnings(), provenance);
  }

  List<String> warnings() {
    return list(report, "warnings").stream().map(JsonElement::getAsString).toList();
  }

  private double metres() {
    return routes().stream()
        .mapToDouble(route -> route.getAsJsonObject().get("length_m").getAsDouble())
        .sum();
  }

  private String text(String key) {
    return report.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  private @Nullable Double number(String key) {
    return report.get(key) instanceof JsonPrimitive value ? value.getAsDouble() : null;
  }

  private static List<JsonElement> list(JsonObject object, String key) {
    return object.get(key) instanceof JsonArray array ? array.asList() : List.of();
  }
}
