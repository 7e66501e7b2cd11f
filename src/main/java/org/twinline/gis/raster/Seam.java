package org.twinline.gis.raster;

import java.util.List;
import java.util.stream.IntStream;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** The line along which a raster that goes round the world ends and begins. No route crosses it. */
public record Seam(RasterFrame frame, List<GridPoint> starts, List<GridPoint> ends) {
  public static final String WARNING =
      "The raster goes round the world, but routes do not cross its east and west edges, and that way is shorter. Centre the raster on the routes, as with gdalwarp, and solve again.";

  /** Tells whether the way across the seam is shorter than the direct one, or than some routes. */
  public boolean isShorterThan(List<Polyline> routes) {
    double longest =
        routes.stream()
            .mapToDouble(
                line ->
                    IntStream.range(1, line.size())
                        .mapToDouble(i -> line.get(i - 1).cellsTo(line.get(i)))
                        .sum())
            .max()
            .orElse(0);
    return starts.stream()
        .anyMatch(
            start ->
                ends.stream()
                    .anyMatch(
                        end ->
                            closesAt(start.y())
                                && across(start, end) < Math.max(longest, start.cellsTo(end))));
  }

  private double across(GridPoint start, GridPoint end) {
    return Math.hypot(frame.width() - Math.abs(start.x() - end.x()), start.y() - end.y());
  }

  /** Allows for a grid that repeats its first column, or stops one short of it. */
  private boolean closesAt(double row) {
    GridPoint west = new GridPoint(0, row);
    double cell = frame.ground().stepLength(west.plus(0.5, 0), 1, 0);
    return frame.width() > 3
        && frame.ground().distance(west, west.plus(frame.width(), 0)) < 2.01 * cell;
  }
}
