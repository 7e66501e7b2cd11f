package org.twinline.gis.crs;

import static org.twinline.gis.crs.ProjectionParameter.EASTING;
import static org.twinline.gis.crs.ProjectionParameter.LATITUDE;
import static org.twinline.gis.crs.ProjectionParameter.LONGITUDE;
import static org.twinline.gis.crs.ProjectionParameter.NORTHING;
import static org.twinline.gis.crs.ProjectionParameter.PARALLEL_1;
import static org.twinline.gis.crs.ProjectionParameter.PARALLEL_2;
import static org.twinline.gis.crs.ProjectionParameter.SCALE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.twinline.gis.text.Literals;

/** Reads the projection files of ArcInfo: lines of keyword and value, and then bare parameters. */
final class ArcInfoPrj {
  private static final Map<String, Integer> DATUMS =
      Map.of(
          "WGS84", 6326, "WGS72", 6322, "NAD83", 6269, "NAD27", 6267, "GDA94", 6283, "ED50", 6230,
          "EUR", 6230, "OGB", 6277);
  private static final double SURVEY_FOOT = 1200.0 / 3937;
  private static final double SOUTHERN_NORTHING = 10_000_000;

  private final Map<String, String> fields = new HashMap<>();
  private final List<Double> parameters = new ArrayList<>();

  ArcInfoPrj(String text) {
    for (String line : text.toUpperCase(Locale.ROOT).replaceAll("/\\*.*", "").lines().toList()) {
      String[] words = line.strip().split("\\s+", -1);
      if (Literals.isNumber(words[0])) {
        parameters.add(sexagesimal(words));
      } else {
        fields.put(words[0], words.length > 1 ? words[1] : "");
      }
    }
  }

  static boolean isOne(String text) {
    return text.matches("(?is)\\s*projection\\s+\\w.*");
  }

  CrsDefinition definition() {
    String projection = field("PROJECTION");
    boolean southern = projection.equals("UTM") && number("YSHIFT") == SOUTHERN_NORTHING;
    if (number("XSHIFT") != 0 || (number("YSHIFT") != 0 && !southern)) {
      throw new UnusableCrsException(
          "has an Xshift or Yshift, which programs apply in different ways");
    }
    if (projection.equals("GEOGRAPHIC")) {
      if (!field("UNITS").equals("DD")) {
        throw new UnusableCrsException("is not in decimal degrees");
      }
      return new CrsDefinition("Geographic", 0, datum(), Optional.empty(), 1);
    }
    MapGrid grid =
        switch (projection) {
          case "UTM" -> utm(southern);
          case "STATEPLANE" -> statePlane();
          case "ALBERS" -> conic("Albers");
          case "LAMBERT" -> conic("Lambert_Conformal_Conic");
          case "TRANSVERSE" ->
              grid("Transverse_Mercator", SCALE, LONGITUDE, LATITUDE, EASTING, NORTHING);
          default ->
              throw new UnusableCrsException(
                  "is the ArcInfo projection "
                      + Literals.quote(projection)
                      + ", which Twinline does not read");
        };
    return new CrsDefinition(projection, 0, datum(), Optional.of(grid), metres());
  }

  private MapGrid utm(boolean southern) {
    int zone = (int) number("ZONE");
    if (zone == 0 || Math.abs(zone) > 60) {
      throw new UnusableCrsException("gives no UTM zone");
    }
    return EpsgTables.grid(
        (southern || zone < 0 ? 16_100 : 16_000) + Math.abs(zone), MapGrid.EAST_NORTH);
  }

  /** EPSG numbers the zones after their FIPS codes. */
  private MapGrid statePlane() {
    int zone = (int) number("FIPSZONE");
    if (zone <= 0 || !field("DATUM").matches("NAD27|NAD83")) {
      throw new UnusableCrsException(
          "is a state plane with no Fipszone, or on neither NAD27 nor NAD83");
    }
    return EpsgTables.grid(
        (field("DATUM").equals("NAD83") ? 10_030 : 10_000) + zone, MapGrid.EAST_NORTH);
  }

  private MapGrid conic(String method) {
    return grid(method, PARALLEL_1, PARALLEL_2, LONGITUDE, LATITUDE, EASTING, NORTHING);
  }

  /** The false origin is in metres whatever the unit is. */
  private MapGrid grid(String method, ProjectionParameter... order) {
    if (parameters.size() != order.length) {
      throw new UnusableCrsException(
          "has " + parameters.size() + " parameters, not " + order.length);
    }
    Map<ProjectionParameter, Double> values = new EnumMap<>(ProjectionParameter.class);
    for (int i = 0; i < order.length; i++) {
      values.put(order[i], parameters.get(i));
    }
    return MapGrid.of(method, values, MapGrid.EAST_NORTH);
  }

  private DatumDefinition datum() {
    Integer code = DATUMS.get(field("DATUM").replaceFirst("_.*", ""));
    if (code != null) {
      return EpsgTables.datum(code);
    }
    int ellipsoid =
        switch (field("SPHEROID")) {
          case "WGS84" -> 7030;
          case "GRS80", "GRS1980" -> 7019;
          case "CLARKE1866" -> 7008;
          case "INT1909", "INTERNATIONAL1909" -> 7022;
          case "AIRY" -> 7001;
          case "BESSEL" -> 7004;
          case "KRASOVSKY" -> 7024;
          default ->
              throw new UnusableCrsException("names no datum or spheroid that Twinline knows");
        };
    return DatumDefinition.on(
        List.of(fields.getOrDefault("DATUM", "unknown")), EpsgTables.ellipsoid(ellipsoid), 0);
  }

  private double metres() {
    String units = field("UNITS");
    return switch (units) {
      case "METERS" -> 1;
      case "FEET" -> SURVEY_FOOT;
      default -> Literals.isNumber(units) ? 1 / Double.parseDouble(units) : Double.NaN;
    };
  }

  private String field(String name) {
    return fields.getOrDefault(name, "");
  }

  private double number(String name) {
    return field(name).isEmpty() ? 0 : sexagesimal(field(name));
  }

  /** Reads one number, or degrees, minutes and seconds. */
  private static double sexagesimal(String... words) {
    double size = 0;
    for (int i = 0; i < words.length; i++) {
      if (!Literals.isNumber(words[i])) {
        throw new UnusableCrsException("has " + Literals.quote(words[i]) + " in place of a number");
      }
      size += Math.abs(Double.parseDouble(words[i])) / Math.pow(60, i);
    }
    return words[0].startsWith("-") ? -size : size;
  }
}
