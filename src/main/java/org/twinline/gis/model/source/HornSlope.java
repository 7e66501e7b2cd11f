package org.twinline.gis.model.source;

import java.util.Arrays;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.CellSource;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Metric;
import org.twinline.surface.Window;

/**
 * The slope of an elevation model in percent or degrees on the ground, by Horn's method. A missing
 * neighbour is extrapolated linearly, so that no cheap rim is left along edges and holes.
 *
 * @param metres the unit of the heights
 */
public record HornSlope(RasterFrame frame, CellSource heights, double metres, boolean degrees)
    implements CellSource {
  /** The scale is taken anew after this many cells of a row. */
  private static final int CELLS_PER_SCALE = 16;

  @Override
  public void read(Window window, float[] values) {
    int stride = window.width() + 2;
    float[] z = framed(window);
    for (int row = 0; row < window.height(); row++) {
      for (int col = 0; col < window.width(); ) {
        int block = (window.col() + col) / CELLS_PER_SCALE * CELLS_PER_SCALE;
        Metric perMetre =
            frame
                .ground()
                .metric(
                    GridPoint.centreOf(
                        Math.min(frame.width() - 1, block + CELLS_PER_SCALE / 2),
                        window.row() + row))
                .inverse();
        for (int end = Math.min(window.width(), block + CELLS_PER_SCALE - window.col());
            col < end;
            col++) {
          values[row * window.width() + col] =
              slope(z, (row + 1) * stride + col + 1, stride, perMetre);
        }
      }
    }
  }

  /** Returns the heights of a window and of the cells round it. */
  private float[] framed(Window window) {
    Window known = window.grown(1, 1, new Window(0, 0, frame.width(), frame.height()));
    float[] read = new float[known.width() * known.height()];
    heights.read(known, read);
    int stride = window.width() + 2;
    float[] framed = new float[stride * (window.height() + 2)];
    Arrays.fill(framed, Float.NaN);
    for (int row = 0; row < known.height(); row++) {
      System.arraycopy(
          read,
          row * known.width(),
          framed,
          (known.row() + row - window.row() + 1) * stride + known.col() - window.col() + 1,
          known.width());
    }
    return framed;
  }

  private float slope(float[] z, int at, int stride, Metric perMetre) {
    double east = side(z, at, 1);
    double west = side(z, at, -1);
    double south = side(z, at, stride);
    double north = side(z, at, -stride);
    double falling =
        corner(z, at, stride + 1, east + south) - corner(z, at, -stride - 1, west + north);
    double rising =
        corner(z, at, 1 - stride, east + north) - corner(z, at, stride - 1, west + south);
    double across = (2 * (east - west) + falling + rising) / 8;
    double down = (2 * (south - north) + falling - rising) / 8;
    double rise = Math.sqrt(perMetre.dot(across, down, across, down));
    return (float) (degrees ? Math.toDegrees(StrictMath.atan(metres * rise)) : 100 * metres * rise);
  }

  /** Returns the rise to a neighbour; NaN only if the cell itself has no height. */
  private static double side(float[] z, int at, int offset) {
    if (!Float.isNaN(z[at + offset])) {
      return (double) z[at + offset] - z[at];
    }
    return (double) z[at] - (Float.isNaN(z[at - offset]) ? z[at] : z[at - offset]);
  }

  private static double corner(float[] z, int at, int offset, double ifMissing) {
    return Float.isNaN(z[at + offset]) ? ifMissing : (double) z[at + offset] - z[at];
  }
}
