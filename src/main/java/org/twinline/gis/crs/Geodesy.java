package org.twinline.gis.crs;

import java.util.Comparator;
import java.util.Locale;
import java.util.OptionalDouble;
import javax.measure.IncommensurableException;
import javax.measure.Unit;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Literals;
import si.uom.SI;

/** Small questions about coordinate reference systems. */
public final class Geodesy {
  /** WGS 84 with longitude first, which needs no look-up in the EPSG database. */
  public static final CoordinateReferenceSystem LON_LAT = DefaultGeographicCRS.WGS84;

  private Geodesy() {}

  /** Tells whether a CRS is tied to the Earth. A raster saved without one gets a bare plane. */
  public static boolean isOnEarth(CoordinateReferenceSystem crs) {
    return CRS.getEllipsoid(crs) != null;
  }

  public static boolean isNorthFirst(CoordinateReferenceSystem crs) {
    return CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST;
  }

  /** Returns a code such as EPSG:32612, or WKT for a CRS that has none. */
  public static String name(CoordinateReferenceSystem crs) {
    return crs.getIdentifiers().stream()
        .map(Object::toString)
        .min(Comparator.comparing((String code) -> !code.startsWith("EPSG:")))
        .orElseGet(
            () ->
                CRS.equalsIgnoreMetadata(crs, LON_LAT)
                    ? "CRS:84"
                    : crs.toString().replaceAll("\\s*\\R\\s*", " "));
  }

  /** Reads a code or WKT. Plain EPSG codes put the easting first, as everywhere in GeoServer. */
  public static CoordinateReferenceSystem parse(String input, String text) {
    String code = text.matches("\\d+") ? "EPSG:" + text : text;
    if (code.toUpperCase(Locale.ROOT).matches("(OGC:)?CRS:?84")) {
      return LON_LAT;
    }
    try {
      return horizontal(input, code.contains("[") ? CRS.parseWKT(code) : CRS.decode(code, true));
    } catch (FactoryException | IllegalArgumentException e) {
      throw new InvalidInputException(
          input
              + " "
              + Literals.quote(text)
              + " is not a known CRS. Give a code such as EPSG:4326.");
    }
  }

  public static CoordinateReferenceSystem horizontal(String input, CoordinateReferenceSystem crs) {
    CoordinateReferenceSystem flat =
        crs.getCoordinateSystem().getDimension() == 2 ? crs : CRS.getHorizontalCRS(crs);
    if (flat == null) {
      throw new InvalidInputException(
          input + ": " + crs.getName() + " is not a map CRS. Use a projected or geographic one.");
    }
    return flat;
  }

  public static MathTransform transform(
      String input, CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
    try {
      // Lenient, because many rasters name an ellipsoid but no datum.
      return CRS.findMathTransform(from, to, true);
    } catch (FactoryException e) {
      throw new InvalidInputException(
          String.format(
              "%s: there is no transformation from %s to %s. Use the raster's CRS.",
              input, from.getName(), to.getName()));
    }
  }

  /** Transforms a point; its coordinates are NaN where the transform is not defined. */
  public static Coordinate apply(MathTransform transform, Coordinate point) {
    double[] xy = {point.x, point.y};
    try {
      transform.transform(xy, 0, xy, 0, 1);
      return new Coordinate(xy[0], xy[1]);
    } catch (TransformException e) {
      return new Coordinate(Double.NaN, Double.NaN);
    }
  }

  /** Moves a geographic point by whole turns to the longitude nearest that of {@code near}. */
  public static Coordinate unwrapped(
      CoordinateReferenceSystem crs, Coordinate point, Coordinate near) {
    if (!(crs instanceof GeographicCRS)) {
      return point;
    }
    int axis = isNorthFirst(crs) ? 1 : 0;
    double turn = turn(crs);
    double turns = Math.rint((near.getOrdinate(axis) - point.getOrdinate(axis)) / turn);
    Coordinate moved = point.copy();
    moved.setOrdinate(axis, point.getOrdinate(axis) + turns * turn);
    return moved;
  }

  /** Returns a whole turn in the unit of a geographic CRS. */
  public static double turn(CoordinateReferenceSystem crs) {
    Unit<?> unit = crs.getCoordinateSystem().getAxis(isNorthFirst(crs) ? 1 : 0).getUnit();
    return Math.rint(2 * Math.PI / factor(unit, SI.RADIAN).orElseThrow() * 1e9) / 1e9;
  }

  /** Returns the metres in a unit, or 1 if it is not a length. */
  public static double metresIn(Unit<?> unit) {
    return factor(unit, SI.METRE).orElse(1);
  }

  private static OptionalDouble factor(Unit<?> from, Unit<?> to) {
    try {
      return OptionalDouble.of(from.getConverterToAny(to).convert(1.0));
    } catch (IncommensurableException e) {
      return OptionalDouble.empty();
    }
  }
}
