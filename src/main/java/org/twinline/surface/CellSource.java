package org.twinline.surface;

/** Supplies cell values on demand, so that only the part of a raster that matters is read. */
@FunctionalInterface
public interface CellSource {
  /**
   * Writes the values of a window into {@code values}, row after row from index 0. NaN, infinite
   * and negative values are barriers. The same cells may be asked for more than once.
   */
  void read(Window window, float[] values);
}
