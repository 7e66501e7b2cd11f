package org.twinline.document.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.twinline.gis.report.Figures;

/**
 * One panel of a chart, with a length along its horizontal axis. It draws the same on a PNG and in
 * SVG.
 *
 * @param panel where the values lie on the canvas; the labels stand to the left and below
 */
record Chart(Canvas canvas, Rectangle panel, Axis across, Axis up) {
  private static final Color GRID = new Color(0xE4E7EB);

  /** What a chart is drawn on. */
  interface Canvas {
    void fill(Shape shape, Color colour);

    void stroke(Shape shape, Color colour, float width);

    /** Writes small text, centred on {@code x} or else ending there. */
    void caption(String text, Color colour, double x, double y, boolean centred);
  }

  /** A range of values, with a tick at each multiple of a round step. */
  record Axis(double least, double most, double step) {
    /** Runs from 0 to a value in at most so many steps, or to 1 if that value is 0. */
    static Axis upTo(double value, int steps) {
      double most = value > 0 ? value : 1;
      return new Axis(0, most, Figures.ticks(0, most, steps)[1]);
    }

    /** Holds some values in about so many steps, and begins and ends on a tick. */
    static Axis over(DoubleStream values, int steps) {
      var range = values.summaryStatistics();
      double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
      double span = Math.max(range.getMax() - range.getMin(), size / 1000);
      double step = upTo(span, steps).step;
      double first = Math.floor(range.getMin() / step);
      return new Axis(
          first * step, Math.max(first + 1, Math.ceil(range.getMax() / step)) * step, step);
    }

    double[] ticks() {
      // The allowance keeps a last tick that lies beyond the end only by rounding.
      return LongStream.rangeClosed(Math.round(least / step), (long) Math.floor(most / step + 1e-9))
          .mapToDouble(i -> i * step)
          .toArray();
    }
  }

  Point2D.Double at(double x, double y) {
    return new Point2D.Double(
        panel.x + panel.width * (x - across.least) / (across.most - across.least),
        panel.getMaxY() - panel.height * (y - up.least) / (up.most - up.least));
  }

  /** Returns the rectangle between two pairs of values. */
  Rectangle2D box(double fromX, double fromY, double toX, double toY) {
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(at(fromX, fromY), at(toX, toY));
    return box;
  }

  Line2D vertical(double x) {
    return new Line2D.Double(at(x, up.least), at(x, up.most));
  }

  static Path2D line(List<? extends Point2D> points) {
    Path2D line = new Path2D.Double();
    for (Point2D point : points) {
      if (line.getCurrentPoint() == null) {
        line.moveTo(point.getX(), point.getY());
      } else {
        line.lineTo(point.getX(), point.getY());
      }
    }
    return line;
  }

  /** Draws the grid lines of both axes, and their labels. */
  void drawGrid(DoubleFunction<String> upLabel) {
    for (double tick : up.ticks()) {
      Point2D.Double left = at(across.least, tick);
      canvas.stroke(new Line2D.Double(left, at(across.most, tick)), GRID, 1);
      canvas.caption(upLabel.apply(tick), Pen.MUTED, left.x - 8, left.y + 4, false);
    }
    for (double tick : across.ticks()) {
      canvas.stroke(vertical(tick), GRID, 1);
      canvas.caption(
          tick == 0 ? "0" : Figures.length(tick),
          Pen.INK,
          vertical(tick).getX1(),
          panel.getMaxY() + 19,
          true);
    }
  }
}
