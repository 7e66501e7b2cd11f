package org.twinline.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.twinline.InvalidInputException;

/** A whole table, below the first row that passes for its header. */
public record Sheet(char delimiter, Row header, List<Row> rows) {
  /** Tells whether a field is empty, or holds only the dashes that stand for no value. */
  public static boolean isBlank(String field) {
    return field.matches("[-:]*");
  }

  /** A row, and the line on which it begins. */
  public record Row(int line, List<String> fields) {
    /** Returns no text for a column that the row lacks, such as -1. */
    public String field(int column) {
      return column >= 0 && column < fields.size() ? fields.get(column) : "";
    }

    /** Tells whether the row is one field that begins with #. */
    public boolean isComment() {
      return fields.size() == 1 && fields.get(0).startsWith("#");
    }
  }

  /**
   * Returns nothing if no row near the top is a header. Errors begin with {@code place} and the
   * row.
   */
  public static Optional<Sheet> find(String place, String text, Predicate<List<String>> isHeader) {
    return Rows.find(text, rows -> isHeader.test(rows.fields()))
        .map(rows -> InputSize.reading(place, () -> below(place, rows)));
  }

  private static Sheet below(String place, Rows rows) {
    rows.requireFew(place);
    Row header = new Row(rows.line(), List.copyOf(rows.fields()));
    List<Row> body = new ArrayList<>();
    while (rows.next()) {
      String at = place + ", row " + rows.line() + ": ";
      if (rows.hasOpenQuote()) {
        throw new InvalidInputException(at + "a quotation mark is never closed.");
      }
      if (rows.fields().size() > header.fields().size()) {
        throw new InvalidInputException(
            at
                + "it has more fields than the header. Put quotation marks round a field that holds the delimiter, and give every column a name.");
      }
      body.add(new Row(rows.line(), List.copyOf(rows.fields())));
    }
    return new Sheet(rows.delimiter(), header, List.copyOf(body));
  }
}
