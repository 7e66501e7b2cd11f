package org.twinline.gis.model.source;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.CellSource;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Window;

/**
 * One raster on the grid of another, at the cell that lies under each centre; NaN where there is
 * none.
 */
public final class Resampler {
  /**
   * Between places that were transformed, a row is taken as straight if it strays less than this,
   * in cells.
   */
  private static final double MOST_DEVIATION = 1e-4;

  /** A centre on the border between two cells gets the later one, whatever the rounding. */
  private static final double BORDER_EPSILON = 1e-6;

  private static final int LONGEST_SPAN = 512;
  private static final int MOST_SOURCE_CELLS = 1 << 23;
  private static final int OFF = -1;

  private final RasterFrame source;
  private final CellSource cells;
  private final UnaryOperator<GridPoint> toSource;
  private long covered;

  /** Errors are put down to {@code input}. */
  public Resampler(String input, RasterFrame source, CellSource cells, RasterFrame target) {

    this.source = source;
    this.cells = cells;
    toSource = GridTransform.between(input, target, source);
  }

  /** Returns how many of the cells counted so far lay on the raster. */
  public long covered() {
    return covered;
  }

  /** Reads a window, and counts those of its cells that lie in {@code counted}. */
  public void read(Window window, Window counted, float[] values) {
    Lookup places = new Lookup(window);
    for (int row = 0; row < window.height(); row++) {
      for (int from = 0; from < window.width(); from += LONGEST_SPAN) {
        int to = Math.min(window.width(), from + LONGEST_SPAN) - 1;
        places.trace(row, from, places.exactly(from, row), to, places.exactly(to, row));
      }
    }
    Arrays.fill(values, 0, places.cols.length, Float.NaN);
    places.gather(new Window(0, 0, window.width(), window.height()), values);
    places.forEach(
        new Window(
            counted.col() - window.col(),
            counted.row() - window.row(),
            counted.width(),
            counted.height()),
        at -> covered++);
  }

  /** The source's column and row for each cell of a window. */
  private final class Lookup {
    private final Window window;
    private final int[] cols;
    private final int[] rows;

    Lookup(Window window) {
      this.window = window;
      cols = new int[window.width() * window.height()];
      rows = new int[cols.length];
    }

    GridPoint exactly(int col, int row) {
      return toSource.apply(GridPoint.centreOf(window.col() + col, window.row() + row));
    }

    void trace(int row, int from, GridPoint first, int to, GridPoint last) {
      if (to - from > 1) {
        int middle = (from + to) >>> 1;
        GridPoint between = exactly(middle, row);
        if (!(between.cellsTo(first.towards(last, (double) (middle - from) / (to - from)))
            < MOST_DEVIATION)) {
          trace(row, from, first, middle, between);
          trace(row, middle, between, to, last);
          return;
        }
      }
      double dx = (last.x() - first.x()) / (to - from);
      double dy = (last.y() - first.y()) / (to - from);
      int start = row * window.width();
      put(start + from, first.x(), first.y());
      for (int col = from + 1; col < to; col++) {
        put(start + col, first.x() + dx * (col - from), first.y() + dy * (col - from));
      }
      put(start + to, last.x(), last.y());
    }

    private void put(int at, double x, double y) {
      boolean on =
          x >= 0
              && y >= 0
              && x + BORDER_EPSILON < source.width()
              && y + BORDER_EPSILON < source.height();
      cols[at] = on ? (int) (x + BORDER_EPSILON) : OFF;
      rows[at] = (int) (y + BORDER_EPSILON);
    }

    /** Reads what a part of the window needs, in halves if that is too much at once. */
    void gather(Window part, float[] values) {
      Envelope box = new Envelope();
      forEach(part, at -> box.expandToInclude(cols[at], rows[at]));
      if (box.isNull()) {
        return;
      }
      Window needed =
          new Window(
              (int) box.getMinX(),
              (int) box.getMinY(),
              (int) box.getWidth() + 1,
              (int) box.getHeight() + 1);
      if (needed.cells() > MOST_SOURCE_CELLS) {
        int left =
            part.height() == 1
                    || (part.width() > 1
                        && needed.height() > 2.0 * part.height() * needed.width() / part.width())
                ? part.width() / 2
                : 0;
        int top = left == 0 ? part.height() / 2 : 0;
        gather(
            new Window(
                part.col(),
                part.row(),
                left > 0 ? left : part.width(),
                top > 0 ? top : part.height()),
            values);
        gather(
            new Window(
                part.col() + left, part.row() + top, part.width() - left, part.height() - top),
            values);
        return;
      }
      float[] read = new float[(int) needed.cells()];
      cells.read(needed, read);
      forEach(
          part,
          at ->
              values[at] =
                  read[(rows[at] - needed.row()) * needed.width() + cols[at] - needed.col()]);
    }

    private void forEach(Window part, IntConsumer onSource) {
      for (int row = part.row(); row < part.row() + part.height(); row++) {
        int first = row * window.width() + part.col();
        for (int at = first; at < first + part.width(); at++) {
          if (cols[at] != OFF) {
            onSource.accept(at);
          }
        }
      }
    }
  }
}
