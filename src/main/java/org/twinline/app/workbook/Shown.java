package org.twinline.app.workbook;

import java.util.regex.Pattern;

/**
 * What a cell shows.
 *
 * @param remark words to follow the cell's name: a warning about a number, or why there is no value
 */
record Shown(String text, Type type, String remark) {
  private static final Pattern LINE_BREAK = Pattern.compile("\\R");
  static final Shown BLANK = text("");

  enum Type {
    TEXT,
    NUMBER,
    NO_VALUE
  }

  static Shown text(String text) {
    return new Shown(LINE_BREAK.matcher(text).replaceAll(" "), Type.TEXT, "");
  }

  static Shown noValue(String text, String reason) {
    return new Shown(text(text).text(), Type.NO_VALUE, reason);
  }

  boolean isBlank() {
    return type != Type.NO_VALUE && text.isBlank();
  }
}
