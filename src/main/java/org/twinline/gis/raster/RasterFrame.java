package org.twinline.gis.raster;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.image.RenderedImage;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.util.CRSUtilities;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.Geodesy;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/**
 * Ties grid coordinates to a coverage's CRS. However the image is stored, the grid starts at 0, 0
 * with columns running east and rows south, so that a mirrored file gives the same routes.
 */
public final class RasterFrame {
  /** Grid coordinates are multiples of this, so that rounding moves no point off a cell's edge. */
  private static final double GRAIN = 0x1p-26;

  private final CoordinateReferenceSystem crs;
  private final int width;
  private final int height;
  private final boolean flipCols;
  private final boolean flipRows;
  private final AffineTransform toWorld;
  private final AffineTransform toGrid;
  private final Ground ground;

  public RasterFrame(GridCoverage2D coverage) {
    RenderedImage image = coverage.getRenderedImage();
    crs = coverage.getCoordinateReferenceSystem2D();
    width = image.getWidth();
    height = image.getHeight();
    if (!(coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT)
        instanceof AffineTransform stored)) {
      throw irregular();
    }
    boolean northFirst = Geodesy.isNorthFirst(crs);
    flipCols = (northFirst ? stored.getShearY() : stored.getScaleX()) < 0;
    flipRows = (stored.getDeterminant() > 0) ^ northFirst ^ flipCols;
    toWorld = new AffineTransform(stored);
    toWorld.translate(
        image.getMinX() + (flipCols ? width : 0), image.getMinY() + (flipRows ? height : 0));
    toWorld.scale(flipCols ? -1 : 1, flipRows ? -1 : 1);
    try {
      toGrid = toWorld.createInverse();
    } catch (NoninvertibleTransformException e) {
      throw irregular();
    }
    ground = CRSUtilities.getDatum(crs) instanceof GeodeticDatum datum ? curved(datum) : flat();
  }

  private static InvalidInputException irregular() {
    return new InvalidInputException(
        "cost: the raster's cells do not form a regular grid. Warp it to one.");
  }

  private Ground flat() {
    double metres = Geodesy.metresIn(crs.getCoordinateSystem().getAxis(0).getUnit());
    return Ground.flat(
        metres * toWorld.getScaleX(),
        metres * toWorld.getShearY(),
        metres * toWorld.getShearX(),
        metres * toWorld.getScaleY());
  }

  private Ground curved(GeodeticDatum datum) {
    // Degrees on the raster's own datum: distances need no datum shift.
    MathTransform toLonLat =
        Geodesy.transform(
            "cost",
            crs,
            new DefaultGeographicCRS("lon/lat", datum, DefaultEllipsoidalCS.GEODETIC_2D));
    Ellipsoid ellipsoid = datum.getEllipsoid();
    double metres = Geodesy.metresIn(ellipsoid.getAxisUnit());
    return Ground.curved(
        width,
        height,
        xy -> {
          for (int i = 0; i < xy.length; i += 2) {
            Coordinate lonLat = Geodesy.apply(toLonLat, toWorld(new GridPoint(xy[i], xy[i + 1])));
            xy[i] = lonLat.x;
            xy[i + 1] = lonLat.y;
          }
        },
        metres * ellipsoid.getSemiMajorAxis(),
        metres * ellipsoid.getSemiMinorAxis());
  }

  public CoordinateReferenceSystem crs() {
    return crs;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  boolean flipsCols() {
    return flipCols;
  }

  boolean flipsRows() {
    return flipRows;
  }

  public Ground ground() {
    return ground;
  }

  public GridPoint centre() {
    return new GridPoint(width / 2.0, height / 2.0);
  }

  Coordinate toWorld(GridPoint point) {
    double[] xy = {point.x(), point.y()};
    toWorld.transform(xy, 0, xy, 0, 1);
    return new Coordinate(xy[0], xy[1]);
  }

  GridPoint toGrid(Coordinate world) {
    GridPoint direct = onGrid(world);
    // A geographic raster may count longitudes from 0 to 360, or run past 180.
    return contains(direct) ? direct : onGrid(Geodesy.unwrapped(crs, world, toWorld(centre())));
  }

  private GridPoint onGrid(Coordinate world) {
    double[] xy = {world.x, world.y};
    toGrid.transform(xy, 0, xy, 0, 1);
    return new GridPoint(Math.rint(xy[0] / GRAIN) * GRAIN, Math.rint(xy[1] / GRAIN) * GRAIN);
  }

  public boolean contains(GridPoint point) {
    return point.x() >= 0 && point.x() <= width && point.y() >= 0 && point.y() <= height;
  }

  /** Returns the ground length of the shorter side of the cell at a point. */
  public double cellMetres(GridPoint at) {
    return ground.shortestSide(at);
  }
}
