package org.twinline.table;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The two ways of writing numbers. */
public enum Notation {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Pattern SYMBOLS = Pattern.compile("^[\\p{Sc}'] ?| ?[\\p{Sc}°]$");

  private final char decimal;
  private final Pattern plain;
  private final Pattern grouped;
  private final Pattern groupMarks;

  Notation(char decimal, char group) {
    this.decimal = decimal;
    String mark = "[" + decimal + "]";
    groupMarks = Pattern.compile("[ '’" + group + "]");
    plain =
        Pattern.compile("[+-]?(?:\\d+(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][+-]?\\d+)?");
    grouped =
        Pattern.compile(
            "[+-]?[1-9]\\d{0,2}(?:" + groupMarks + "\\d{3}){1,12}(?:" + mark + "\\d*)?");
  }

  /** Returns the number, or nothing if the text is not one in this notation. */
  public OptionalDouble read(String text) {
    String bare = text;
    if (!plain.matcher(bare).matches()) {
      bare = SYMBOLS.matcher(text).replaceAll("").replace('−', '-');
      if (grouped.matcher(bare).matches()) {
        bare = groupMarks.matcher(bare).replaceAll("");
      } else if (!plain.matcher(bare).matches()) {
        return OptionalDouble.empty();
      }
    }
    return OptionalDouble.of(Double.parseDouble(bare.replace(decimal, '.')));
  }

  public boolean marksDecimalsIn(String text) {
    return text.indexOf(decimal) >= 0;
  }
}
