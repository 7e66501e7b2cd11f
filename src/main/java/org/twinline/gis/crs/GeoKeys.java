package org.twinline.gis.crs;

import static org.twinline.gis.crs.ProjectionParameter.AZIMUTH;
import static org.twinline.gis.crs.ProjectionParameter.EASTING;
import static org.twinline.gis.crs.ProjectionParameter.GRID_ANGLE;
import static org.twinline.gis.crs.ProjectionParameter.LATITUDE;
import static org.twinline.gis.crs.ProjectionParameter.LONGITUDE;
import static org.twinline.gis.crs.ProjectionParameter.NORTHING;
import static org.twinline.gis.crs.ProjectionParameter.PARALLEL_1;
import static org.twinline.gis.crs.ProjectionParameter.PARALLEL_2;
import static org.twinline.gis.crs.ProjectionParameter.SCALE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.util.CRSUtilities;
import org.twinline.gis.text.Literals;

/**
 * The CRS in the keys of a GeoTIFF. A key overrides what an EPSG code implies, as in GDAL.
 *
 * @param numbers the keys that hold numbers, by their ID
 * @param texts the citations
 */
public record GeoKeys(Map<Integer, List<Double>> numbers, Map<Integer, String> texts) {
  private static final int MODEL = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int CITATION = 1026;
  private static final int GEOGRAPHIC_CRS = 2048;
  private static final int GEOGRAPHIC_CITATION = 2049;
  private static final int DATUM = 2050;
  private static final int MERIDIAN = 2051;
  private static final int ELLIPSOID_UNIT = 2052;
  private static final int ANGULAR_UNIT = 2054;
  private static final int ELLIPSOID = 2056;
  private static final int SEMI_MAJOR = 2057;
  private static final int SEMI_MINOR = 2058;
  private static final int INVERSE_FLATTENING = 2059;
  private static final int MERIDIAN_LONGITUDE = 2061;
  private static final int TO_WGS_84 = 2062;
  private static final int PROJECTED_CRS = 3072;
  private static final int PROJECTED_CITATION = 3073;
  private static final int PROJECTION = 3074;
  private static final int METHOD = 3075;
  private static final int LINEAR_UNIT = 3076;
  private static final int VERTICAL_CRS = 4096;
  private static final int VERTICAL_UNIT = 4099;

  private static final int USER_DEFINED = 32_767;
  private static final int MODEL_PROJECTED = 1;
  private static final int MODEL_GEOGRAPHIC = 2;
  private static final int MODEL_GEOCENTRIC = 3;
  private static final int PIXEL_IS_POINT = 2;
  private static final String ESRI_STRING = "ESRI PE String = ";

  /** The projections by their number in the GeoTIFF standard, from 1, three to a line. */
  private static final List<String> METHODS =
      List.of(
          """
          Transverse Mercator, Modified Alaska Transverse Mercator, Hotine Oblique Mercator,
          Laborde Oblique Mercator, Rosenmund Oblique Mercator, Spherical Oblique Mercator,
          Mercator 1SP, Lambert Conformal Conic 2SP, Lambert Conformal Conic 1SP,
          Lambert Azimuthal Equal Area, Albers, Azimuthal Equidistant,
          Equidistant Conic, Stereographic, Polar Stereographic,
          Oblique Stereographic, Equirectangular, Cassini,
          Gnomonic, Miller Cylindrical, Orthographic,
          Polyconic, Robinson, Sinusoidal,
          Van der Grinten, New Zealand Map Grid, Transverse Mercator South Orientated,
          Cylindrical Equal Area"""
              .split(",\\s", -1));

  private static final int HOTINE_AZIMUTH_CENTRE = 9815;

  /** Writers disagree on which origin a projection has, so any of these keys serves. */
  private static final Map<ProjectionParameter, List<Integer>> PARAMETERS =
      Map.of(
          LATITUDE, List.of(3081, 3085, 3089),
          LONGITUDE, List.of(3095, 3080, 3084, 3088),
          PARALLEL_1, List.of(3078),
          PARALLEL_2, List.of(3079),
          EASTING, List.of(3082, 3086, 3090),
          NORTHING, List.of(3083, 3087, 3091),
          SCALE, List.of(3092, 3093),
          AZIMUTH, List.of(3094),
          GRID_ANGLE, List.of(3096));

  /** Tells whether the file's coordinates are those of the centres of cells. */
  public boolean isPixelPoint() {
    return code(RASTER_TYPE) == PIXEL_IS_POINT;
  }

  /** Returns the units of heights that the keys give, which need not agree. */
  public List<HeightUnit> heightUnits() {
    List<HeightUnit> units = new ArrayList<>();
    if (code(VERTICAL_UNIT) != 0) {
      units.add(HeightUnit.ofCode("its vertical units key", code(VERTICAL_UNIT)));
    }
    if (code(VERTICAL_CRS) != 0) {
      HeightUnit.ofVerticalCrs(code(VERTICAL_CRS)).ifPresent(units::add);
    }
    texts.values().stream()
        .filter(text -> text.contains(ESRI_STRING))
        .forEach(text -> HeightUnit.inCrs(text).ifPresent(units::add));
    return units;
  }

  /**
   * Returns the CRS, if the keys give one.
   *
   * @throws UnusableCrsException if they give one that is not understood
   */
  public Optional<CoordinateReferenceSystem> crs() {
    int model = code(MODEL);
    Optional<String> esri =
        texts.values().stream().filter(text -> text.contains(ESRI_STRING)).findFirst();
    boolean spelledOut =
        model == MODEL_GEOGRAPHIC
            || (model == MODEL_PROJECTED
                && IntStream.of(PROJECTED_CRS, PROJECTION, METHOD).anyMatch(key -> code(key) != 0));
    if (esri.isPresent() && !spelledOut) {
      return esri.map(
          text -> CrsReader.read(text.substring(text.indexOf(ESRI_STRING) + ESRI_STRING.length())));
    }
    if (model == MODEL_GEOCENTRIC) {
      throw new UnusableCrsException("is geocentric, not a map CRS");
    }
    if (isProjected()) {
      return Optional.of(projected());
    }
    if (model == MODEL_GEOGRAPHIC) {
      return Optional.of(geographic());
    }
    if (numbers.containsKey(GEOGRAPHIC_CRS) || numbers.containsKey(DATUM)) {
      throw new UnusableCrsException(
          "names a datum, but says neither that it is projected nor that it is geographic");
    }
    return unit(LINEAR_UNIT).map(Geodesy::plane);
  }

  private boolean isProjected() {
    return code(MODEL) == MODEL_PROJECTED
        || (code(MODEL) == 0 && (code(PROJECTED_CRS) != 0 || code(METHOD) != 0));
  }

  private CoordinateReferenceSystem geographic() {
    if (code(GEOGRAPHIC_CRS) != 0 && agreesWith(coded(GEOGRAPHIC_CRS), ANGULAR_UNIT)) {
      return coded(GEOGRAPHIC_CRS);
    }
    return CrsReader.of(
        new CrsDefinition(name(), 0, datum(Optional.empty()), Optional.empty(), degrees()));
  }

  private CoordinateReferenceSystem projected() {
    int code = code(PROJECTED_CRS);
    if (code != 0 && agreesWith(coded(PROJECTED_CRS), LINEAR_UNIT)) {
      return coded(PROJECTED_CRS);
    }
    Optional<CrsDefinition> implied = code == 0 ? Optional.empty() : EpsgTables.crs(code);
    double metres =
        unit(LINEAR_UNIT).or(() -> implied.map(CrsDefinition::unit)).orElseGet(this::unstatedUnit);
    DatumDefinition datum = datum(implied.map(CrsDefinition::datum));
    Function<MapGrid, CoordinateReferenceSystem> withGrid =
        grid -> CrsReader.of(new CrsDefinition(name(), code, datum, Optional.of(grid), metres));
    if (code(METHOD) == 0) {
      MapGrid grid =
          code(PROJECTION) != 0
              ? EpsgTables.grid(code(PROJECTION), MapGrid.EAST_NORTH)
              : implied
                  .flatMap(CrsDefinition::grid)
                  .orElseThrow(
                      () ->
                          new UnusableCrsException(
                              Literals.quote(name()) + " is projected, but does not say how"));
      return withGrid.apply(grid);
    }
    // The standard has the angles in the unit of the geographic CRS, and GDAL long wrote degrees.
    List<CoordinateReferenceSystem> readings =
        DoubleStream.of(1, degrees())
            .distinct()
            .mapToObj(degrees -> withGrid.apply(grid(degrees, metres)))
            .toList();
    return readings.stream()
        .filter(crs -> readings.size() == 1 || Authority.epsgCode(crs) != 0)
        .findFirst()
        .orElseThrow(
            () ->
                new UnusableCrsException(
                    "does not show whether the angles of its projection are degrees or grads"));
  }

  /** Tells whether the other keys only repeat what a CRS's code says. */
  private boolean agreesWith(CoordinateReferenceSystem crs, int unitKey) {
    if (crs instanceof ProjectedCRS != (unitKey == LINEAR_UNIT)) {
      throw new UnusableCrsException("is projected by one key and geographic by another");
    }
    double implied = unitKey == LINEAR_UNIT ? Geodesy.metresIn(crs) : 360 / Geodesy.turn(crs);
    DatumDefinition datum = DatumDefinition.of((GeodeticDatum) CRSUtilities.getDatum(crs));
    return code(METHOD) == 0
        && code(PROJECTION) == 0
        && Math.abs(unit(unitKey).orElse(implied) / implied - 1) < 1e-9
        && datum(Optional.of(datum)).code() == datum.code();
  }

  private MapGrid grid(double degrees, double metres) {
    Map<ProjectionParameter, Double> values = new EnumMap<>(ProjectionParameter.class);
    PARAMETERS.forEach(
        (parameter, keys) -> {
          // Some writers fill the keys that they do not use with zeros.
          List<Double> given =
              keys.stream().flatMap(key -> number(key).stream()).distinct().toList();
          List<Double> meant =
              given.size() == 1
                  ? given
                  : given.stream().filter(value -> value != parameter.neutral()).toList();
          if (meant.size() > 1) {
            throw new UnusableCrsException(
                "gives its projection two values of " + Literals.name(parameter));
          }
          meant.forEach(
              value ->
                  values.put(
                      parameter,
                      value * (parameter.isAngle() ? degrees : parameter.isLength() ? metres : 1)));
        });
    int code = code(METHOD);
    String method =
        code == HOTINE_AZIMUTH_CENTRE
            ? "Oblique Mercator"
            : code <= METHODS.size() ? METHODS.get(code - 1) : "number " + code;
    if (values.containsKey(AZIMUTH)
        && !values.containsKey(GRID_ANGLE)
        && values.getOrDefault(AZIMUTH, 0.0) != 90) {
      throw new UnusableCrsException(
          "is oblique Mercator, but does not give the angle of its grid");
    }
    return MapGrid.of(
        method.equals("Mercator 1SP") && values.containsKey(PARALLEL_1) ? "Mercator 2SP" : method,
        values,
        MapGrid.EAST_NORTH);
  }

  private DatumDefinition datum(Optional<DatumDefinition> implied) {
    Optional<DatumDefinition> coded =
        code(DATUM) != 0
            ? Optional.of(EpsgTables.datum(code(DATUM)))
            : code(GEOGRAPHIC_CRS) != 0
                ? Optional.of(
                    DatumDefinition.of(
                        (GeodeticDatum) CRSUtilities.getDatum(coded(GEOGRAPHIC_CRS))))
                : implied;
    DatumDefinition spelled = spelledOut(coded);
    return coded
        .filter(spelled::hasFigureOf)
        .orElse(spelled)
        .shiftedBy(numbers.getOrDefault(TO_WGS_84, List.of()));
  }

  /** Takes the ellipsoid and the meridian from their own keys where there are any. */
  private DatumDefinition spelledOut(Optional<DatumDefinition> coded) {
    List<String> names =
        Stream.of("Datum", "GCS Name").flatMap(label -> cited(label).stream()).toList();
    names =
        names.isEmpty()
            ? List.of(texts.getOrDefault(GEOGRAPHIC_CITATION, "unknown").replace("|", ""))
            : names;
    double meridian =
        code(MERIDIAN) != 0
            ? EpsgTables.meridian(code(MERIDIAN))
            : number(MERIDIAN_LONGITUDE)
                .map(given -> WktReader.meridian(given, degrees()))
                .or(() -> coded.map(DatumDefinition::meridian))
                .orElse(0.0);
    if (code(ELLIPSOID) != 0) {
      return DatumDefinition.on(names, EpsgTables.ellipsoid(code(ELLIPSOID)), meridian);
    }
    if (number(SEMI_MAJOR).isPresent()) {
      double major = number(SEMI_MAJOR).get();
      double inverse =
          number(INVERSE_FLATTENING)
              .or(
                  () ->
                      number(SEMI_MINOR).map(minor -> minor == major ? 0 : major / (major - minor)))
              .or(() -> coded.map(DatumDefinition::inverseFlattening))
              .orElse(Double.NaN);
      return new DatumDefinition(
          names, 0, major * unit(ELLIPSOID_UNIT).orElse(1.0), inverse, meridian, List.of());
    }
    DatumDefinition known =
        coded.orElseThrow(() -> new UnusableCrsException("names no datum or ellipsoid"));
    return new DatumDefinition(
        names, 0, known.semiMajor(), known.inverseFlattening(), meridian, List.of());
  }

  private Optional<String> cited(String label) {
    return Pattern.compile(label + " = ([^|]+)")
        .matcher(texts.getOrDefault(GEOGRAPHIC_CITATION, ""))
        .results()
        .findFirst()
        .map(match -> match.group(1));
  }

  private String name() {
    return texts
        .getOrDefault(CITATION, texts.getOrDefault(PROJECTED_CITATION, "unnamed"))
        .replaceFirst("^PCS Name = ", "")
        .replaceFirst("(?s)\\|.*", "");
  }

  /** GDAL takes metres, except from citations in the styles of certain programs. */
  private double unstatedUnit() {
    if (texts.values().stream().anyMatch(text -> text.matches("(?is).*(feet|foot|ftUS).*"))) {
      throw new UnusableCrsException("speaks of feet, but has no key for its unit");
    }
    return 1;
  }

  private double degrees() {
    return unit(ANGULAR_UNIT)
        .orElseGet(() -> code(GEOGRAPHIC_CRS) == 0 ? 1 : 360 / Geodesy.turn(coded(GEOGRAPHIC_CRS)));
  }

  /** The key after that of a unit holds the size of a user-defined one, in metres or radians. */
  private Optional<Double> unit(int key) {
    if (code(key) != 0) {
      return Optional.of(EpsgTables.standard(1, code(key)));
    }
    return number(key + 1).map(size -> key == ANGULAR_UNIT ? WktReader.degrees(size) : size);
  }

  private CoordinateReferenceSystem coded(int key) {
    try {
      return CrsReader.ofCode(code(key));
    } catch (UnusableCrsException e) {
      throw new UnusableCrsException("(EPSG:" + code(key) + ") " + e.getMessage());
    }
  }

  /** Returns 0 for a key that is missing or user-defined. */
  private int code(int key) {
    return number(key)
        .map(Double::intValue)
        .filter(code -> code > 0 && code != USER_DEFINED)
        .orElse(0);
  }

  private Optional<Double> number(int key) {
    return numbers.getOrDefault(key, List.of()).stream().findFirst();
  }
}
