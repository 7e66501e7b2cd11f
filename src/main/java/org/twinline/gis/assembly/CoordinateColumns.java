package org.twinline.gis.assembly;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.InvalidInputException;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.report.Figures;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.Layer;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Vector3;

/**
 * Two columns of a position list that hold coordinates, such as x and y. A list may give each place
 * several times, and does not say which of them was edited, so all must agree.
 */
final class CoordinateColumns {
  /** Covers the rounding of a listed longitude and latitude. */
  private static final double SAME_POSITION_METRES = 0.1;

  private static final double EARTH_RADIUS_METRES = 6.371e6;

  private final RasterFrame frame;
  private final Ground ground;
  private final List<String> names;
  private final List<Layer.Feature> rows;
  private final List<GridPoint> places;

  /** {@code places} has the place at which each row was read. */
  CoordinateColumns(
      RasterFrame frame, List<String> names, List<Layer.Feature> rows, List<GridPoint> places) {
    this.frame = frame;
    this.names = names;
    this.rows = rows;
    this.places = places;
    ground = frame.ground();
  }

  /** A list has no longitudes and latitudes if its raster was not on the Earth. */
  boolean areEmpty() {
    return rows.stream()
        .allMatch(row -> names.stream().allMatch(name -> PositionRows.text(row, name).isEmpty()));
  }

  /**
   * Returns the places that these columns give in a CRS, or nothing if they are not in it.
   *
   * @throws InvalidInputException if some rows agree and others do not
   */
  Optional<List<GridPoint>> readIn(GridTransform crs) {
    List<GridPoint> read = values().stream().map(crs::toGrid).toList();
    double[] misses =
        IntStream.range(0, rows.size())
            .mapToDouble(
                i -> read.get(i).cellsTo(places.get(i)) * ground.shortestSide(places.get(i)))
            .toArray();
    if (Arrays.stream(misses).noneMatch(miss -> miss < SAME_POSITION_METRES)) {
      return Optional.empty();
    }
    requireWithin(misses, SAME_POSITION_METRES);
    return Optional.of(read);
  }

  /**
   * Compares columns in an unknown CRS with the places, and returns a warning. Any map is nearly
   * affine over a short distance, so the places are fitted to the columns by least squares.
   */
  String compareInAnyCrs() {
    List<Coordinate> values = values();
    List<Vector3> positions = places.stream().map(ground::position).toList();
    double[] one = values.stream().mapToDouble(at -> 1).toArray();
    double[] x = without(values.stream().mapToDouble(at -> at.x).toArray(), one);
    double[] y = without(without(values.stream().mapToDouble(at -> at.y).toArray(), one), x);
    double[] misses = new double[rows.size()];
    double[] fromCentre = new double[rows.size()];
    for (ToDoubleFunction<Vector3> axis :
        List.<ToDoubleFunction<Vector3>>of(Vector3::x, Vector3::y, Vector3::z)) {
      double[] centred = without(positions.stream().mapToDouble(axis).toArray(), one);
      double[] residuals = without(without(centred, x), y);
      Arrays.setAll(fromCentre, i -> Math.hypot(fromCentre[i], centred[i]));
      Arrays.setAll(misses, i -> Math.hypot(misses[i], residuals[i]));
    }
    // A map departs from the affine with the square of the distance, and the more so near a pole.
    double reach = Arrays.stream(fromCentre).max().orElseThrow();
    double latitude = Math.toRadians(frame.lonLat(places.get(0)).map(at -> at.y).orElse(0.0));
    double allowed =
        SAME_POSITION_METRES
            + (1 + Math.abs(Math.tan(latitude))) * reach * reach / EARTH_RADIUS_METRES;
    requireWithin(misses, allowed);
    return "lines: %s are in an unknown CRS and were not used. They have the shape of the other coordinates to within %s; to compare them exactly, name their CRS as outCrs."
        .formatted(String.join(" and ", names), Figures.length(allowed));
  }

  /** Returns a vector less its projection on another, as in the method of Gram and Schmidt. */
  private static double[] without(double[] vector, double[] other) {
    double along = IntStream.range(0, other.length).mapToDouble(i -> vector[i] * other[i]).sum();
    double square = Arrays.stream(other).map(value -> value * value).sum();
    return IntStream.range(0, other.length)
        .mapToDouble(i -> vector[i] - (square == 0 ? 0 : along / square * other[i]))
        .toArray();
  }

  private void requireWithin(double[] misses, double metres) {
    int worst =
        IntStream.range(0, misses.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> misses[i]))
            .orElseThrow();
    if (!(misses[worst] <= metres)) {
      throw refusal(rows.get(worst), "give another place than its other coordinates");
    }
  }

  private List<Coordinate> values() {
    return rows.stream()
        .map(row -> new Coordinate(number(row, names.get(0)), number(row, names.get(1))))
        .toList();
  }

  private double number(Layer.Feature row, String name) {
    // A spreadsheet may have saved the list with decimal commas.
    String text = PositionRows.text(row, name).replace(',', '.');
    if (!Literals.isNumber(text)) {
      throw refusal(row, "are not both numbers");
    }
    return Literals.number(name, text);
  }

  private InvalidInputException refusal(Layer.Feature row, String reason) {
    return new InvalidInputException(
        "lines: in %s, %s %s. Correct the row, or remove the columns that are out of date."
            .formatted(PositionRows.name(row), String.join(" and ", names), reason));
  }
}
