package org.twinline.gis.model.source;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.twinline.surface.CellSource;
import org.twinline.surface.Window;

/** Finds the cells of a raster that hold a usual code for NoData, which it does not declare. */
public final class Voids {
  /** The sea floor can be 9,999 m deep, but then a neighbour is within so much of that. */
  private static final float MOST_SMOOTH_STEP = 300;

  private final NamedRaster raster;
  private final Set<Float> found = new TreeSet<>();

  public Voids(NamedRaster raster) {
    this.raster = raster;
  }

  /** Returns the cells as they are, so that a rule can still test for the code. */
  public CellSource watched() {
    return (window, values) -> read(window, values, false);
  }

  /** Returns the cells as heights, with NoData in the voids. */
  public CellSource masked() {
    return (window, values) -> read(window, values, true);
  }

  /** Large positive codes count only among heights, since they may well be classes or prices. */
  private static boolean isCode(float value, boolean heights) {
    if (value > -9999 && value < 32_767) {
      return false;
    }
    return value == -9999
        || value == -32_767
        || value == -32_768
        || value == -99_999
        || value == -999_999
        || value <= Integer.MIN_VALUE
        || (heights && (value == 32_767 || value == 65_535 || value >= Integer.MAX_VALUE));
  }

  private void read(Window window, float[] values, boolean heights) {
    raster.cells().read(window, values);
    Window around =
        window.grown(1, 1, new Window(0, 0, raster.frame().width(), raster.frame().height()));
    float[] neighbours = null;
    for (int at = 0; at < window.cells(); at++) {
      if (isCode(values[at], heights)) {
        if (neighbours == null) {
          neighbours = new float[(int) around.cells()];
          raster.cells().read(around, neighbours);
        }
        int col = window.col() + at % window.width() - around.col();
        int row = window.row() + at / window.width() - around.row();
        if (!blendsIn(values[at], col, row, around, neighbours)) {
          found.add(values[at]);
          values[at] = heights ? Float.NaN : values[at];
        }
      }
    }
  }

  private static boolean blendsIn(float code, int col, int row, Window window, float[] values) {
    for (int y = Math.max(0, row - 1); y <= Math.min(window.height() - 1, row + 1); y++) {
      for (int x = Math.max(0, col - 1); x <= Math.min(window.width() - 1, col + 1); x++) {
        float other = values[y * window.width() + x];
        if (Math.abs(other - code) < MOST_SMOOTH_STEP && !isCode(other, true)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Warns of each code met so far, unless a rule tests the raster for it. */
  public Stream<String> warnings(String name, Set<Float> tested) {
    return found.stream()
        .filter(code -> !tested.contains(code))
        .map(
            code ->
                String.format(
                    "Layer %1$s has cells of %2$s, which look like voids but are not declared as NoData. They have no slope, and count as that number elsewhere. Declare them, as with gdal_edit.py -a_nodata %2$s, or block where %1$s = %2$s.",
                    name, Math.abs(code) < 1e7 ? String.format(Locale.ROOT, "%.0f", code) : code));
  }
}
