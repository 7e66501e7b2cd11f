package org.twinline.gis.vector;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.gis.raster.GridTransform;
import org.twinline.surface.GridPoint;

/**
 * A start or end point, as it was given and as it lies on the grid.
 *
 * @param input the name of the input that gave it
 * @param projection the CRS that it was read in
 */
public record Terminal(String input, Coordinate given, GridTransform projection, GridPoint onGrid) {
  public static Terminal nearest(List<Terminal> terminals, GridPoint point) {
    return Collections.min(terminals, Comparator.comparingDouble(t -> t.onGrid.cellsTo(point)));
  }

  /** Returns the point in a CRS: to the last digit as given, if that is the CRS it came in. */
  public Coordinate in(GridTransform other) {
    return projection.hasSameCrs(other) ? new Coordinate(given.x, given.y) : other.fromGrid(onGrid);
  }
}
