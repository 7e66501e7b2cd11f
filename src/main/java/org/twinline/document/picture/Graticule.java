package org.twinline.document.picture;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.function.DoubleUnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Crss;
import org.twinline.gis.Projection;
import org.twinline.gis.report.Figures;

/**
 * Draws what places a map on the ground: coordinates along its edges, and an arrow to true north.
 */
record Graticule(Pen pen, CostCoverage cost, Viewport view) {
  private static final int TICK = 7;

  /** Labels stand at least this many pixels apart. */
  private static final int SPACING = 130;

  void draw() {
    Graphics2D canvas = pen.canvas();
    CoordinateReferenceSystem crs = cost.extent().getCoordinateReferenceSystem();
    Projection own = cost.projection("cost", crs);
    boolean northFirst = Crss.isNorthFirst(crs);
    AffineTransform upright = canvas.getTransform();
    canvas.translate(0, view.height());
    ticks(
        view.width(),
        x -> own.fromGrid(view.at(x, view.height())).getOrdinate(northFirst ? 1 : 0),
        1);
    canvas.rotate(-Math.PI / 2);
    ticks(
        view.height(),
        y -> own.fromGrid(view.at(0, view.height() - y)).getOrdinate(northFirst ? 0 : 1),
        -1);
    canvas.setTransform(upright);
    if (Crss.isOnEarth(crs)) {
      northArrow();
      canvas.setTransform(upright);
    }
  }

  /**
   * Marks round values along an edge that runs to the right, below it if {@code side} is 1 and else
   * above.
   */
  private void ticks(int pixels, DoubleUnaryOperator valueAt, int side) {
    double first = valueAt.applyAsDouble(0);
    double last = valueAt.applyAsDouble(pixels);
    for (double value :
        Figures.ticks(Math.min(first, last), Math.max(first, last), (double) pixels / SPACING)) {
      double x = pixels * (value - first) / (last - first);
      String label = Figures.significant(value, 10);
      pen.stroke(new Line2D.Double(x, 0, x, side * TICK), Pen.INK, 1);
      double half = pen.width(label, Pen.SMALL) / 2;
      if (x > half && x < pixels - half) {
        pen.text(label, Pen.SMALL, Pen.INK, x - half, side > 0 ? TICK + 15 : -TICK - 4);
      }
    }
  }

  private void northArrow() {
    Point2D foot = new Point2D.Double(view.width() - 44, 52);
    Projection lonLat = cost.projection("cost", Crss.LON_LAT);
    Coordinate here = lonLat.fromGrid(view.at(foot.getX(), foot.getY()));
    Point2D south = view.pixel(lonLat.toGrid(new Coordinate(here.x, here.y - 1e-3)));
    pen.canvas().translate(foot.getX(), foot.getY());
    pen.fill(Pen.disc(new Point2D.Double(), 32), new Color(255, 255, 255, 215));
    pen.canvas().rotate(Math.atan2(foot.getX() - south.getX(), south.getY() - foot.getY()));
    pen.fill(new java.awt.Polygon(new int[] {0, 9, 0, -9}, new int[] {-9, 24, 16, 24}, 4), Pen.INK);
    Font bold = Pen.font(Font.BOLD, 16);
    pen.text("N", bold, Pen.INK, -pen.width("N", bold) / 2, -13);
  }
}
