package org.twinline.gis.crs;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.datum.DefaultEllipsoid;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.twinline.InvalidInputException;

/** For laying out a new grid: a CRS that suits a place, and how long its unit is on the ground. */
public final class MapScale {
  /** Up to this width, one UTM zone keeps the scale within about 1%. */
  private static final double WIDEST_UTM_DEGREES = 16;

  private MapScale() {}

  /**
   * Returns a UTM zone or a polar projection for a box of longitudes and latitudes, or lon/lat if
   * it is too wide.
   */
  public static CoordinateReferenceSystem suitedTo(Envelope box) {
    Coordinate middle = box.centre();
    boolean north = middle.y >= 0;
    int code = 4326;
    if (box.getMinY() > 70 || box.getMaxY() < -70) {
      code = north ? 3995 : 3031;
    } else if (box.getWidth() <= WIDEST_UTM_DEGREES) {
      code = (north ? 32_601 : 32_701) + Math.floorMod((int) Math.floor(middle.x / 6) + 30, 60);
    }
    return CrsReader.parse("outCrs", "EPSG:" + code);
  }

  /**
   * Returns the metres in a unit along one axis. A projection that is true to within 1% gets cells
   * of a round size in its own units.
   */
  public static double metresPerUnit(
      String input, CoordinateReferenceSystem crs, Coordinate at, int dx, int dy) {
    double nominal = Geodesy.metresIn(crs);
    if (!Geodesy.isOnEarth(crs)) {
      return nominal;
    }
    double step = crs instanceof ProjectedCRS ? 1 : 1e-5;
    MathTransform toLonLat = Geodesy.transform("outCrs", crs, Geodesy.LON_LAT);
    Coordinate from = Geodesy.apply(toLonLat, at);
    Coordinate to = Geodesy.apply(toLonLat, new Coordinate(at.x + step * dx, at.y + step * dy));
    // Beyond its area, a projection may give one place, such as a pole, for all points.
    double measured =
        from.isValid() && to.isValid() && Math.abs(to.y) <= 90
            ? DefaultEllipsoid.WGS84.orthodromicDistance(from.x, from.y, to.x, to.y) / step
            : 0;
    if (!(measured > 0)) {
      throw new InvalidInputException(
          input + " lie where their CRS is not defined. Check crs and outCrs.");
    }
    return Math.abs(measured / nominal - 1) < 0.01 ? nominal : measured;
  }
}
