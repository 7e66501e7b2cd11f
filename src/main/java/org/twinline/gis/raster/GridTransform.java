package org.twinline.gis.raster;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.AnchoredCrs;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.text.Literals;
import org.twinline.surface.GridPoint;

/** Converts between a raster's grid and the coordinates of one CRS. */
public final class GridTransform {
  private static final int ECHOED_DECIMALS = 9;
  private static final int EXTENT_SAMPLES = 16;

  private final RasterFrame frame;
  private final CoordinateReferenceSystem crs;
  private final MathTransform fromRaster;
  private final MathTransform toRaster;
  private final Optional<String> doubt;

  /** Errors are put down to {@code input}. */
  public GridTransform(String input, RasterFrame frame, CoordinateReferenceSystem crs) {
    if (Geodesy.isOnEarth(crs) && !Geodesy.isOnEarth(frame.crs())) {
      throw new InvalidInputException(
          input
              + " names a CRS, but the raster has none. Leave the CRS out and use the raster's own"
              + " coordinates, or name the raster's CRS with costCrs.");
    }
    this.frame = frame;
    AnchoredCrs anchored = AnchoredCrs.near(crs, () -> frame.lonLat(frame.centre()).orElseThrow());
    this.crs = anchored.crs();
    doubt = anchored.doubt();
    fromRaster = Geodesy.transform(input, frame.crs(), this.crs);
    toRaster = Geodesy.transform(input, this.crs, frame.crs());
  }

  /** Returns the way from one raster's grid to another's. Errors are put down to {@code input}. */
  public static UnaryOperator<GridPoint> between(String input, RasterFrame from, RasterFrame to) {
    if (Geodesy.isOnEarth(from.crs()) != Geodesy.isOnEarth(to.crs())) {
      throw new InvalidInputException(
          input
              + " cannot be laid on the grid, since only one of the two has a CRS. Give the other one too.");
    }
    GridTransform out = new GridTransform(input, from, from.crs());
    GridTransform in = new GridTransform(input, to, from.crs());
    return point -> in.toGrid(out.fromGrid(point));
  }

  /** Returns the grid position of a point; it is NaN if the raster's CRS cannot hold the point. */
  public GridPoint toGrid(Coordinate point) {
    return frame.toGrid(Geodesy.apply(toRaster, point));
  }

  public Coordinate fromGrid(GridPoint point) {
    return Geodesy.apply(fromRaster, frame.toWorld(point));
  }

  public CoordinateReferenceSystem crs() {
    return crs;
  }

  /** Says so if the CRS's datum shift is unknown. */
  public Optional<String> doubt() {
    return doubt;
  }

  public boolean hasSameCrs(GridTransform other) {
    return CRS.equalsIgnoreMetadata(crs, other.crs);
  }

  /** Writes a point as X,Y to about a hundredth of a cell. */
  public String text(GridPoint point) {
    return text(fromGrid(point));
  }

  /** Writes the raster's bounding box as "X,Y to X,Y". */
  public String extent() {
    Envelope box = box();
    return text(new Coordinate(box.getMinX(), box.getMinY()))
        + " to "
        + text(new Coordinate(box.getMaxX(), box.getMaxY()));
  }

  /** Projections are periodic, so an easting taken for degrees could land anywhere. */
  public boolean canHold(Coordinate point) {
    boolean northFirst = Geodesy.isNorthFirst(crs);
    return !(crs instanceof GeographicCRS)
        || (Math.abs(northFirst ? point.y : point.x) <= 400
            && Math.abs(northFirst ? point.x : point.y) <= 100);
  }

  /** Returns the raster's bounding box, whose longitudes run on across the antimeridian. */
  public Envelope box() {
    Envelope box = new Envelope();
    Coordinate centre = fromGrid(frame.centre());
    frame
        .samples(EXTENT_SAMPLES)
        .map(this::fromGrid)
        .filter(Coordinate::isValid)
        .forEach(at -> box.expandToInclude(Geodesy.unwrapped(crs, at, centre)));
    return box;
  }

  /** Writes a point much as the user gave it. */
  public static String echo(Coordinate point) {
    return number(point.x, ECHOED_DECIMALS) + "," + number(point.y, ECHOED_DECIMALS);
  }

  private String text(Coordinate point) {
    GridPoint centre = frame.centre();
    double cell =
        Math.min(
            fromGrid(centre).distance(fromGrid(centre.plus(1, 0))),
            fromGrid(centre).distance(fromGrid(centre.plus(0, 1))));
    int decimals = (int) Math.max(0, Math.min(12, Math.ceil(2 - Math.log10(cell))));
    return number(point.x, decimals) + "," + number(point.y, decimals);
  }

  private static String number(double value, int decimals) {
    return Double.isFinite(value)
        ? Literals.text(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN))
        : Double.toString(value);
  }
}
