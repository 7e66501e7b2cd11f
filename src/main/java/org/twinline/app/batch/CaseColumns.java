package org.twinline.app.batch;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.twinline.InvalidInputException;
import org.twinline.app.run.ProcessOptions;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.text.Literals;
import org.twinline.table.Sheet;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The header of a table of cases. A column that is no flag holds notes. If it was meant as a flag,
 * its cases would silently take the default, so one that looks like that is refused.
 */
final class CaseColumns {
  /**
   * A column that stands for a flag.
   *
   * @param key the flag in camel case, which is also the name of its input
   * @param unit from the heading, or no text
   */
  record Column(int index, String key, String unit) {}

  static final String NAME = "name";
  static final String NO_STRAIGHTEN = "noStraighten";
  static final Map<String, OptionSpec> INPUTS = ProcessOptions.options(RoutingInputs.all());
  static final List<String> OUTPUTS =
      List.of("out", "corridors", "report", "picture", "table", "study");
  static final List<String> LENGTHS =
      List.of(
          "separation", "minSeparation", "existingSeparation", "terminalRadius", "width", "minLeg");

  /** The keys by their letters alone. */
  private static final Map<String, String> KEYS =
      Stream.of(INPUTS.keySet(), OUTPUTS, List.of(NAME, NO_STRAIGHTEN, "by", "title", "currency"))
          .flatMap(Collection::stream)
          .collect(
              Collectors.toMap(
                  CaseColumns::letters, key -> key, (one, other) -> one, LinkedHashMap::new));

  private static final Pattern WITH_UNIT =
      Pattern.compile("(?i)(.+?) ?(?:[(\\[] ?(.*?) ?[)\\]]|[ _-](?:in )?(m|km|mi|ft|deg))[\\s:*]*");
  private static final String NOTES =
      "(?i)\\W*(note|comment|remark|description|reason|source)s?\\b.*";

  /** What only a flag would hold: a length, a point, or the name of a GIS file. */
  private static final String VALUES =
      "(?i)[\\d.,]+ ?(m|km|mi|ft)|-?\\d+\\.?\\d*[, ] ?-?\\d+\\.\\d+|-?\\d{4,}[, ] ?-?\\d{4,}|.*\\.(tiff?|asc|vrt|gpkg|shp|geojson|km[lz])([:|].*)?";

  private final Sheet sheet;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  CaseColumns(Sheet sheet) {
    this.sheet = sheet;
    List<String> headings = sheet.header().fields();
    IntStream.range(0, headings.size())
        .forEach(index -> column(index, headings.get(index)).ifPresent(columns::add));
    for (Column column : columns) {
      if (of(column.key()).size() > 1 && !isRepeatable(column.key())) {
        throw refusal(column.index(), "the header has that flag twice");
      }
      if (!column
          .unit()
          .matches(
              LENGTHS.contains(column.key())
                  ? "|m|km|mi|ft"
                  : column.key().matches("maxTurn|crossingAngle") ? "|deg|degrees|°" : "")) {
        throw refusal(
            column.index(),
            "that is not a unit of this flag. Leave it out; lengths may have m, km, mi or ft");
      }
    }
    for (int index = 0; index < headings.size(); index++) {
      if (column(index, headings.get(index)).isEmpty() && fields(index).findAny().isPresent()) {
        requireNotes(index);
        notes.add(headings.get(index));
      }
    }
  }

  static boolean isHeader(List<String> fields) {
    List<String> keys =
        fields.stream().flatMap(field -> column(0, field).stream()).map(Column::key).toList();
    return keys.contains(NAME)
        && (keys.size() > 1 || fields.stream().noneMatch(field -> field.matches(".*[;\\t|].*")));
  }

  /** Tells whether the column at an index of a header stands for a flag. */
  static boolean isRead(List<String> header, int index) {
    return column(index, header.get(index)).isPresent();
  }

  /** A flag that may be repeated may have several columns, numbered or not. */
  private static Optional<Column> column(int index, String heading) {
    Matcher unit = WITH_UNIT.matcher(heading);
    String bare = letters(unit.matches() ? unit.group(1) : heading);
    return Optional.ofNullable(KEYS.get(bare))
        .or(
            () ->
                Optional.ofNullable(KEYS.get(bare.replaceFirst("\\d+$", "")))
                    .filter(CaseColumns::isRepeatable))
        .map(
            key ->
                new Column(
                    index,
                    key,
                    unit.matches()
                        ? Objects.requireNonNullElse(unit.group(2), unit.group(3))
                            .toLowerCase(Locale.ROOT)
                        : ""));
  }

  private static String letters(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }

  static boolean isRepeatable(String key) {
    return key.equals("by") || (INPUTS.containsKey(key) && INPUTS.get(key).type() == List.class);
  }

  private Stream<String> fields(int index) {
    return sheet.rows().stream()
        .map(row -> row.field(index))
        .filter(field -> !Sheet.isBlank(field));
  }

  private void requireNotes(int index) {
    if (sheet.header().field(index).matches(NOTES)) {
      return;
    }
    String heading = letters(sheet.header().field(index));
    for (Map.Entry<String, String> flag : KEYS.entrySet()) {
      String name = flag.getKey();
      boolean misspelt =
          LevenshteinDistance.getDefaultInstance().apply(heading, name)
              <= Math.min(2, name.length() / 4);
      boolean akin =
          Math.min(heading.length(), name.length()) > 2
              && (name.startsWith(heading) || heading.startsWith(name));
      // Beside a column "start", one such as "start name" is a note.
      if ((misspelt || akin) && of(flag.getValue()).isEmpty()) {
        throw refusal(
            index,
            "name it "
                + ProcessOptions.flag(flag.getValue()).substring(2)
                + " if it is meant as that flag, or note if it holds notes");
      }
    }
    if (fields(index).anyMatch(field -> field.matches(VALUES))) {
      throw refusal(
          index,
          "it holds lengths, points or files, but is no flag of route. Give it the name of one, or note if it holds notes");
    }
  }

  private InvalidInputException refusal(int index, String reason) {
    return new InvalidInputException(
        "cases, row "
            + sheet.header().line()
            + ", column "
            + Literals.quote(sheet.header().field(index))
            + ": "
            + reason
            + ".");
  }

  List<Column> all() {
    return columns;
  }

  List<Column> of(String key) {
    return columns.stream().filter(column -> column.key().equals(key)).toList();
  }

  /** Returns the headings of the columns that were taken as notes. */
  List<String> notes() {
    return notes;
  }
}
