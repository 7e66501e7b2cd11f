package org.twinline.gis.text;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;

/**
 * A point as people type or paste it.
 *
 * @param crs what it names in square brackets, as QGIS copies it
 */
public record TypedPoint(Coordinate at, Form form, Optional<String> crs) {
  /** What the text tells about its two numbers. */
  public enum Form {
    /** X and Y. */
    PLAIN,
    /** Longitude and latitude, known by the letters of the compass. */
    LON_LAT,
    /** Degrees without letters, which some programs write with the latitude first. */
    DEGREES
  }

  private static final int MOST_CHARS = 300;
  private static final String APART = "(?: ?[,;/] ?| )";
  private static final Pattern PLAIN = Pattern.compile(Literals.NUMBER + APART + Literals.NUMBER);
  private static final Pattern LABELLED = Pattern.compile("(.*\\S) ?\\[ ?([A-Za-z][\\w:.+]*) ?\\]");
  private static final Pattern BRACKETED = Pattern.compile("(?i)(?:POINT ?)?\\((.*)\\)|\\[(.*)\\]");

  /** A comma is a decimal mark only before a sign of degrees, minutes or seconds. */
  private static final String PART = "(\\d{1,3}(?:\\.\\d+|,\\d+(?= ?[°'\"]))?)";

  private static final String ANGLE =
      "([+-]?)"
          + PART
          + "(?: ?[°:d]? ?(?<=[ °:d])"
          + PART
          + "(?: ?[':]? ?(?<=[ ':])"
          + PART
          + " ?\"?| ?')?| ?°)?";
  private static final String LETTER = "([NSEW])";
  private static final String SPACING = "(?: ?[,;/])? ?";
  private static final Pattern LETTERS_AFTER =
      Pattern.compile(
          ANGLE + " ?" + LETTER + SPACING + ANGLE + " ?" + LETTER, Pattern.CASE_INSENSITIVE);
  private static final Pattern LETTERS_BEFORE =
      Pattern.compile(
          LETTER + " ?" + ANGLE + SPACING + LETTER + " ?" + ANGLE, Pattern.CASE_INSENSITIVE);
  private static final Pattern SIGNS_ONLY =
      Pattern.compile("(?=[^°]*°[^°]*°)" + ANGLE + "(?<=[°'\"])" + SPACING + ANGLE);

  /** Reads a point; an error names {@code input}. */
  public static TypedPoint parse(String input, String typed) {
    String text = typed.length() > MOST_CHARS ? "" : plain(typed);
    Matcher labelled = LABELLED.matcher(text);
    Optional<String> crs = labelled.matches() ? Optional.of(labelled.group(2)) : Optional.empty();
    text = crs.isPresent() ? labelled.group(1) : text;
    text =
        BRACKETED.matcher(text).matches()
            ? BRACKETED.matcher(text).replaceFirst("$1$2").strip()
            : text;
    Matcher xy = PLAIN.matcher(text);
    if (xy.matches()) {
      return new TypedPoint(
          new Coordinate(Double.parseDouble(xy.group(1)), Double.parseDouble(xy.group(2))),
          Form.PLAIN,
          crs);
    }
    Matcher after = LETTERS_AFTER.matcher(text);
    Matcher before = LETTERS_BEFORE.matcher(text);
    Matcher signs = SIGNS_ONLY.matcher(text);
    Coordinate at = new Coordinate(Double.NaN, Double.NaN);
    Form form = Form.LON_LAT;
    if (after.matches()) {
      place(after, 1, after.group(5), at);
      place(after, 6, after.group(10), at);
    } else if (before.matches()) {
      place(before, 2, before.group(1), at);
      place(before, 7, before.group(6), at);
    } else if (signs.matches()) {
      at = new Coordinate(degrees(signs, 1), degrees(signs, 5));
      form = Form.DEGREES;
    }
    if (!at.isValid()) {
      throw Literals.refusal(
          input,
          typed,
          "is not a point. Give X,Y, such as -71.3,41.7, or degrees, such as 41.7°N 71.3°W.");
    }
    return new TypedPoint(at, form, crs);
  }

  /** Replaces the marks that word processors and web pages use by those of a keyboard. */
  private static String plain(String typed) {
    return typed
        .replaceAll("[\\u2212\\u2010-\\u2013]", "-")
        .replaceAll("[\\u00BA\\u02DA]", "°")
        .replaceAll("[\\u2032\\u2018\\u2019\\u00B4]", "'")
        .replaceAll("[\\u2033\\u201C\\u201D]|''", "\"")
        .replaceAll("\\p{Cf}", "")
        .replaceAll("[\\h\\v]+", " ")
        .strip();
  }

  /** A sign beside a letter could mean either side, so it leaves the point invalid. */
  private static void place(Matcher match, int group, String letter, Coordinate at) {
    String way = letter.toUpperCase(Locale.ROOT);
    boolean latitude = way.matches("[NS]");
    double size = degrees(match, group);
    if (!match.group(group).equals("-") && size <= (latitude ? 90 : 360)) {
      at.setOrdinate(latitude ? 1 : 0, way.matches("[SW]") ? -size : size);
    }
  }

  /** Reads the sign, degrees, minutes and seconds from a group on. Only the last has a fraction. */
  private static double degrees(Matcher match, int group) {
    double size = 0;
    boolean whole = true;
    for (int i = 0; i < 3 && match.group(group + 1 + i) != null; i++) {
      String digits = match.group(group + 1 + i).replace(',', '.');
      double part = Double.parseDouble(digits);
      size += whole && (i == 0 || part < 60) ? part / Math.pow(60, i) : Double.NaN;
      whole = !digits.contains(".");
    }
    return match.group(group).equals("-") ? -size : size;
  }
}
