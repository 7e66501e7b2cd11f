package org.twinline.gis.text;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;

/** Parses the text of inputs strictly: nothing is rounded, guessed or replaced by a default. */
public final class Literals {
  private static final int MOST_QUOTED_CHARS = 60;
  static final String NUMBER =
      "([+-]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:[eE][+-]?\\d{1,3})?)";
  private static final Pattern DECIMAL = Pattern.compile(NUMBER);
  private static final Pattern LENGTH = Pattern.compile(NUMBER + "\\h*([a-zA-Z]*)");

  private static final Pattern INTEGER = Pattern.compile("([+-]?\\d{1,9})(?:\\.0*)?");
  private static final Map<String, BigDecimal> METRES_IN =
      Map.of(
          "", BigDecimal.ONE,
          "m", BigDecimal.ONE,
          "km", new BigDecimal("1000"),
          "mi", new BigDecimal("1609.344"),
          "ft", new BigDecimal("0.3048"));

  private Literals() {}

  public static boolean isLength(String text) {
    return LENGTH.matcher(text).matches();
  }

  public static double metres(String input, String text) {
    Matcher length = LENGTH.matcher(text);
    BigDecimal unit =
        length.matches() ? METRES_IN.get(length.group(2).toLowerCase(Locale.ROOT)) : null;
    if (unit == null) {
      throw refusal(
          input,
          text,
          "is not a length. Give a number with an optional unit (m, km, mi or ft), such as 2.5km.");
    }
    double metres = new BigDecimal(length.group(1)).multiply(unit).doubleValue();
    if (metres < 0) {
      throw refusal(input, text, "is negative. Give a positive length, such as 5km.");
    }
    return metres;
  }

  /**
   * Reads a list. Units must be on all or none: 1,5km may mean 1.5 km, and 5,10km 5 km and 10 km.
   */
  public static List<Double> lengths(String input, String text) {
    List<String> items =
        Arrays.stream(text.split("[,;]", -1))
            .map(String::strip)
            .filter(item -> !item.isEmpty())
            .toList();
    List<Double> lengths = items.stream().map(item -> metres(input, item)).toList();
    long withUnit =
        items.stream().filter(item -> Character.isLetter(item.charAt(item.length() - 1))).count();
    if ((withUnit > 0 && withUnit < items.size())
        || items.stream().anyMatch(item -> item.matches("0\\d.*"))) {
      throw refusal(
          input,
          text,
          "is ambiguous. Give every length its unit, and use a decimal point, as in 1.5km,5km.");
    }
    return lengths;
  }

  public static boolean isNumber(String text) {
    return DECIMAL.matcher(text).matches();
  }

  public static double number(String input, String text) {
    if (!isNumber(text)) {
      throw refusal(input, text, "is not a number, such as 2.5.");
    }
    return Double.parseDouble(text);
  }

  public static int integer(String input, String text) {
    Matcher integer = INTEGER.matcher(text);
    if (!integer.matches()) {
      throw refusal(input, text, "is not a whole number of up to nine digits.");
    }
    return Integer.parseInt(integer.group(1));
  }

  public static boolean flag(String input, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw refusal(input, text, "is neither true nor false.");
    };
  }

  public static <E extends Enum<E>> E choice(String input, String text, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(text)) {
        return constant;
      }
    }
    throw refusal(input, text, "is not one of " + String.join(", ", names(type)) + ".");
  }

  public static List<String> names(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Literals::name).toList();
  }

  /** Returns a constant as users write it. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the text of a typed value, with a number in its shortest form. */
  public static String text(@Nullable Object value) {
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
        : Objects.toString(value, "");
  }

  /** Quotes a user's text for a message: short, on one line, and legal in XML. */
  public static String quote(String text) {
    String shown =
        text.length() > MOST_QUOTED_CHARS ? text.substring(0, MOST_QUOTED_CHARS) + "..." : text;
    return '"' + shown.replaceAll("\\p{C}", " ") + '"';
  }

  static InvalidInputException refusal(String input, String text, String reason) {
    return new InvalidInputException(input + " " + quote(text) + " " + reason);
  }
}
