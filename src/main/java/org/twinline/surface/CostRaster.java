package org.twinline.surface;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.locationtech.jts.geom.Geometry;
import org.twinline.Monitor;

/** A cost raster that has not been read yet: its size, its place on the ground and its cells. */
public final class CostRaster {
  private static final int STRIP_CELLS = 1 << 21;

  private final Window bounds;
  private final CellSource cells;
  private final Ground ground;
  private final CostPer costPer;
  private final Function<GridPoint, String> placeNames;

  private CostRaster(
      Window bounds,
      CellSource cells,
      Ground ground,
      CostPer costPer,
      Function<GridPoint, String> placeNames) {
    this.bounds = bounds;
    this.cells = cells;
    this.ground = ground;
    this.costPer = costPer;
    this.placeNames = placeNames;
  }

  public static CostRaster of(
      int width, int height, CellSource cells, Ground ground, CostPer costPer) {
    return new CostRaster(
        new Window(0, 0, width, height),
        cells,
        ground,
        costPer,
        point -> String.format(Locale.ROOT, "%.1f,%.1f", point.x(), point.y()));
  }

  /** Returns this raster with a way to write grid points as the user knows them, for messages. */
  public CostRaster withPlaceNames(Function<GridPoint, String> names) {
    return new CostRaster(bounds, cells, ground, costPer, names);
  }

  /** Returns this raster with every cell closed that a geometry in grid coordinates touches. */
  public CostRaster withBarriers(List<Geometry> barriers) {
    BarrierMask mask = new BarrierMask(barriers);
    CellSource masked =
        (window, values) -> {
          cells.read(window, values);
          mask.burn(window, values);
        };
    return new CostRaster(bounds, masked, ground, costPer, placeNames);
  }

  public Window bounds() {
    return bounds;
  }

  public Ground ground() {
    return ground;
  }

  public String placeName(GridPoint point) {
    return placeNames.apply(point);
  }

  /**
   * Reads a window. With a {@code clearance} in metres, lines on the result keep that far from
   * barriers and from the window's edge.
   */
  public CostSurface read(Window window, double clearance, Monitor monitor) {
    int width = window.width();
    int height = window.height();
    float[] costs = new float[Math.multiplyExact(width + 2, height + 2)];
    Arrays.fill(costs, CostSurface.BARRIER);
    int stripRows = Math.max(1, Math.min(height, STRIP_CELLS / width));
    float[] strip = new float[stripRows * width];
    for (int top = 0; top < height; top += stripRows) {
      monitor.checkpoint();
      int rows = Math.min(stripRows, height - top);
      cells.read(new Window(window.col(), window.row() + top, width, rows), strip);
      for (int row = 0; row < rows; row++) {
        int first = (top + row + 1) * (width + 2) + 1;
        for (int col = 0; col < width; col++) {
          float value = strip[row * width + col];
          costs[first + col] = value >= 0 ? value : CostSurface.BARRIER;
        }
      }
    }
    Ground local = ground.regridded(window.col(), window.row(), 1);
    PricedLength lengths = PricedLength.of(local, width, height, costPer);
    CostSurface surface =
        new CostSurface(width, height, costs, local, lengths, CostSurface.WHOLE_CELL);
    if (clearance > 0) {
      double leeway = Clearance.close(surface, costs, clearance, monitor);
      return new CostSurface(width, height, costs, local, lengths, leeway);
    }
    return surface;
  }
}
