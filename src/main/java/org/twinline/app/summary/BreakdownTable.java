package org.twinline.app.summary;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.twinline.app.io.Csv;

/** What routes cross, as a table for the terminal or a spreadsheet. */
public record BreakdownTable(List<JsonObject> rows) {
  private static final List<String> COLUMNS =
      List.of("route", "layer", "class", "length_m", "cost", "crossings");

  public static BreakdownTable of(String report) {
    List<JsonObject> rows = new ArrayList<>();
    for (JsonObject route : Summary.of(report).objects("routes")) {
      for (JsonElement row : route.getAsJsonArray("by")) {
        row.getAsJsonObject().add("route", route.get("route"));
        rows.add(row.getAsJsonObject());
      }
    }
    return new BreakdownTable(rows);
  }

  /** Returns no text if there are no rows. */
  public String text() {
    String layout = "%5s  %-" + width("layer") + "s  %-" + width("class") + "s  %10s  %14s  %9s";
    StringBuilder text =
        new StringBuilder(
            rows.isEmpty()
                ? ""
                : String.format(
                    "%n" + layout + "%n",
                    "Route",
                    "Layer",
                    "Class",
                    "Length",
                    "Cost",
                    "Crossings"));
    for (JsonObject row : rows) {
      String line =
          String.format(
              layout,
              row.get("route"),
              row.get("layer").getAsString(),
              cell(row, "class").map(JsonElement::getAsString).orElse("(none)"),
              cell(row, "length_m").map(length -> Figures.length(length.getAsDouble())).orElse(""),
              cell(row, "cost").map(cost -> Figures.number(cost.getAsDouble())).orElse(""),
              cell(row, "crossings").map(JsonElement::getAsString).orElse(""));
      text.append(String.format("%s%n", line.replaceAll("\\p{C}", " ").stripTrailing()));
    }
    return text.toString();
  }

  public String csv() {
    return Csv.line(COLUMNS)
        + rows.stream()
            .map(
                row ->
                    Csv.line(
                        COLUMNS.stream()
                            .map(column -> TradeoffTable.field(row.get(column)))
                            .toList()))
            .collect(Collectors.joining());
  }

  private int width(String column) {
    return rows.stream()
        .flatMap(row -> cell(row, column).stream())
        .mapToInt(cell -> cell.getAsString().length())
        .reduce("(none)".length(), Math::max);
  }

  private static Optional<JsonElement> cell(JsonObject row, String column) {
    return Optional.of(row.get(column)).filter(value -> !value.isJsonNull());
  }
}
