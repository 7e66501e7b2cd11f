package org.twinline.app.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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

  private static final String NUMBER = "[-−+]?[\\d.,]*\\d([eE][-+]?\\d+)?";

  /** What only a flag would hold: a length, a point, or the name of a GIS file. */
  private static final String VALUES =
      "(?i)[\\d.,]+ ?(m|km|mi|ft)|-?\\d+\\.?\\d*[, ] ?-?\\d+\\.\\d+|-?\\d{4,}[, ] ?-?\\d{4,}|.*\\.(tiff?|asc|vrt|gpkg|shp|geojson|km[lz])([:|].*)?";

  private final Sheet sheet;
  private final List<Column> columns = new ArrayList<>();
  private final List<TerminalColumns> terminals;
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
    List<TerminalColumns.Half> halves = new ArrayList<>();
    for (int index = 0; index < headings.size(); index++) {
      if (column(index, headings.get(index)).isEmpty()) {
        Optional<TerminalColumns.Half> half = half(index);
        half.ifPresent(halves::add);
        if (half.isEmpty() && fields(index).findAny().isPresent()) {
          requireNotes(index);
          notes.add(headings.get(index));
        }
      }
    }
    terminals = TerminalColumns.pair(halves, this::refusal);
  }

  private Optional<TerminalColumns.Half> half(int index) {
    String heading = sheet.header().field(index);
    Optional<TerminalColumns.Half> half =
        TerminalColumns.Half.of(index, letters(withoutUnit(heading)));
    if (half.isPresent()
        && !unit(heading).matches(half.get().inDegrees() ? "|deg|degrees|°|dd|wgs ?84" : "|m")) {
      throw refusal(
          index,
          "a coordinate is not converted from that unit. Leave it out, and name the CRS with crs");
    }
    return half;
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
    String bare = letters(withoutUnit(heading));
    return Optional.ofNullable(KEYS.get(bare))
        .or(
            () ->
                Optional.ofNullable(KEYS.get(bare.replaceFirst("\\d+$", "")))
                    .filter(CaseColumns::isRepeatable))
        .map(key -> new Column(index, key, unit(heading)));
  }

  private static String withoutUnit(String heading) {
    Matcher unit = WITH_UNIT.matcher(heading);
    return unit.matches() ? unit.group(1) : heading;
  }

  private static String unit(String heading) {
    Matcher unit = WITH_UNIT.matcher(heading);
    return unit.matches()
        ? Objects.requireNonNullElse(unit.group(2), unit.group(3)).toLowerCase(Locale.ROOT)
        : "";
  }

  private static String letters(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }

  static boolean isRepeatable(String key) {
    return key.equals("by") || (INPUTS.containsKey(key) && INPUTS.get(key).type() == List.class);
  }

  /** Tells whether the value of a flag may name a file. */
  static boolean takesFiles(String key) {
    return isRepeatable(key)
        ? !key.matches("start|end|crossingCost")
        : INPUTS.containsKey(key) && INPUTS.get(key).type() == Path.class;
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
    String bare = withoutUnit(sheet.header().field(index));
    boolean holdsNumbers = fields(index).anyMatch(field -> field.matches(NUMBER));
    if (looksLikeCoordinate(bare, index)) {
      throw refusal(
          index,
          "it looks like half a terminal. Name such columns start_x and start_y, or end_lon and end_lat, or note if they hold notes");
    }
    String heading = letters(bare);
    for (Map.Entry<String, String> flag : KEYS.entrySet()) {
      String name = flag.getKey();
      boolean misspelt = isMisspelt(heading, name);
      boolean akin =
          Math.min(heading.length(), name.length()) > 2
              && (name.startsWith(heading) || heading.startsWith(name));
      // Beside a column "start", one such as "start name" is a note, and "route" beside "routes".
      boolean isThere = !of(flag.getValue()).isEmpty() || hasHalf(flag.getValue());
      boolean holdsItsValues =
          (holdsNumbers
                  && LENGTHS.contains(flag.getValue())
                  && (misspelt || heading.contains(name)))
              || (misspelt && isRepeatable(flag.getValue()));
      if (((misspelt || akin) && !isThere) || holdsItsValues) {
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

  private boolean hasHalf(String key) {
    return IntStream.range(0, sheet.header().fields().size())
        .anyMatch(index -> half(index).filter(half -> half.key().equals(key)).isPresent());
  }

  /** Swapped letters and swapped words count too, as in "widht" and "separation min". */
  private static boolean isMisspelt(String heading, String name) {
    return LevenshteinDistance.getDefaultInstance().apply(heading, name)
            <= Math.min(2, name.length() / 4)
        || (name.length() > 4
            && Arrays.equals(heading.chars().sorted().toArray(), name.chars().sorted().toArray()));
  }

  /** It names an axis and holds numbers, or names an end and holds numbers with decimals. */
  private boolean looksLikeCoordinate(String heading, int index) {
    List<String> words =
        Stream.of(heading.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
            .map(CaseColumns::letters)
            .toList();
    boolean axis = words.stream().anyMatch(word -> word.matches(TerminalColumns.AXES));
    boolean role = words.stream().anyMatch(word -> word.matches(TerminalColumns.ROLES));
    return fields(index)
        .anyMatch(
            field ->
                (axis && field.matches("[NSEW]? ?[-−+]?\\d.*"))
                    || (role && field.matches("[-−+]?(\\d+[.,]\\d{2,}|\\d{6,7}([.,]\\d)?)")));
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

  List<TerminalColumns> terminals() {
    return terminals;
  }

  List<Column> of(String key) {
    return columns.stream().filter(column -> column.key().equals(key)).toList();
  }

  /** Returns the headings of the columns that were taken as notes. */
  List<String> notes() {
    return notes;
  }
}
