package org.twinline.gis.raster;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.util.CRSUtilities;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.AnchoredCrs;
import org.twinline.gis.crs.Geodesy;
import org.twinline.surface.CellSource;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Window;

/**
 * Ties grid coordinates to a raster's CRS. However the image is stored, the grid starts at 0, 0
 * with columns running east and rows south, so that a mirrored file gives the same routes.
 */
public final class RasterFrame {
  /** Grid coordinates are multiples of this, so that rounding moves no point off a cell's edge. */
  private static final double GRAIN = 0x1p-26;

  private static final double MOST_DRIFT_METRES = 5;
  private static final double WORLD_WIDE_METRES = 1e7;

  private final CoordinateReferenceSystem crs;
  private final CoordinateReferenceSystem label;
  private final int width;
  private final int height;
  private final boolean flipCols;
  private final boolean flipRows;
  private final AffineTransform toWorld;
  private final AffineTransform toGrid;
  private final Ground ground;
  private final List<String> warnings = new ArrayList<>();

  /** {@code declared} replaces the raster's own CRS. */
  public RasterFrame(Dataset raster, Optional<CoordinateReferenceSystem> declared) {
    width = raster.width();
    height = raster.height();
    AffineTransform stored = raster.toWorld();
    boolean northFirst = raster.northFirst();
    if (!Double.isFinite(
        stored.getDeterminant() + stored.getTranslateX() + stored.getTranslateY())) {
      throw irregular();
    }
    flipCols = (northFirst ? stored.getShearY() : stored.getScaleX()) < 0;
    flipRows = (stored.getDeterminant() > 0) ^ northFirst ^ flipCols;
    toWorld = new AffineTransform(stored);
    toWorld.translate(flipCols ? width : 0, flipRows ? height : 0);
    toWorld.scale(flipCols ? -1 : 1, flipRows ? -1 : 1);
    try {
      toGrid = toWorld.createInverse();
    } catch (NoninvertibleTransformException e) {
      throw irregular();
    }
    Dataset.Labelled labelled =
        declared
            .map(given -> new Dataset.Labelled(Geodesy.ordered(given, northFirst), List.of()))
            .orElseGet(raster.crs());
    label = labelled.crs();
    AnchoredCrs anchored = AnchoredCrs.at(label, toWorld(centre()));
    crs = anchored.crs();
    warnings.addAll(raster.warnings());
    warnings.addAll(labelled.doubts());
    anchored.doubt().ifPresent(warnings::add);
    if (!Geodesy.isOnEarth(crs)) {
      warnings.add(
          "The raster has no CRS, so its own units are taken as lengths on a flat plane. If it lies in one, name that with costCrs.");
    }
    ground = CRSUtilities.getDatum(crs) instanceof GeodeticDatum datum ? curved(datum) : flat();
    requireFaithfulAt(centre());
  }

  /** Returns a grid that no raster stands behind. The CRS puts the easting first. */
  public static RasterFrame blank(
      int width, int height, AffineTransform toWorld, CoordinateReferenceSystem crs) {
    CellSource none = (window, values) -> Arrays.fill(values, Float.NaN);
    return new RasterFrame(
        new Dataset(
            width, height, none, toWorld, false, () -> Dataset.Labelled.NONE, List::of, List.of()),
        Optional.of(crs));
  }

  /**
   * Returns a grid that covers a box, for measuring lines that have no raster. The CRS puts the
   * easting first.
   */
  public static RasterFrame around(Envelope box, CoordinateReferenceSystem crs) {
    double cell =
        Math.max(
            Math.max(box.getWidth(), box.getHeight()) / 1000,
            crs instanceof GeographicCRS ? 1e-6 : 0.1);
    double half = cell / 2;
    return blank(
        (int) (box.getWidth() / cell) + 2,
        (int) (box.getHeight() / cell) + 2,
        new AffineTransform(cell, 0, 0, -cell, box.getMinX() - half, box.getMaxY() + half),
        crs);
  }

  public static InvalidInputException irregular() {
    return new InvalidInputException(
        "cost: the raster's cells do not form a regular grid. Warp it to one.");
  }

  private Ground flat() {
    double metres = Geodesy.metresIn(crs);
    return Ground.flat(
        metres * toWorld.getScaleX(),
        metres * toWorld.getShearY(),
        metres * toWorld.getShearX(),
        metres * toWorld.getScaleY());
  }

  /**
   * Refuses a point so far from a projection's origin that its series no longer undo each other.
   */
  public void requireFaithfulAt(GridPoint point) {
    if (crs instanceof ProjectedCRS projected) {
      Coordinate given = toWorld(point);
      Coordinate lonLat =
          Geodesy.apply(Geodesy.transform("cost", crs, projected.getBaseCRS()), given);
      Coordinate back =
          Geodesy.apply(Geodesy.transform("cost", projected.getBaseCRS(), crs), lonLat);
      double drift = given.distance(back) * Geodesy.metresIn(crs);
      // A map of the world may run on past its edge, and then comes back a whole turn away.
      if (drift > MOST_DRIFT_METRES
          && !(drift > WORLD_WIDE_METRES && Math.abs(given.y - back.y) < 1)) {
        throw new InvalidInputException(
            "cost: "
                + GridTransform.echo(given)
                + " is too far from the area for which the raster's CRS is meant. Check the CRS, or reproject the raster with gdalwarp.");
      }
    }
  }

  /** Metres that are labelled as degrees would wind round and round the globe. */
  private void requireLatitudes() {
    int axis = Geodesy.isNorthFirst(crs) ? 0 : 1;
    for (double row : new double[] {0.5, height - 0.5}) {
      Coordinate at = toWorld(new GridPoint(width / 2.0, row));
      if (Math.abs(at.getOrdinate(axis)) > Geodesy.turn(crs) / 4 + 1e-6) {
        throw new InvalidInputException(
            "cost: the raster's CRS is in degrees, but it reaches "
                + GridTransform.echo(at)
                + ", beyond the pole. Name its true CRS with costCrs.");
      }
    }
  }

  private Ground curved(GeodeticDatum datum) {
    if (crs instanceof GeographicCRS) {
      requireLatitudes();
    }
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

  /** Returns the CRS as it was given, without the datum shift that suits the place. */
  public CoordinateReferenceSystem label() {
    return label;
  }

  /** Returns the way from the grid to the CRS. */
  public AffineTransform placement() {
    return new AffineTransform(toWorld);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** Turns cells from the order in which they are stored to that of the grid. */
  public CellSource turned(CellSource stored) {
    if (!flipCols && !flipRows) {
      return stored;
    }
    return (window, values) -> {
      int cols = window.width();
      int rows = window.height();
      float[] read = new float[cols * rows];
      stored.read(
          new Window(
              flipCols ? width - window.col() - cols : window.col(),
              flipRows ? height - window.row() - rows : window.row(),
              cols,
              rows),
          read);
      for (int row = 0; row < rows; row++) {
        int from = (flipRows ? rows - 1 - row : row) * cols;
        for (int col = 0; col < cols; col++) {
          values[row * cols + col] = read[from + (flipCols ? cols - 1 - col : col)];
        }
      }
    };
  }

  /** Returns what is in doubt about the raster, whatever is asked of it. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the longitude and latitude of a point on WGS 84, if the raster is on the Earth. */
  public Optional<Coordinate> lonLat(GridPoint point) {
    return Optional.of(crs)
        .filter(Geodesy::isOnEarth)
        .map(own -> Geodesy.apply(Geodesy.transform("cost", own, Geodesy.LON_LAT), toWorld(point)));
  }

  public Ground ground() {
    return ground;
  }

  /** Returns a lattice of points over the whole raster, with so many steps along each side. */
  public Stream<GridPoint> samples(int steps) {
    int side = steps + 1;
    return IntStream.range(0, side * side)
        .mapToObj(
            i ->
                new GridPoint(
                    (double) width * (i % side) / steps,
                    (double) height * Math.floorDiv(i, side) / steps));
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

  /** Returns the shortest side among cells all over the raster, short of a pole. */
  public double leastCellMetres() {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 9; i++) {
      least =
          Math.min(
              least,
              cellMetres(
                  GridPoint.centreOf((width - 1) * (i % 3) / 2, (height - 1) * (i / 3) / 2)));
    }
    return Math.max(least, cellMetres(centre()) / 20);
  }
}
