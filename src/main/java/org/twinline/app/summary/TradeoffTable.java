package org.twinline.app.summary;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.twinline.app.io.Csv;
import org.twinline.gis.text.Literals;

/** The report of a trade-off, as a table for the terminal or a spreadsheet. */
public record TradeoffTable(int routes, List<Row> rows, List<String> warnings) {
  private static final String LINE = "%10s  %16s  %16s  %s%n";

  /** One separation. */
  public record Row(JsonObject cells) {
    public double separation() {
      return cells.get("sep_m").getAsDouble();
    }

    public boolean isSolved() {
      return cell("total_cost").isPresent();
    }

    public boolean isOptimal() {
      return cells.get("optimal").getAsBoolean();
    }

    public double cost() {
      return cells.get("total_cost").getAsDouble();
    }

    public Optional<Double> marginal() {
      return cell("marginal_per_km").map(JsonElement::getAsDouble);
    }

    public String outcome() {
      if (isSolved()) {
        return Summary.quality(isOptimal(), cell("gap_pct").map(JsonElement::getAsDouble));
      }
      return cells.get("status").getAsString().replace('_', ' ');
    }

    private Optional<JsonElement> cell(String column) {
      return Optional.of(cells.get(column)).filter(value -> !value.isJsonNull());
    }
  }

  public static TradeoffTable of(String json) {
    JsonObject report = JsonParser.parseString(json).getAsJsonObject();
    return new TradeoffTable(
        report.get("routes").getAsInt(),
        report.getAsJsonArray("rows").asList().stream()
            .map(row -> new Row(row.getAsJsonObject()))
            .toList(),
        Summary.warnings(report));
  }

  public List<Row> solved() {
    return rows.stream().filter(Row::isSolved).toList();
  }

  /** Writes the table, and below it each row's message as {@code reword} puts it. */
  public String text(UnaryOperator<String> reword) {
    StringBuilder text =
        new StringBuilder(
            String.format(LINE, "Separation", "Total cost", "Per extra km", "Result"));
    StringBuilder notes = new StringBuilder();
    for (Row row : rows) {
      String separation = Figures.length(row.separation());
      text.append(
          String.format(
              LINE,
              separation,
              row.isSolved() ? Figures.number(row.cost()) : "-",
              row.marginal().map(rate -> Figures.significant(rate, 4)).orElse("-"),
              row.outcome()));
      row.cell("message")
          .map(message -> reword.apply(message.getAsString()))
          .ifPresent(message -> notes.append(String.format("At %s: %s%n", separation, message)));
    }
    return text.append(notes).toString();
  }

  public String csv() {
    StringBuilder text = new StringBuilder(Csv.line(List.copyOf(rows.get(0).cells().keySet())));
    for (Row row : rows) {
      text.append(
          Csv.line(row.cells().asMap().values().stream().map(TradeoffTable::field).toList()));
    }
    return text.toString();
  }

  static String field(JsonElement cell) {
    if (!(cell instanceof JsonPrimitive value)) {
      return "";
    }
    return value.isNumber() ? Literals.text(value.getAsBigDecimal()) : value.getAsString();
  }
}
