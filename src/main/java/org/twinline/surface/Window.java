package org.twinline.surface;

/** A rectangle of cells, from its first column and row. */
public record Window(int col, int row, int width, int height) {
  public long cells() {
    return (long) width * height;
  }

  /** Returns this window widened on every side, but no further than {@code bounds}. */
  public Window grown(int cols, int rows, Window bounds) {
    int left = (int) Math.max(bounds.col, (long) col - cols);
    int top = (int) Math.max(bounds.row, (long) row - rows);
    int right = (int) Math.min(bounds.col + bounds.width, (long) col + width + cols);
    int bottom = (int) Math.min(bounds.row + bounds.height, (long) row + height + rows);
    return new Window(left, top, right - left, bottom - top);
  }
}
