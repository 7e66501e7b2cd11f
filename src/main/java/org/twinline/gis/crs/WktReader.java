package org.twinline.gis.crs;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the horizontal CRS in well-known text: versions 1 and 2, and ESRI's dialect. */
final class WktReader {
  private static final String PROJECTED = "PROJCS|PROJCRS|PROJECTEDCRS";
  private static final String GEOGRAPHIC = "GEOGCS|(BASE)?GEO[GD]CRS|GEOGRAPHICCRS|GEODETICCRS";
  private static final String LOCAL = "LOCAL_CS|ENGCRS|ENGINEERINGCRS";
  private static final String UNIT = "UNIT|LENGTHUNIT|ANGLEUNIT|SCALEUNIT";
  private static final double PARIS_GRADS = 2.5969213;
  private static final double DEGREES_IN_GRAD = 0.9;

  private final WktNode crs;
  private final List<Double> boundShift;

  WktReader(String text) {
    WktNode node = WktNode.parse(text);
    List<Double> shift = List.of();
    while (node.is("|COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS") && !node.children().isEmpty()) {
      if (node.is("BOUNDCRS")) {
        shift = shift(node);
      }
      node = node.children().get(0);
    }
    if (!node.is(PROJECTED + "|" + GEOGRAPHIC + "|" + LOCAL)
        || (node.is(GEOGRAPHIC)
            && node.find("CS")
                .filter(cs -> !cs.text(0).equalsIgnoreCase("ellipsoidal"))
                .isPresent())) {
      throw new UnusableCrsException("is not a map CRS");
    }
    if (node.find("DERIVINGCONVERSION").isPresent()) {
      throw MapGrid.unsupported(node.get("DERIVINGCONVERSION").get("METHOD").text(0));
    }
    crs = node;
    boundShift = shift;
  }

  /** Tells whether the CRS is a plane with no place on the Earth. */
  boolean isLocal() {
    return crs.is(LOCAL);
  }

  /** Returns the metres, or the radians, in one unit of the coordinates. */
  double unit() {
    return unit(crs).orElseThrow(() -> new UnusableCrsException("does not give its unit"));
  }

  /** Tells whether the text puts the northing or the latitude first. */
  boolean isNorthFirst() {
    return directions().equals(List.of("NORTH", "EAST"));
  }

  CrsDefinition definition() {
    WktNode base = crs.is(PROJECTED) ? crs.get(GEOGRAPHIC) : crs;
    double degrees = degrees(unit(base).orElse(Math.toRadians(1)));
    DatumDefinition datum = datum(base, degrees);
    if (crs.is(PROJECTED)) {
      return new CrsDefinition(crs.text(0), code(crs), datum, Optional.of(grid(degrees)), unit());
    }
    if (!MapGrid.axes(directions()).equals(MapGrid.EAST_NORTH)) {
      throw new UnusableCrsException("counts longitudes westward or latitudes southward");
    }
    return new CrsDefinition(crs.text(0), code(crs), datum, Optional.empty(), degrees(unit()));
  }

  private MapGrid grid(double degrees) {
    WktNode conversion = crs.find("CONVERSION").orElse(crs);
    String method =
        isWebMercator()
            ? ProjectionMethod.WEB_MERCATOR.libraryName()
            : conversion.get("PROJECTION|METHOD").text(0);
    Map<ProjectionParameter, Double> values = new EnumMap<>(ProjectionParameter.class);
    for (WktNode node : conversion.all("PARAMETER")) {
      ProjectionParameter parameter =
          ProjectionParameter.named(node.text(0))
              .orElseThrow(() -> MapGrid.unsupported(method + " with " + node.text(0)));
      Optional<Double> own = unit(node);
      double factor =
          parameter.isAngle()
              ? own.map(WktReader::degrees).orElse(degrees)
              : own.orElse(parameter.isLength() ? unit() : 1);
      values.put(parameter, node.number(1) * factor);
    }
    return MapGrid.of(method, values, MapGrid.axes(directions()));
  }

  /** Version 1 has no name for it, so it is Mercator with a PROJ string or a telling title. */
  private boolean isWebMercator() {
    Optional<String> proj =
        crs.find("EXTENSION")
            .filter(node -> node.text(0).equals("PROJ4"))
            .map(node -> node.text(1));
    boolean onSphere =
        proj.filter(
                text ->
                    Stream.of("+proj=merc ", "+a=6378137 ", "+b=6378137 ").allMatch(text::contains))
            .isPresent();
    if (proj.isPresent() && !onSphere) {
      throw MapGrid.unsupported(proj.get());
    }
    return onSphere
        || (CrsDefinition.key(crs.text(0)).matches(".*(pseudo|web)mercator.*")
            && crs.find("PROJECTION")
                .filter(node -> node.text(0).startsWith("Mercator"))
                .isPresent());
  }

  private List<String> directions() {
    return crs.all("AXIS").stream()
        .limit(2)
        .map(axis -> axis.text(1).toUpperCase(Locale.ROOT))
        .toList();
  }

  private DatumDefinition datum(WktNode geographic, double degrees) {
    WktNode datum = geographic.get("DATUM|GEODETICDATUM|TRF|ENSEMBLE");
    WktNode ellipsoid = datum.get("SPHEROID|ELLIPSOID");
    List<Double> shift =
        datum
            .find("TOWGS84")
            .map(node -> IntStream.range(0, node.values().size()).mapToObj(node::number).toList())
            .orElse(boundShift);
    return new DatumDefinition(
        List.of(datum.text(0), geographic.text(0)),
        code(datum),
        ellipsoid.number(1) * unit(ellipsoid).orElse(1.0),
        ellipsoid.number(2),
        geographic.find("PRIMEM|PRIMEMERIDIAN").map(node -> meridian(node, degrees)).orElse(0.0),
        shift);
  }

  private static double meridian(WktNode node, double degrees) {
    return unit(node)
        .map(radians -> node.number(1) * degrees(radians))
        .orElse(meridian(node.number(1), degrees));
  }

  /** Under a CRS in grads, GDAL and ESRI still give degrees, and the standards give grads. */
  static double meridian(double given, double degrees) {
    return degrees == DEGREES_IN_GRAD && Math.abs(given - PARIS_GRADS) < 1e-6
        ? given * degrees
        : given;
  }

  /** The abridged form has metres, arc-seconds, and the scale as a ratio. */
  private static List<Double> shift(WktNode bound) {
    WktNode transformation = bound.get("ABRIDGEDTRANSFORMATION");
    String method = CrsDefinition.key(transformation.get("METHOD").text(0));
    List<WktNode> parameters = transformation.all("PARAMETER");
    boolean toWgs84 = bound.get("TARGETCRS").get(GEOGRAPHIC).text(0).equals("WGS 84");
    if (!toWgs84 || !method.matches("(geocentrictranslation|positionvector|coordinateframe).*")) {
      throw new UnusableCrsException("has a datum shift that Twinline cannot compute");
    }
    List<Double> shift = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      double value = parameters.get(i).number(1);
      shift.add(
          i == 6
              ? (value - 1) * 1e6
              : i > 2 && method.startsWith("coordinateframe") ? -value : value);
    }
    return shift;
  }

  private static Optional<Double> unit(WktNode node) {
    return node.find(UNIT)
        .or(() -> node.find("AXIS").flatMap(axis -> axis.find(UNIT)))
        .map(unit -> unit.number(1));
  }

  /** Writers round the radians in a degree or a grad, each in its own way. */
  static double degrees(double radians) {
    double degrees = Math.toDegrees(radians);
    double round = Math.rint(degrees * 10) / 10;
    return Math.abs(degrees - round) < 1e-7 * degrees ? round : degrees;
  }

  private static int code(WktNode node) {
    return node.find("AUTHORITY|ID")
        .filter(id -> id.text(0).equalsIgnoreCase("EPSG") && id.text(1).matches("\\d{1,9}"))
        .map(id -> Integer.parseInt(id.text(1)))
        .orElse(0);
  }
}
