package org.twinline.app.batch;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.table.Sheet;

/** Two columns that together give a terminal, such as from_lon and from_lat. */
record TerminalColumns(String key, boolean inDegrees, int east, int north) {
  static final String ROLES = "from|start|origin|orig|source|to|end|destination|dest|target";
  static final String AXES = "x|y|easting|northing|east|north|longitude|long|lon|lng|latitude|lat";

  private static final Pattern ROLE_FIRST =
      Pattern.compile("(?<role>%s)(?<a>\\d*)(?<axis>%s)(?<b>\\d*)".formatted(ROLES, AXES));
  private static final Pattern AXIS_FIRST =
      Pattern.compile("(?<axis>%s)(?<a>\\d*)(?<role>%s)(?<b>\\d*)".formatted(AXES, ROLES));

  /** One coordinate. The number tells apart the terminals of several routes. */
  record Half(int index, String key, String number, boolean inDegrees, boolean isEast) {
    /** {@code letters} is a heading in lower case, without its unit and punctuation. */
    static Optional<Half> of(int index, String letters) {
      return Stream.of(ROLE_FIRST.matcher(letters), AXIS_FIRST.matcher(letters))
          .filter(Matcher::matches)
          .findFirst()
          .map(
              heading ->
                  new Half(
                      index,
                      heading.group("role").matches("from|start|orig.*|source") ? "start" : "end",
                      heading.group("a") + heading.group("b"),
                      heading.group("axis").startsWith("l"),
                      heading.group("axis").matches("x|east.*|lon.*|lng")));
    }
  }

  /** Puts the halves together. {@code refusal} is given a column and what is wrong with it. */
  static List<TerminalColumns> pair(
      Collection<Half> halves, BiFunction<Integer, String, InvalidInputException> refusal) {
    Map<String, List<Half>> byTerminal = new LinkedHashMap<>();
    for (Half half : halves) {
      byTerminal.computeIfAbsent(half.key() + half.number(), key -> new ArrayList<>()).add(half);
    }
    List<TerminalColumns> pairs = new ArrayList<>();
    for (List<Half> both : byTerminal.values()) {
      Half first = both.get(0);
      Half last = both.get(both.size() - 1);
      if (both.size() != 2
          || first.isEast() == last.isEast()
          || first.inDegrees() != last.inDegrees()) {
        throw refusal.apply(
            last.index(),
            "a terminal takes exactly two columns, such as %1$s_x and %1$s_y, or %1$s_lon and %1$s_lat"
                .formatted(first.key()));
      }
      Half east = first.isEast() ? first : last;
      Half north = first.isEast() ? last : first;
      pairs.add(new TerminalColumns(first.key(), first.inDegrees(), east.index(), north.index()));
    }
    return pairs;
  }

  Stream<String> fields(Sheet.Row row) {
    return Stream.of(row.field(east), row.field(north)).filter(field -> !Sheet.isBlank(field));
  }

  /**
   * Returns a row's terminal as the flag takes it, unless both cells are blank. Degrees get their
   * letters, so that they are not taken for coordinates of the raster.
   */
  Optional<String> point(Sheet.Row row, ToDoubleFunction<String> number) {
    long given = fields(row).count();
    if (given == 1) {
      throw new InvalidInputException(key + " has only one of its two coordinates.");
    }
    return given == 0
        ? Optional.empty()
        : Optional.of(
            coordinate(row.field(east), "EW", number)
                + ","
                + coordinate(row.field(north), "NS", number));
  }

  private String coordinate(String field, String letters, ToDoubleFunction<String> number) {
    if (inDegrees && field.matches("(?i)[%1$s].*|.*[%1$s]".formatted(letters))) {
      return field;
    }
    BigDecimal value = BigDecimal.valueOf(number.applyAsDouble(field)).stripTrailingZeros();
    return inDegrees
        ? value.abs().toPlainString() + "°" + letters.charAt(value.signum() < 0 ? 1 : 0)
        : value.toPlainString();
  }
}
