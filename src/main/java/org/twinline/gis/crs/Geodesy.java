package org.twinline.gis.crs;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import javax.measure.IncommensurableException;
import javax.measure.Unit;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.geotools.api.referencing.operation.Conversion;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.geotools.referencing.CRS;
import org.geotools.referencing.NamedIdentifier;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.geotools.referencing.cs.DefaultCartesianCS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.DefaultEngineeringDatum;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.InvalidInputException;
import si.uom.SI;

/** Small questions about coordinate reference systems. */
public final class Geodesy {
  /** WGS 84 with longitude first, which needs no look-up in the EPSG database. */
  public static final CoordinateReferenceSystem LON_LAT = DefaultGeographicCRS.WGS84;

  /** Converting a unit is slow, and is asked for at every vertex. */
  private static final Map<Unit<?>, Double> TURNS = new ConcurrentHashMap<>();

  private Geodesy() {}

  /** Tells whether a CRS is tied to the Earth. A raster saved without one gets a bare plane. */
  public static boolean isOnEarth(CoordinateReferenceSystem crs) {
    return CRS.getEllipsoid(crs) != null;
  }

  /** Tells whether two CRSs have one code or one definition. */
  public static boolean areSame(CoordinateReferenceSystem one, CoordinateReferenceSystem other) {
    return CRS.equalsIgnoreMetadata(one, other)
        || (Authority.code(one).isPresent() && Authority.code(one).equals(Authority.code(other)));
  }

  public static boolean isNorthFirst(CoordinateReferenceSystem crs) {
    return CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST;
  }

  /** Returns a plane that has no place on the Earth, in a unit of so many metres. */
  public static CoordinateReferenceSystem plane(double metres) {
    if (!(metres > 0)) {
      throw new UnusableCrsException("has no usable unit");
    }
    return metres == 1
        ? DefaultEngineeringCRS.GENERIC_2D
        : new DefaultEngineeringCRS(
            "Plane",
            DefaultEngineeringDatum.UNKNOWN,
            DefaultCartesianCS.GENERIC_2D.usingUnit(SI.METRE.multiply(metres)));
  }

  /** Returns the CRS with the northing first, or not. */
  public static CoordinateReferenceSystem ordered(
      CoordinateReferenceSystem crs, boolean northFirst) {
    return isNorthFirst(crs) == northFirst ? crs : swapped(crs);
  }

  /** Returns the CRS with its two axes in the other order. */
  public static CoordinateReferenceSystem swapped(CoordinateReferenceSystem crs) {
    CoordinateSystem axes = crs.getCoordinateSystem();
    Map<String, Object> properties = new HashMap<>(AbstractIdentifiedObject.getProperties(crs));
    if (crs instanceof GeographicCRS geographic) {
      return new DefaultGeographicCRS(
          properties,
          geographic.getDatum(),
          new DefaultEllipsoidalCS("swapped", axes.getAxis(1), axes.getAxis(0)));
    }
    if (!(crs instanceof ProjectedCRS projected)) {
      return crs;
    }
    Conversion conversion = projected.getConversionFromBase();
    return new DefaultProjectedCRS(
        properties,
        conversion.getMethod(),
        projected.getBaseCRS(),
        ConcatenatedTransform.create(
            conversion.getMathTransform(), new AffineTransform2D(0, 1, 1, 0, 0, 0)),
        new DefaultCartesianCS("swapped", axes.getAxis(1), axes.getAxis(0)));
  }

  /** Gives a CRS that was built here a code such as EPSG:6933. */
  static CoordinateReferenceSystem withCode(CoordinateReferenceSystem crs, String code) {
    String[] parts = code.split(":", 2);
    Map<String, Object> properties = new HashMap<>();
    properties.put(IdentifiedObject.NAME_KEY, crs.getName().getCode());
    // Given an identifier, GeoTools would look the projection up and compute it in its own way.
    if (CorrectedProjections.isCorrected(crs)) {
      properties.put(IdentifiedObject.REMARKS_KEY, Authority.DEFINED_AS + code);
    } else {
      properties.put(
          IdentifiedObject.IDENTIFIERS_KEY,
          new NamedIdentifier(Citations.fromName(parts[0]), parts[parts.length - 1]));
    }
    if (crs instanceof ProjectedCRS projected) {
      return projected(properties, projected, projected.getBaseCRS());
    }
    GeographicCRS geographic = (GeographicCRS) crs;
    return new DefaultGeographicCRS(
        properties, geographic.getDatum(), geographic.getCoordinateSystem());
  }

  /** Returns the projection and axes of one CRS under another name or on another base. */
  static CoordinateReferenceSystem projected(
      Map<String, Object> properties, ProjectedCRS like, GeographicCRS base) {
    Conversion conversion = like.getConversionFromBase();
    return new DefaultProjectedCRS(
        properties,
        conversion.getMethod(),
        base,
        conversion.getMathTransform(),
        like.getCoordinateSystem());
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
      return CRS.findMathTransform(SharedDatum.align(from, to), to, true);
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
    return TURNS.computeIfAbsent(
        crs.getCoordinateSystem().getAxis(isNorthFirst(crs) ? 1 : 0).getUnit(),
        unit -> Math.rint(2 * Math.PI / factor(unit, SI.RADIAN).orElseThrow() * 1e9) / 1e9);
  }

  /** Returns the metres in a unit of a CRS's coordinates, or 1 if that is not a length. */
  public static double metresIn(CoordinateReferenceSystem crs) {
    return metresIn(crs.getCoordinateSystem().getAxis(0).getUnit());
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
