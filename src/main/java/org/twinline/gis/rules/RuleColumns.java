package org.twinline.gis.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Literals;
import org.twinline.table.Sheet;

/**
 * The header of a table of rules. Any column that it does not know holds notes. A column that was
 * meant as a condition or a buffer would then make its rules apply to the wrong cells, so one that
 * looks like that is refused.
 */
final class RuleColumns {
  static final String FEATURES = "features";
  static final String BUFFER = "buffer";
  static final String WHERE = "where";
  static final String ACTION = "action";
  static final String VALUE = "value";
  static final String TOUCH = "touch";
  static final String SEAL = "seal";
  static final List<String> ALL = List.of(FEATURES, BUFFER, WHERE, ACTION, VALUE, TOUCH, SEAL);

  private static final Map<String, String> MISNOMERS =
      Map.of(
          FEATURES, "feat.{0,5}|layers?",
          BUFFER, "buf.*|distance.*",
          WHERE, "w[ehr]{2,5}|where.+|when|if|conditions?|filter",
          TOUCH, "touche[sd]|all.?touched",
          SEAL, "seal(s|ed)");

  /** In a column with such a name, a bare number is a length or a class and not a note. */
  private static final Map<String, String> HOLD_NUMBERS =
      Map.of(
          BUFFER,
          "(set.?back|radius|width|offset|margin|clearance|dist).*",
          WHERE,
          "(class|(land.?)?cover|land.?use).*");

  private static final String NOTES = "(note|comment|remark|description|reason|source)s?\\b.*";
  private static final Pattern WITH_UNIT =
      Pattern.compile("(buffer|value) ?(?:[(\\[] ?(.*?) ?[)\\]]|[ _](?:in )?(m|km|mi|ft))");
  private static final String LENGTH = "(?i)[\\d.,]+ ?(m|km|mi|ft|metres?|meters?|feet|miles?)";

  private final Sheet sheet;
  private final List<String> names;
  private final Map<String, String> units = new HashMap<>();

  RuleColumns(Sheet sheet) {
    this.sheet = sheet;
    names = names(sheet.header().fields(), units);
    for (String column : ALL) {
      if (names.indexOf(column) != names.lastIndexOf(column)) {
        throw new InvalidInputException(
            Rule.place(sheet.header().line(), column) + "the header has it twice.");
      }
      if (!names.contains(column)) {
        notes().forEach(index -> requireNotMeantAs(column, index));
      }
    }
  }

  static boolean isHeader(List<String> fields) {
    return names(fields, new HashMap<>()).containsAll(List.of(ACTION, VALUE));
  }

  static boolean isRead(List<String> fields, int index) {
    return ALL.contains(names(fields, new HashMap<>()).get(index));
  }

  /** Returns the names without marks such as # and *, or units, and puts the units in a map. */
  private static List<String> names(List<String> fields, Map<String, String> units) {
    List<String> plain =
        fields.stream()
            .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("^[#\\s\\p{C}]+|[\\s:*]+$", ""))
            .toList();
    List<String> names = new ArrayList<>();
    for (String name : plain) {
      Matcher unit = WITH_UNIT.matcher(name);
      // Beside a plain "value", one such as "value (2019)" is a note.
      boolean hasUnit = unit.matches() && !plain.contains(unit.group(1));
      if (hasUnit) {
        units.put(unit.group(1), Objects.requireNonNullElse(unit.group(2), unit.group(3)));
      }
      names.add(hasUnit ? unit.group(1) : name);
    }
    return names;
  }

  private void requireNotMeantAs(String column, int index) {
    String name = names.get(index);
    if (name.matches(MISNOMERS.getOrDefault(column, column))
        || (!name.matches(NOTES)
            && sheet.rows().stream().anyMatch(row -> belongsIn(column, name, row.field(index))))) {
      throw new InvalidInputException(
          Rule.place(sheet.header().line(), Literals.quote(name))
              + "name it "
              + column
              + " if it is meant as that, or note if it holds notes.");
    }
  }

  private static boolean belongsIn(String column, String name, String field) {
    if (!HOLD_NUMBERS.containsKey(column) || field.isEmpty()) {
      return false;
    }
    if (name.matches(HOLD_NUMBERS.get(column)) && field.matches("[\\d.,; ]+")) {
      return true;
    }
    if (column.equals(BUFFER)) {
      return field.matches(LENGTH);
    }
    try {
      return Where.parse("", field).comparisons().findAny().isPresent();
    } catch (InvalidInputException notACondition) {
      return false;
    }
  }

  private IntStream notes() {
    return IntStream.range(0, names.size()).filter(index -> !ALL.contains(names.get(index)));
  }

  /** Returns the headings of the columns that hold any notes. */
  List<String> noteHeadings() {
    return notes()
        .filter(index -> sheet.rows().stream().anyMatch(row -> !row.field(index).isEmpty()))
        .mapToObj(sheet.header()::field)
        .toList();
  }

  String note(Sheet.Row row) {
    return notes()
        .mapToObj(row::field)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Returns no text if the table lacks the column. */
  String field(Sheet.Row row, String column) {
    return row.field(names.indexOf(column));
  }

  /** Returns the unit in a column's heading, or no text. */
  String unit(String column) {
    return units.getOrDefault(column, "");
  }
}
