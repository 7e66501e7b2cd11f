package org.twinline.gis.crs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a raster declares about the unit of its heights.
 *
 * @param source where it says so, as words for a message
 * @param name the unit as it is written there
 * @param metres the metres in the unit, unless it is not a known length
 */
public record HeightUnit(String source, String name, OptionalDouble metres) {
  private static final String FEET = "(ft|foot|feet)";
  private static final String METRES = "met(er|re|ro)s?";

  /** Spellings without case, spaces and signs, and the metres in each unit. */
  private static final Map<String, Double> SPELLINGS =
      Map.of(
          "m|" + METRES,
          1.0,
          "(i|int|intl|international)?" + FEET + "(i|int|intl|international)?",
          0.3048,
          "(us|ussurvey|survey|s)" + FEET + "|" + FEET + "(us|ussurvey|survey|surveyus)",
          1200.0 / 3937,
          "dm|deci" + METRES,
          0.1,
          "cm|centi" + METRES,
          0.01,
          "mm|milli" + METRES,
          0.001,
          "km|kilo" + METRES,
          1000.0,
          "inch(es)?",
          0.0254,
          "yd|yards?",
          0.9144,
          "fath(oms?)?",
          1.8288);

  /** Words that may stand round a unit, as in "elevation in feet above sea level". */
  private static final Pattern ROUND_UNIT =
      Pattern.compile("^(elevation|height|altitude|depth)s?(in)?|(above|a?msl|asl|navd|ngvd).*$");

  private static final Pattern Z_UNITS = Pattern.compile("(?im)^\\h*Zunits\\h+(?!NO\\b)(\\S+)");
  private static final Pattern COMPOUND_CODE =
      Pattern.compile("(?i)EPSG:\\d+\\+(?:EPSG:)?(\\d{1,9})");
  private static final String VERTICAL = "VERT_CS|VERTCS|VERTCRS|VERTICALCRS";
  private static final String IN_CRS = "its vertical CRS";

  /** Reads the name of a unit. */
  public static HeightUnit named(String source, String name) {
    String key = ROUND_UNIT.matcher(CrsDefinition.key(name)).replaceAll("");
    return new HeightUnit(
        source,
        name,
        SPELLINGS.entrySet().stream()
            .filter(spelling -> key.matches(spelling.getKey()))
            .mapToDouble(Map.Entry::getValue)
            .findFirst());
  }

  /** Returns the unit of heights in a CRS that is WKT, two codes or an ArcInfo projection file. */
  public static Optional<HeightUnit> inCrs(String text) {
    Matcher codes = COMPOUND_CODE.matcher(text.strip());
    if (codes.matches()) {
      return ofVerticalCrs(Integer.parseInt(codes.group(1)));
    }
    Matcher arcInfo = Z_UNITS.matcher(text);
    if (arcInfo.find()) {
      return Optional.of(named("the Zunits of its .prj", arcInfo.group(1)));
    }
    try {
      return descendants(WktNode.parse(text))
          .filter(node -> node.is(VERTICAL))
          .flatMap(HeightUnit::descendants)
          .filter(node -> node.is("UNIT|LENGTHUNIT"))
          .findFirst()
          .map(unit -> new HeightUnit(IN_CRS, unit.text(0), OptionalDouble.of(unit.number(1))));
    } catch (UnusableCrsException notWkt) {
      // Whoever reads the horizontal part of this text reports what is wrong with it.
      return Optional.empty();
    }
  }

  private static Stream<WktNode> descendants(WktNode node) {
    return Stream.concat(
        Stream.of(node), node.children().stream().flatMap(HeightUnit::descendants));
  }

  /** Returns the unit of the vertical CRS with an EPSG code. */
  static Optional<HeightUnit> ofVerticalCrs(int code) {
    List<EpsgTables.Row> axes =
        EpsgTables.rows(
            """
            SELECT A.UOM_CODE FROM EPSG_COORDINATEREFERENCESYSTEM C
            JOIN EPSG_COORDINATEAXIS A ON A.COORD_SYS_CODE = C.COORD_SYS_CODE
            WHERE C.COORD_REF_SYS_CODE = ? AND C.COORD_REF_SYS_KIND = 'vertical'""",
            code);
    return axes.stream().findFirst().map(axis -> ofCode(IN_CRS, axis.code(0)));
  }

  /** Returns the unit with an EPSG code. */
  static HeightUnit ofCode(String source, int code) {
    return EpsgTables.rows(
            "SELECT UNIT_OF_MEAS_NAME, FACTOR_B / FACTOR_C FROM EPSG_UNITOFMEASURE WHERE UOM_CODE = ? AND UNIT_OF_MEAS_TYPE = 'length'",
            code)
        .stream()
        .findFirst()
        .map(unit -> new HeightUnit(source, unit.text(0), OptionalDouble.of(unit.number(1))))
        .orElse(new HeightUnit(source, "EPSG:" + code, OptionalDouble.empty()));
  }
}
