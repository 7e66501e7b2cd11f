package org.twinline.gis.raster;

import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.crs.HeightUnit;
import org.twinline.surface.CellSource;

/**
 * One band of a raster, in the order in which it is stored. No cell is read until it is asked for.
 *
 * @param cells the costs, with NaN for NoData and masked cells
 * @param toWorld from the corners of cells, with 0, 0 the first cell's, to the CRS
 * @param northFirst whether {@code toWorld} gives the northing first, as some hosts do
 * @param crs is asked only if {@code costCrs} is not given, and refuses a CRS that is unusable
 * @param heightUnits what it declares about the unit of its values, asked only if they are heights
 */
public record Dataset(
    int width,
    int height,
    CellSource cells,
    AffineTransform toWorld,
    boolean northFirst,
    Supplier<Labelled> crs,
    Supplier<List<HeightUnit>> heightUnits,
    List<String> warnings) {
  /** A raster that is open. The {@code cost} input takes one in place of a coverage. */
  public interface Source {
    /** Bands count from 1. */
    Dataset band(int number);
  }

  /** A raster's own CRS, and what casts doubt on it. */
  public record Labelled(CoordinateReferenceSystem crs, List<String> doubts) {
    public static final Labelled NONE = new Labelled(Geodesy.plane(1), List.of());
  }

  /** Returns the index, from 0, of the band with a number, and refuses one that does not exist. */
  public static int index(int band, int bands) {
    if (band < 1 || band > bands) {
      throw new InvalidInputException(
          bands == 1
              ? "band must be 1, not " + band + ": the raster has one band."
              : "band must be from 1 to " + bands + ", not " + band + ".");
    }
    return band - 1;
  }

  public Dataset withWarning(String warning) {
    return new Dataset(
        width,
        height,
        cells,
        toWorld,
        northFirst,
        crs,
        heightUnits,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }
}
