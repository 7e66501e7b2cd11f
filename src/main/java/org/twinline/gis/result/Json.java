package org.twinline.gis.result;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, text, numbers and booleans as JSON. No JSON library is common to all the
 * GeoServer versions that the plugin must load in.
 */
public final class Json {
  private Json() {}

  /** Writes an object with one member on each line. */
  public static String write(Map<String, ? extends @Nullable Object> object) {
    return members(object, new StringJoiner(",\n  ", "{\n  ", "\n}"));
  }

  private static String members(Map<?, ?> object, StringJoiner members) {
    object.forEach((key, value) -> members.add(value(key) + ": " + value(value)));
    return members.toString();
  }

  private static String value(@Nullable Object value) {
    if (value instanceof Map<?, ?> object) {
      return members(object, new StringJoiner(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      list.forEach(item -> items.add(value(item)));
      return items.toString();
    }
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.toString() : "null";
    }
    return value == null || value instanceof Boolean
        ? String.valueOf(value)
        : string(value.toString());
  }

  /** Keeps to ASCII, so that the text survives whatever encoding a host wraps it in. */
  private static String string(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        json.append(String.format("\\u%04x", (int) c));
      } else {
        json.append(c);
      }
    }
    return json.append('"').toString();
  }
}
