package org.twinline.app.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.twinline.app.io.Csv;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.report.Figures;

/** What each route crosses, as a table for the terminal or a spreadsheet. */
public record BreakdownTable(List<List<ClassRow>> routes) {

  private static final List<String> COLUMNS =
      List.of(
          "name", "route", "layer", "class", "length_m", "cost", "crossings", "points", "label");

  /** Returns no lines if there are no rows, and else a blank one first. */
  public List<String> lines() {
    String layout =
        "%5s  %-"
            + width(ClassRow::layer)
            + "s  %-"
            + width(ClassRow::caption)
            + "s  %10s  %14s  %9s  %6s";
    List<String> lines = new ArrayList<>();
    lines.add("");
    String points = hasAny(ClassRow::points) ? "Points" : "";
    lines.add(line(layout, "Route", "Layer", "Class", "Length", "Cost", "Crossings", points));
    for (int i = 0; i < routes.size(); i++) {
      for (ClassRow row : routes.get(i)) {
        String length = row.lengthM() == null ? "" : Figures.length(row.lengthM());
        String cost = row.cost() == null ? "" : Figures.number(row.cost());
        String crossings = Objects.toString(row.crossings(), "");
        String near = Objects.toString(row.points(), "");
        lines.add(line(layout, i + 1, row.layer(), row.caption(), length, cost, crossings, near));
      }
    }
    return routes.stream().allMatch(List::isEmpty) ? List.of() : lines;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String line(String layout, Object... cells) {
    return String.format(layout, cells).replaceAll("\\p{C}", " ").stripTrailing();
  }

  public String csv() {
    return csv(Map.of("", this), 1);
  }

  /** Returns the rows of several cases, with their names in the first column. */
  public static String csv(Map<String, BreakdownTable> byName) {
    return csv(byName, 0);
  }

  private static String csv(Map<String, BreakdownTable> byName, int firstColumn) {
    // The last two columns are there only if they are used.
    int end =
        byName.values().stream()
                .anyMatch(table -> table.hasAny(ClassRow::points) || table.hasAny(ClassRow::label))
            ? 9
            : 7;
    StringBuilder text = new StringBuilder(Csv.line(COLUMNS.subList(firstColumn, end)));
    byName.forEach(
        (name, table) -> {
          for (int i = 0; i < table.routes.size(); i++) {
            for (ClassRow row : table.routes.get(i)) {
              text.append(
                  Csv.line(
                      Arrays.asList(
                              name,
                              i + 1,
                              row.layer(),
                              row.name(),
                              row.lengthM(),
                              row.cost(),
                              row.crossings(),
                              row.points(),
                              row.label())
                          .subList(firstColumn, end)));
            }
          }
        });
    return text.toString();
  }

  private boolean hasAny(Function<ClassRow, @Nullable Object> column) {
    return routes.stream().flatMap(List::stream).anyMatch(row -> column.apply(row) != null);
  }

  private int width(Function<ClassRow, String> column) {
    return routes.stream()
        .flatMap(List::stream)
        .mapToInt(row -> column.apply(row).length())
        .reduce(ClassRow.NO_CLASS.length(), Math::max);
  }
}
