package org.twinline.gis.crs;

import static org.twinline.gis.crs.ProjectionParameter.AZIMUTH;
import static org.twinline.gis.crs.ProjectionParameter.EASTING;
import static org.twinline.gis.crs.ProjectionParameter.GRID_ANGLE;
import static org.twinline.gis.crs.ProjectionParameter.LATITUDE;
import static org.twinline.gis.crs.ProjectionParameter.NORTHING;
import static org.twinline.gis.crs.ProjectionParameter.PARALLEL_1;
import static org.twinline.gis.crs.ProjectionParameter.PARALLEL_2;
import static org.twinline.gis.crs.ProjectionParameter.SCALE;
import static org.twinline.gis.crs.ProjectionParameter.X_SCALE;
import static org.twinline.gis.crs.ProjectionParameter.Y_SCALE;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.twinline.gis.text.Literals;

/**
 * A projection with its numbers, free of the dialect that it was written in.
 *
 * @param values in degrees and metres
 * @param axes the directions of x and y in a raster's geotransform, as WKT names them
 */
record MapGrid(
    ProjectionMethod method, Map<ProjectionParameter, Double> values, List<String> axes) {
  static final List<String> EAST_NORTH = List.of("EAST", "NORTH");
  static final List<String> SOUTH_WEST = List.of("SOUTH", "WEST");
  static final List<String> WEST_SOUTH = List.of("WEST", "SOUTH");

  private static final double POLE = 90;
  private static final double BEHRMANN_PARALLEL = 30;

  /** Takes a projection under any of its names, and refuses it unless every number has a use. */
  static MapGrid of(String name, Map<ProjectionParameter, Double> given, List<String> axes) {
    ProjectionMethod method = ProjectionMethod.named(name).orElseThrow(() -> unsupported(name));
    Map<ProjectionParameter, Double> values = new EnumMap<>(ProjectionParameter.class);
    values.putAll(given);
    String key = CrsDefinition.key(name);
    if (key.equals("behrmann")) {
      values.putIfAbsent(PARALLEL_1, BEHRMANN_PARALLEL);
    }
    MapGrid grid =
        switch (method) {
          case TRANSVERSE_MERCATOR -> transverse(key.contains("south"), values, axes);
          case LAMBERT_1SP, LAMBERT_2SP -> lambert(values, axes);
          case STEREOGRAPHIC, POLAR_A, POLAR_B -> stereographic(method, values, axes);
          case KROVAK -> krovak(values, axes);
          case HOTINE_A, HOTINE_B -> {
            values.putIfAbsent(GRID_ANGLE, values.getOrDefault(AZIMUTH, 0.0));
            yield new MapGrid(method, values, axes);
          }
          default -> new MapGrid(method, values, axes);
        };
    return grid.withoutUnusedValues(name);
  }

  /** A geotransform has the easting first unless the axes point south and west, as in GDAL. */
  static List<String> axes(List<String> given) {
    if (given.equals(SOUTH_WEST) || given.equals(WEST_SOUTH)) {
      return given;
    }
    boolean polar = given.stream().allMatch(way -> way.matches("(NORTH|SOUTH|OTHER|UNKNOWN).*"));
    if (polar || given.containsAll(EAST_NORTH)) {
      return EAST_NORTH;
    }
    throw new UnusableCrsException(
        "has axes that point " + String.join(" and ", given).toLowerCase(Locale.ROOT));
  }

  static UnusableCrsException unsupported(String name) {
    return new UnusableCrsException(
        "uses the projection " + Literals.quote(name) + ", which Twinline cannot compute");
  }

  /** Returns the one form of a grid that can be written in several, so as to compare it. */
  MapGrid comparable(DatumDefinition datum) {
    if (method == ProjectionMethod.MERCATOR_2SP) {
      Map<ProjectionParameter, Double> scaled = new EnumMap<>(ProjectionParameter.class);
      scaled.putAll(values);
      scaled.remove(PARALLEL_1);
      scaled.put(SCALE, datum.parallelRadius(value(PARALLEL_1)));
      return new MapGrid(ProjectionMethod.MERCATOR_1SP, scaled, axes);
    }
    if (!values.containsKey(PARALLEL_2) || value(PARALLEL_1) <= value(PARALLEL_2)) {
      return this;
    }
    Map<ProjectionParameter, Double> sorted = new EnumMap<>(values);
    sorted.put(PARALLEL_1, value(PARALLEL_2));
    sorted.put(PARALLEL_2, value(PARALLEL_1));
    return new MapGrid(method, sorted, axes);
  }

  double value(ProjectionParameter parameter) {
    return values.getOrDefault(parameter, parameter.neutral());
  }

  /** ESRI writes South Africa's westings and southings as a negative scale. */
  private static MapGrid transverse(
      boolean southward, Map<ProjectionParameter, Double> values, List<String> axes) {
    if (!southward && values.getOrDefault(SCALE, 1.0) > 0) {
      return new MapGrid(ProjectionMethod.TRANSVERSE_MERCATOR, values, axes);
    }
    values.computeIfPresent(SCALE, (unused, scale) -> Math.abs(scale));
    values.computeIfPresent(EASTING, (unused, westing) -> 0 - westing);
    values.computeIfPresent(NORTHING, (unused, southing) -> 0 - southing);
    return new MapGrid(ProjectionMethod.TRANSVERSE_MERCATOR, values, WEST_SOUTH);
  }

  /** ESRI has one name for both forms, and repeats the origin's latitude as a parallel. */
  private static MapGrid lambert(Map<ProjectionParameter, Double> values, List<String> axes) {
    double origin = values.getOrDefault(LATITUDE, 0.0);
    values.putIfAbsent(PARALLEL_1, origin);
    values.putIfAbsent(PARALLEL_2, values.get(PARALLEL_1));
    if (Stream.of(PARALLEL_1, PARALLEL_2)
        .anyMatch(one -> values.getOrDefault(one, origin) != origin)) {
      return new MapGrid(ProjectionMethod.LAMBERT_2SP, values, axes);
    }
    values.keySet().removeAll(List.of(PARALLEL_1, PARALLEL_2));
    return new MapGrid(ProjectionMethod.LAMBERT_1SP, values, axes);
  }

  /** In the polar forms one latitude is the pole or the parallel of true scale, by its value. */
  private static MapGrid stereographic(
      ProjectionMethod method, Map<ProjectionParameter, Double> values, List<String> axes) {
    ProjectionParameter given = method == ProjectionMethod.POLAR_B ? PARALLEL_1 : LATITUDE;
    double latitude = values.getOrDefault(given, 0.0);
    boolean atPole = Math.abs(Math.abs(latitude) - POLE) < 1e-9;
    if (method == ProjectionMethod.STEREOGRAPHIC && !atPole) {
      return new MapGrid(method, values, axes);
    }
    if (latitude == 0) {
      throw new UnusableCrsException("is polar stereographic, but does not say at which pole");
    }
    values.remove(given);
    values.put(atPole ? LATITUDE : PARALLEL_1, atPole ? Math.copySign(POLE, latitude) : latitude);
    return new MapGrid(atPole ? ProjectionMethod.POLAR_A : ProjectionMethod.POLAR_B, values, axes);
  }

  /** ESRI gives the directions of the axes as two scales and a rotation. */
  private static MapGrid krovak(Map<ProjectionParameter, Double> values, List<String> axes) {
    List<ProjectionParameter> turning = List.of(X_SCALE, Y_SCALE, GRID_ANGLE);
    if (!values.keySet().containsAll(turning)) {
      return new MapGrid(ProjectionMethod.KROVAK, values, axes);
    }
    List<Long> turn = turning.stream().map(values::remove).map(Math::round).toList();
    boolean northward = turn.equals(List.of(-1L, 1L, 90L));
    if (!northward && !turn.equals(List.of(1L, 1L, 0L))) {
      throw new UnusableCrsException("turns the axes of the Krovak projection in an unknown way");
    }
    return new MapGrid(ProjectionMethod.KROVAK, values, northward ? EAST_NORTH : SOUTH_WEST);
  }

  private MapGrid withoutUnusedValues(String name) {
    Map<ProjectionParameter, Double> used = new EnumMap<>(ProjectionParameter.class);
    values.forEach(
        (parameter, value) -> {
          // Some of GeoTools' world projections fail on a false origin even of zero.
          if (method.takes(parameter) && !(parameter.isLength() && value == 0)) {
            used.put(parameter, value);
          } else if (value != parameter.neutral()) {
            throw new UnusableCrsException(
                String.format(
                    "gives the projection %s a %s of %s, which Twinline cannot apply",
                    Literals.quote(name), Literals.name(parameter).replace('_', ' '), value));
          }
        });
    return new MapGrid(method, Collections.unmodifiableMap(used), axes);
  }
}
