package org.twinline.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Splits delimited text into rows of trimmed fields, with quoting as in RFC 4180. GeoServer ships
 * no CSV library that a plugin can count on.
 */
public final class Rows {
  /** What may part the fields, likeliest first. */
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');

  /** A header may have this many rows above it. */
  public static final int MOST_TITLE_ROWS = 30;

  private final String text;
  private final char delimiter;
  private final List<String> fields = new ArrayList<>();
  private int at;
  private int line;
  private int nextLine = 1;
  private boolean quoted;

  /** A space as the delimiter stands for any run of spaces. */
  public Rows(String text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
  }

  /**
   * Finds the delimiter of a table, as the first one under which a row near the top passes a test.
   * The rows that are returned stand at that row.
   */
  public static Optional<Rows> find(String text, Predicate<Rows> isHeader) {
    return find(text, DELIMITERS, MOST_TITLE_ROWS, isHeader);
  }

  /** The same among some delimiters, for a row that has at most {@code mostAbove} above it. */
  public static Optional<Rows> find(
      String text, List<Character> delimiters, int mostAbove, Predicate<Rows> test) {
    for (char delimiter : delimiters) {
      Rows rows = new Rows(text, delimiter);
      for (int above = 0; above <= mostAbove && rows.next(); above++) {
        if (test.test(rows)) {
          return Optional.of(rows);
        }
      }
    }
    return Optional.empty();
  }

  /** Returns a second reader that stands at this row, and leaves this one as it is. */
  public Rows copy() {
    Rows copy = new Rows(text, delimiter);
    copy.fields.addAll(fields);
    copy.at = at;
    copy.line = line;
    copy.nextLine = nextLine;
    copy.quoted = quoted;
    return copy;
  }

  /** Refuses a table that has too many rows below this one, before any of them is held. */
  public void requireFew(String place) {
    requireAtMost(place, InputSize.MOST_ROWS);
  }

  void requireAtMost(String place, int most) {
    // Line ends are much quicker to count than rows, and there are no fewer.
    if (text.chars().filter(c -> c == '\n' || c == '\r').count() > most) {
      int count = 0;
      for (Rows rows = copy(); rows.next(); ) {
        InputSize.requireAtMost(place, ++count, most, "rows");
      }
    }
  }

  public char delimiter() {
    return delimiter;
  }

  /** Moves to the next row that is not blank, and tells whether there is one. */
  public boolean next() {
    fields.clear();
    while (at < text.length() && fields.isEmpty()) {
      read();
      while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
        fields.remove(fields.size() - 1);
      }
    }
    return !fields.isEmpty();
  }

  private void read() {
    line = nextLine;
    StringBuilder field = new StringBuilder();
    while (at < text.length()) {
      char c = text.charAt(at++);
      boolean lineEnd = c == '\n' || (c == '\r' && !text.startsWith("\n", at));
      nextLine += lineEnd ? 1 : 0;
      if (c == '"' && quoted && text.startsWith("\"", at)) {
        field.append(text.charAt(at++));
      } else if (c == '"' && (quoted || field.toString().isBlank())) {
        quoted = !quoted;
      } else if (lineEnd && !quoted) {
        break;
      } else if (c == delimiter && !quoted) {
        end(field);
      } else {
        field.append(Character.isSpaceChar(c) ? ' ' : c);
      }
    }
    end(field);
  }

  private void end(StringBuilder field) {
    if (delimiter != ' ' || !field.isEmpty()) {
      fields.add(field.toString().strip());
    }
    field.setLength(0);
  }

  /** Returns the fields up to the last that is not empty. */
  public List<String> fields() {
    return fields;
  }

  /** Returns the line on which the row begins, from 1. */
  public int line() {
    return line;
  }

  public boolean hasOpenQuote() {
    return quoted;
  }
}
