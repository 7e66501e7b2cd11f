package org.twinline.document.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** Draws the symbols that the map and its legend share. */
record Pen(Graphics2D canvas) implements Chart.Canvas {
  static final Color INK = new Color(0x1F2933);
  static final Color MUTED = new Color(0x616E7C);
  static final Font SMALL = font(Font.PLAIN, 14);

  private static final Color EXISTING = new Color(0x6A3D9A);
  private static final Color TOGETHER = new Color(0xE7298A);
  private static final Color FAULT = new Color(0xFFD400);
  private static final Color ZONE_FILL = new Color(255, 255, 255, 80);

  Pen {
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  void route(int index, Shape line) {
    stroke(line, Color.WHITE, 7.5f);
    stroke(line, Palette.route(index), 4);
  }

  void thinRoute(int index, Shape line) {
    stroke(line, Color.WHITE, 3.5f);
    stroke(line, Palette.route(index), 1.8f);
  }

  /**
   * Fills one of some areas that lie in each other, so faintly that the innermost comes out at
   * three quarters of the route's colour.
   */
  void leeway(int index, int areas, Shape area) {
    Color colour = Palette.route(index);
    int alpha = (int) (255 * (1 - Math.pow(0.25, 1.0 / areas)));
    fill(area, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha));
  }

  void existing(Shape line) {
    stroke(line, Color.WHITE, 5);
    stroke(line, EXISTING, 2.5f);
  }

  void lineToCross(Shape line) {
    stroke(line, MUTED, 1.5f);
  }

  void crossing(Point2D at) {
    Shape square = new Rectangle2D.Double(at.getX() - 4, at.getY() - 4, 8, 8);
    fill(square, Color.WHITE);
    stroke(square, INK, 2);
  }

  void together(Shape line) {
    stroke(line, TOGETHER, 15);
  }

  void fault(Shape line) {
    stroke(line, FAULT, 15);
  }

  void zone(Shape disc) {
    fill(disc, ZONE_FILL);
    canvas.setColor(INK);
    canvas.setStroke(
        new BasicStroke(
            1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0));
    canvas.draw(disc);
  }

  void approach(Point2D from, Point2D to) {
    stroke(new Line2D.Double(from, to), Color.WHITE, 4.5f);
    stroke(new Line2D.Double(from, to), INK, 1.8f);
    fill(disc(from, 4), INK);
    fill(disc(to, 4), INK);
  }

  void terminal(Point2D at) {
    fill(disc(at, 9), INK);
    fill(disc(at, 5.5), Color.WHITE);
  }

  static Shape disc(Point2D centre, double radius) {
    return new Ellipse2D.Double(
        centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
  }

  @Override
  public void fill(Shape shape, Color colour) {
    canvas.setColor(colour);
    canvas.fill(shape);
  }

  @Override
  public void stroke(Shape shape, Color colour, float width) {
    canvas.setColor(colour);
    canvas.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    canvas.draw(shape);
  }

  static Font font(int style, int size) {
    return new Font(Font.SANS_SERIF, style, size);
  }

  /** Writes from the left end of a baseline. */
  void text(String text, Font font, Color colour, double x, double y) {
    canvas.setFont(font);
    canvas.setColor(colour);
    canvas.drawString(text, (float) x, (float) y);
  }

  @Override
  public void caption(String text, Color colour, double x, double y, boolean centred) {
    text(text, SMALL, colour, x - width(text, SMALL) / (centred ? 2 : 1), y);
  }

  double width(String text, Font font) {
    return font.getStringBounds(text, canvas.getFontRenderContext()).getWidth();
  }

  /**
   * Writes on a white tag, centred on a point but moved as need be to stay within {@code frame}.
   */
  void label(String text, double x, double y, Rectangle2D frame) {
    Shape glyphs =
        new TextLayout(text, font(Font.BOLD, 16), canvas.getFontRenderContext()).getOutline(null);
    Rectangle2D box = glyphs.getBounds2D();
    double halfWidth = box.getWidth() / 2 + 6;
    double halfHeight = box.getHeight() / 2 + 6;
    Shape placed =
        AffineTransform.getTranslateInstance(
                Math.max(halfWidth, Math.min(frame.getWidth() - halfWidth, x)) - box.getCenterX(),
                Math.max(halfHeight, Math.min(frame.getHeight() - halfHeight, y))
                    - box.getCenterY())
            .createTransformedShape(glyphs);
    fill(placed.getBounds2D(), Color.WHITE);
    stroke(placed.getBounds2D(), Color.WHITE, 9);
    fill(placed, INK);
  }
}
