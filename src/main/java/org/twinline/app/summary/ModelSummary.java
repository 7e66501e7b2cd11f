package org.twinline.app.summary;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;

/** The report of a cost model, put into words. */
public record ModelSummary(JsonObject report) {
  private static final String LINE = "%4s  %-8s  %12s  %14s  %s";

  public static ModelSummary of(String json) {
    return new ModelSummary(JsonParser.parseString(json).getAsJsonObject());
  }

  public String text() {
    StringBuilder text =
        new StringBuilder(String.format(LINE + "%n", "Row", "Action", "Value", "Cells", "Note"));
    for (JsonElement element : report.getAsJsonArray("rules")) {
      JsonObject rule = element.getAsJsonObject();
      String line =
          String.format(
              LINE,
              rule.get("row"),
              rule.get("action").getAsString(),
              rule.get("value").isJsonNull() ? "" : Figures.number(rule.get("value").getAsDouble()),
              Figures.number(rule.get("cells").getAsDouble()),
              rule.get("note").getAsString().replaceAll("\\p{C}", " "));
      text.append(String.format("%s%n", line.stripTrailing()));
    }
    return text + Summary.lines(facts());
  }

  public List<Summary.Fact> facts() {
    return List.of(
        new Summary.Fact(
            "Size",
            Figures.number(number("width")) + " x " + Figures.number(number("height")) + " cells"),
        new Summary.Fact(
            "Costs",
            Figures.number(number("least_cost")) + " to " + Figures.number(number("most_cost"))),
        new Summary.Fact(
            "Barriers",
            Figures.percent(100 * number("barrier_cells") / number("width") / number("height"))
                + " of the cells"));
  }

  public List<String> warnings() {
    return Summary.warnings(report);
  }

  private double number(String key) {
    return report.get(key).getAsDouble();
  }
}
