package org.twinline.gis.crs;

import java.awt.geom.Point2D;
import java.util.Map;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.Conversion;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.geotools.referencing.operation.projection.CylindricalEqualArea;
import org.geotools.referencing.operation.projection.EqualArea;
import org.geotools.referencing.operation.projection.ProjectionException;

/**
 * Two equal-area projections that GeoTools gets wrong: it passes over the standard parallel of the
 * cylindrical one, by up to 4,000 km in EASE-Grid, and computes Equal Earth on a sphere. They are
 * not registered, so the host's own use of these projections stays as it is.
 */
final class CorrectedProjections {
  private CorrectedProjections() {}

  static CoordinateReferenceSystem in(
      CoordinateReferenceSystem crs, MapGrid grid, DatumDefinition datum) {
    ProjectedCRS built = (ProjectedCRS) crs;
    Conversion conversion = built.getConversionFromBase();
    MathTransform corrected =
        switch (grid.method()) {
          case CYLINDRICAL_EQUAL_AREA ->
              new Cylindrical(
                  conversion.getParameterValues(),
                  datum.parallelRadius(grid.value(ProjectionParameter.PARALLEL_1)));
          case EQUAL_EARTH -> new EqualEarth(conversion.getParameterValues());
          default -> null;
        };
    if (corrected == null) {
      return crs;
    }
    if (!grid.axes().equals(MapGrid.EAST_NORTH) || Geodesy.metresIn(built) != 1) {
      throw MapGrid.unsupported(grid.method().libraryName() + " in other axes than metres");
    }
    return new DefaultProjectedCRS(
        Map.<String, Object>of(IdentifiedObject.NAME_KEY, built.getName()),
        conversion.getMethod(),
        built.getBaseCRS(),
        corrected,
        built.getCoordinateSystem());
  }

  static boolean isCorrected(CoordinateReferenceSystem crs) {
    return crs instanceof ProjectedCRS projected
        && projected.getConversionFromBase().getMathTransform().getClass().getNestHost()
            == CorrectedProjections.class;
  }

  /** Tells whether a CRS computes one of these projections in GeoTools' way. */
  static boolean needsCorrection(CoordinateReferenceSystem crs) {
    return crs instanceof ProjectedCRS projected
        && !isCorrected(crs)
        && ProjectionMethod.named(projected.getConversionFromBase().getMethod().getName().getCode())
            .filter(
                method ->
                    method == ProjectionMethod.EQUAL_EARTH
                        || method == ProjectionMethod.CYLINDRICAL_EQUAL_AREA)
            .isPresent();
  }

  private static final class Cylindrical extends CylindricalEqualArea {
    private static final long serialVersionUID = 1;

    private final double narrowing;

    Cylindrical(ParameterValueGroup parameters, double parallelRadius) {
      super(parameters);
      // Divided by GeoTools' own factor, so that this stays right if that is mended.
      narrowing = parallelRadius / scaleFactor;
    }

    @Override
    protected Point2D transformNormalized(double lon, double lat, Point2D into)
        throws ProjectionException {
      Point2D xy = super.transformNormalized(lon, lat, into);
      xy.setLocation(xy.getX() * narrowing, xy.getY() / narrowing);
      return xy;
    }

    @Override
    protected Point2D inverseTransformNormalized(double x, double y, Point2D into)
        throws ProjectionException {
      return super.inverseTransformNormalized(x / narrowing, y * narrowing, into);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Cylindrical same
          && same.narrowing == narrowing
          && super.equals(other);
    }

    @Override
    public int hashCode() {
      return super.hashCode() + Double.hashCode(narrowing);
    }
  }

  /** Projects from the sphere that has the ellipsoid's area. */
  private static final class EqualEarth extends EqualArea {
    private static final long serialVersionUID = 1;
    private static final int REFINEMENTS = 6;

    EqualEarth(ParameterValueGroup parameters) {
      super(parameters);
    }

    @Override
    protected Point2D transformNormalized(double lon, double lat, Point2D into)
        throws ProjectionException {
      Point2D xy = super.transformNormalized(lon, onSphere(lat), into);
      xy.setLocation(xy.getX() * radius(), xy.getY() * radius());
      return xy;
    }

    @Override
    protected Point2D inverseTransformNormalized(double x, double y, Point2D into)
        throws ProjectionException {
      Point2D lonLat = super.inverseTransformNormalized(x / radius(), y / radius(), into);
      double lat = lonLat.getY();
      for (int i = 0; i < REFINEMENTS; i++) {
        lat += lonLat.getY() - onSphere(lat);
      }
      lonLat.setLocation(lonLat.getX(), lat);
      return lonLat;
    }

    private double radius() {
      return Math.sqrt(areaUpTo(1) / 2);
    }

    private double onSphere(double lat) {
      return Math.asin(areaUpTo(Math.sin(lat)) / areaUpTo(1));
    }

    /** The area between the equator and the latitude with a sine, in units of pi. */
    private double areaUpTo(double sine) {
      double e = excentricity;
      return isSpherical
          ? 2 * sine
          : (1 - e * e)
              * (sine / (1 - e * e * sine * sine)
                  + Math.log((1 + e * sine) / (1 - e * sine)) / (2 * e));
    }
  }
}
