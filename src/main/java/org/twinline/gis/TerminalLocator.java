package org.twinline.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;
import org.twinline.InvalidInputException;

/** Finds which CRS a point is in and where that puts it on the raster. */
final class TerminalLocator {
  private static final int ECHOED_DECIMALS = 9;

  private final RasterFrame frame;

  /** The CRSs that a point which carries none is tried in, in order. */
  private final List<Projection> assumed = new ArrayList<>();

  TerminalLocator(RasterFrame frame, Optional<CoordinateReferenceSystem> declared) {
    this.frame = frame;
    CoordinateReferenceSystem first = declared.orElse(frame.crs());
    assumed.add(new Projection("crs", frame, first));
    if (declared.isEmpty() && Crss.isOnEarth(first)) {
      Projection lonLat = new Projection("cost", frame, Crss.LON_LAT);
      if (!lonLat.hasSameCrs(assumed.get(0))) {
        assumed.add(lonLat);
      }
    }
  }

  /** Places a point whose user data is its CRS, if it has one. */
  Terminal locate(String input, Point point) {
    List<Projection> readings =
        point.getUserData() instanceof CoordinateReferenceSystem crs
            ? List.of(new Projection(input, frame, Crss.horizontal(input, crs)))
            : assumed;
    Coordinate given = point.getCoordinate();
    Projection projection =
        firstFit(readings, given).orElseThrow(() -> offRaster(input, given, readings));
    return new Terminal(input, given, projection, projection.toGrid(given));
  }

  private Optional<Projection> firstFit(List<Projection> readings, Coordinate point) {
    return readings.stream()
        .filter(reading -> canHold(reading.crs(), point) && frame.contains(reading.toGrid(point)))
        .findFirst();
  }

  /** Projections are periodic, so an easting taken for degrees could land anywhere. */
  private static boolean canHold(CoordinateReferenceSystem crs, Coordinate point) {
    boolean northFirst = Crss.isNorthFirst(crs);
    return !(crs instanceof GeographicCRS)
        || (Math.abs(northFirst ? point.y : point.x) <= 400
            && Math.abs(northFirst ? point.x : point.y) <= 100);
  }

  private InvalidInputException offRaster(
      String input, Coordinate given, List<Projection> readings) {
    Coordinate swapped = new Coordinate(given.y, given.x);
    String extents =
        readings.stream().map(Projection::extent).collect(Collectors.joining(", or in lon/lat "));
    String remedy =
        firstFit(readings, swapped).isPresent()
            ? "Swapping x and y would fit: give " + echo(swapped) + "."
            : "Give a point on it, or name the point's CRS.";
    return new InvalidInputException(
        String.format(
            "%s %s is off the raster, whose extent is %s. %s",
            input, echo(given), extents, remedy));
  }

  private static String echo(Coordinate point) {
    return Projection.number(point.x, ECHOED_DECIMALS)
        + ","
        + Projection.number(point.y, ECHOED_DECIMALS);
  }
}
