package org.twinline.app.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.io.VectorText;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.InputFiles;
import org.twinline.app.vector.LayerPath;
import org.twinline.app.workbook.TableKind;
import org.twinline.gis.text.Literals;
import org.twinline.table.Sheet;
import org.twinline.table.TableNumbers;

/** The rows of a batch, read from CSV as spreadsheets save it. */
final class CaseTable {
  private static final List<String> NUMBERS =
      List.of("turnCost", "maxTurn", "closeCost", "crossingCost", "crossingAngle", "gridSize");

  /** A number, and perhaps the unit of a length. */
  private static final Pattern QUANTITY =
      Pattern.compile(
          "([^\\p{L}=]*\\d[^\\p{L}=]*?(?:e[-+]?\\d+)?) ?(m|km|mi|ft|)", Pattern.CASE_INSENSITIVE);

  private static final Pattern WITH_LEGEND =
      Pattern.compile("(?s)(.{2,}):(?!\\\\)(" + BreakdownFlags.LEGEND_FILE + ")");

  private final Path file;
  private final List<String> warnings;
  private final CaseColumns columns;
  private final List<Sheet.Row> rows;
  private final TableNumbers numbers;

  CaseTable(String location, InputFiles read) {
    file = LayerPath.of(location).file();
    Sheet sheet =
        Sheet.find(
                "cases",
                read.table(
                    "cases", location, new TableKind(CaseColumns::isHeader, CaseColumns::isRead)),
                CaseColumns::isHeader)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "cases has no header with the column name. Begin it with name and flags of route, as in name,start,end."));
    warnings = read.warnings();
    columns = new CaseColumns(sheet);
    rows = sheet.rows().stream().filter(this::isCase).toList();
    if (rows.isEmpty()) {
      throw new InvalidInputException("cases has no rows below its header.");
    }
    Map<String, Integer> lines = new HashMap<>();
    for (Sheet.Row row : rows) {
      // Names that differ only in case would share a file on Windows and macOS.
      Integer earlier = lines.put(name(row).toLowerCase(Locale.ROOT), row.line());
      if (name(row).isEmpty() || earlier != null) {
        throw new InvalidInputException(
            "cases, row "
                + row.line()
                + ": "
                + (earlier == null
                    ? "it has no name"
                    : "row " + earlier + " has the name " + Literals.quote(name(row)) + " too")
                + ". Give each case a name of its own.");
      }
    }
    numbers =
        new TableNumbers(
            sheet.delimiter(),
            rows.stream()
                .flatMap(this::numericFields)
                .map(QUANTITY::matcher)
                .filter(Matcher::matches)
                .map(quantity -> quantity.group(1))
                .toList());
  }

  private Stream<String> numericFields(Sheet.Row row) {
    return Stream.concat(
        columns.all().stream()
            .filter(CaseTable::isNumeric)
            .map(column -> row.field(column.index())),
        columns.terminals().stream().flatMap(pair -> pair.fields(row)));
  }

  private boolean isCase(Sheet.Row row) {
    return !row.isComment()
        && (columns.all().stream().anyMatch(column -> !Sheet.isBlank(row.field(column.index())))
            || gives(row, "start")
            || gives(row, "end"));
  }

  private static boolean isNumeric(CaseColumns.Column column) {
    return CaseColumns.LENGTHS.contains(column.key()) || NUMBERS.contains(column.key());
  }

  List<Sheet.Row> rows() {
    return rows;
  }

  Path file() {
    return file;
  }

  List<String> warnings() {
    return warnings;
  }

  List<String> noteColumns() {
    return columns.notes();
  }

  String name(Sheet.Row row) {
    return row.field(columns.of(CaseColumns.NAME).get(0).index());
  }

  /** Returns a text that differs between tables that do. */
  String content() {
    return columns.all()
        + " "
        + columns.terminals()
        + rows.stream().map(Sheet.Row::fields).toList();
  }

  boolean gives(Sheet.Row row, String key) {
    return text(row, key) != null
        || columns.terminals().stream()
            .anyMatch(pair -> pair.key().equals(key) && pair.fields(row).findAny().isPresent());
  }

  /** Returns the cells of a row that may name input files, even if others cannot be read. */
  List<String> locations(Sheet.Row row) {
    return columns.all().stream()
        .filter(column -> CaseColumns.takesFiles(column.key()))
        .map(column -> row.field(column.index()))
        .filter(field -> !Sheet.isBlank(field) && !VectorText.isVector(field))
        .toList();
  }

  /** Returns a row's text for a flag that is not repeated, or null. */
  @Nullable String text(Sheet.Row row, String key) {
    return columns.of(key).stream()
        .map(column -> row.field(column.index()))
        .filter(field -> !Sheet.isBlank(field))
        .findFirst()
        .orElse(null);
  }

  /**
   * Returns what a row gives for the inputs and for {@code by}, as their flags would.
   *
   * @throws InvalidInputException if the meaning of a field cannot be told
   */
  Map<String, Object> values(Sheet.Row row) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    for (CaseColumns.Column column : columns.all()) {
      String field = row.field(column.index());
      if (!Sheet.isBlank(field) && column.key().equals(CaseColumns.NO_STRAIGHTEN)) {
        texts.put(
            "straighten", List.of(String.valueOf(!Literals.flag("no-straighten", truth(field)))));
      } else if (!Sheet.isBlank(field)
          && (CaseColumns.INPUTS.containsKey(column.key()) || column.key().equals("by"))) {
        texts.merge(column.key(), List.of(value(column, field)), CaseTable::both);
      }
    }
    for (TerminalColumns pair : columns.terminals()) {
      Optional<String> point = pair.point(row, field -> number(pair.key(), field, field));
      if (point.isPresent() && text(row, pair.key()) != null) {
        throw new InvalidInputException(
            pair.key() + " is given both in one column and in two. Leave one of them blank.");
      }
      point.ifPresent(text -> texts.merge(pair.key(), List.of(text), CaseTable::both));
    }
    Map<String, Object> values = new LinkedHashMap<>();
    texts.forEach(
        (key, list) ->
            values.put(
                key,
                CaseColumns.isRepeatable(key)
                    ? list
                    : type(key) == Path.class ? Path.of(list.get(0)) : list.get(0)));
    return values;
  }

  private static List<String> both(List<String> one, List<String> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }

  private double number(String key, String field, String digits) {
    return numbers.read(
        digits,
        reason ->
            new InvalidInputException(key + " " + Literals.quote(field) + " " + reason + "."));
  }

  private static Class<?> type(String key) {
    return CaseColumns.INPUTS.containsKey(key) ? CaseColumns.INPUTS.get(key).type() : List.class;
  }

  private String value(CaseColumns.Column column, String field) {
    Matcher quantity = QUANTITY.matcher(field);
    if (isNumeric(column) && quantity.matches()) {
      return Literals.text(number(column.key(), field, quantity.group(1)))
          + (quantity.group(2).isEmpty() && CaseColumns.LENGTHS.contains(column.key())
              ? column.unit()
              : quantity.group(2));
    }
    if (type(column.key()) == Boolean.class) {
      return truth(field);
    }
    Matcher legend = WITH_LEGEND.matcher(field);
    if (column.key().equals("by") && legend.matches()) {
      // Both the raster and its legend are files.

      return located(column.key(), legend.group(1)) + ":" + located(column.key(), legend.group(2));
    }
    return CaseColumns.takesFiles(column.key()) && !VectorText.isVector(field)
        ? located(column.key(), field)
        : field;
  }

  private static String truth(String field) {
    return field.matches("(?i)yes|y|x|true")
        ? "true"
        : field.matches("(?i)no|n|false") ? "false" : field;
  }

  /**
   * A file may be named from the working folder, as a flag would, or from the folder of the table.
   */
  private String located(String key, String location) {
    Path folder = file.getParent();
    if (folder == null || new File(location).isAbsolute()) {
      return location;
    }
    String beside = folder + File.separator + location;
    Path here = LayerPath.of(location).file();
    Path there = LayerPath.of(beside).file();
    try {
      if (Files.exists(here) && Files.exists(there) && !Files.isSameFile(here, there)) {
        throw new InvalidInputException(
            key
                + " file "
                + here
                + " is both in the working folder and beside the table. Give its whole path.");
      }
    } catch (IOException e) {
      throw new InvalidInputException(key + " file " + here + " cannot be read.");
    }
    return Files.exists(there) ? beside : location;
  }
}
