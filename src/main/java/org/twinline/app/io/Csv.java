package org.twinline.app.io;

import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.text.Literals;

/** Writes CSV that a spreadsheet opens as it is. */
public final class Csv {
  private Csv() {}

  /** Returns one line. Text that would be taken for a formula gets an apostrophe before it. */
  public static String line(List<? extends @Nullable Object> values) {
    return CSVFormat.RFC4180.format(values.stream().map(Csv::field).toArray()) + "\r\n";
  }

  private static String field(@Nullable Object value) {
    String text = Literals.text(value);
    return text.matches("(?s)[\\t\\r].*|\\s*[-=+@].*") && !Literals.isNumber(text)
        ? "'" + text
        : text;
  }
}
