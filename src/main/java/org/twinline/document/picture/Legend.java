package org.twinline.document.picture;

import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.report.Figures;
import org.twinline.gis.report.Summary;
import org.twinline.gis.text.Literals;
import org.twinline.routing.Request;
import org.twinline.surface.CostPer;

/** The panel beside the map: title, results, key and scale bar, written from the top down. */
final class Legend {
  static final int WIDTH = 380;

  private static final int KEY_WIDTH = 52;
  private static final int LINE = 22;
  private static final Font TITLE = Pen.font(Font.BOLD, 20);
  private static final Font STRONG = Pen.font(Font.BOLD, 16);
  private static final Font PLAIN = Pen.font(Font.PLAIN, 15);
  private static final Color RULE = new Color(0xD5DADF);

  private final Pen pen;
  private int y;

  Legend(Pen pen) {
    this.pen = pen;
  }

  /**
   * Draws the panel and returns its height.
   *
   * @param scale what the shades stand for; no text if there is no raster
   */
  int draw(Summary summary, String scale, Scene scene, CostShading shading, Viewport view) {
    y = -6;
    wrapped(summary.headline(), TITLE, Pen.INK, 0, 26);
    rule();
    int routes = scene.routes().size();
    for (int i = 0; i < Math.min(routes, Request.MOST_ROUTES); i++) {
      pen.route(i, new Line2D.Double(3, y + 26, 36, y + 26));
      row(summary.rows().get(i), KEY_WIDTH);
    }
    if (routes > 0) {
      rule();
    }
    summary.rows().stream().skip(routes).forEach(row -> row(row, 0));
    rule();
    return key(scale, scene, shading, view);
  }

  static String scale(@Nullable CostPer costPer) {
    return costPer == null ? "" : "Cost per " + Literals.name(costPer);
  }

  /**
   * Draws the symbols, the shades and the scale bar, and returns how far down the panel then
   * reaches.
   */
  int key(String scale, Scene scene, CostShading shading, Viewport view) {
    leeway(scene);
    symbols(scene);
    if (!scale.isEmpty()) {
      pen.fill(new Rectangle2D.Double(3, y + 8, 34, 18), shading.barrier());
      entry("Barrier");
      ramp(scale, shading);
    }
    scaleBar(view);
    return y;
  }

  private void leeway(Scene scene) {
    List<Double> thresholds = scene.thresholds();
    int routes = scene.routes().size();
    for (int i = 0; i < thresholds.size(); i++) {
      for (int route = 0; route < routes; route++) {
        for (int layer = i; layer < thresholds.size(); layer++) {
          pen.leeway(
              route,
              thresholds.size(),
              new Rectangle2D.Double(3 + 34.0 * route / routes, y + 8, 34.0 / routes, 18));
        }
      }
      entry("Up to " + Figures.number(thresholds.get(i)) + "% dearer");
    }
  }

  private void symbols(Scene scene) {
    double radius = scene.radius();
    if (radius > 0) {
      pen.zone(Pen.disc(new Point2D.Double(20, y + 17), 12));
      entry(
          (scene.zones().stream().anyMatch(zone -> zone.role().equals("shared"))
                  ? "Terminal or shared zone, radius "
                  : "Terminal zone, radius ")
              + Figures.length(radius));
    }
    if (!scene.closest().isEmpty()) {
      pen.approach(new Point2D.Double(5, y + 17), new Point2D.Double(35, y + 17));
      entry("Closest approach outside the zones");
    }
    if (!scene.existing().isEmpty()) {
      pen.existing(new Line2D.Double(3, y + 17, 36, y + 17));
      entry("Existing line");
    }
    if (!scene.marks().lines().isEmpty()) {
      pen.lineToCross(new Line2D.Double(3, y + 17, 36, y + 17));
      entry("Line that is crossed at a price");
    }
    if (!scene.marks().crossings().isEmpty()) {
      pen.crossing(new Point2D.Double(20, y + 17));
      entry("Crossing");
    }
    if (!scene.marks().together().isEmpty()) {
      pen.together(new Line2D.Double(10, y + 17, 30, y + 17));
      entry("Routes run together");
    }
    if (!scene.faults().isEmpty()) {
      pen.fault(new Line2D.Double(10, y + 17, 30, y + 17));
      entry("Breaks a rule");
    }
  }

  private void ramp(String label, CostShading shading) {
    y += LINE + 8;
    String scale = shading.isLogarithmic() ? " (logarithmic)" : "";
    pen.text(label + scale, PLAIN, Pen.INK, 0, y);
    for (int x = 0; x < WIDTH; x++) {
      pen.fill(new Rectangle2D.Double(x, y + 10, 1, 16), CostShading.colour((double) x / WIDTH));
    }
    pen.stroke(new Rectangle2D.Double(0.5, y + 9.5, WIDTH - 1, 17), RULE, 1);
    y += 2 * LINE + 2;
    String high = Figures.significant(shading.high(), 2) + " or more";
    pen.text(Figures.significant(shading.low(), 2) + " or less", PLAIN, Pen.MUTED, 0, y);
    pen.text(high, PLAIN, Pen.MUTED, WIDTH - pen.width(high, PLAIN), y);
  }

  private void scaleBar(Viewport view) {
    double most = 0.7 * WIDTH * view.metresPerPixel();
    double power = Math.pow(10, Math.floor(Math.log10(most)));
    double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    double pixels = metres / view.metresPerPixel();
    y += 2 * LINE;
    pen.fill(new Rectangle2D.Double(0, y - 9, pixels / 2, 8), Pen.INK);
    pen.stroke(new Rectangle2D.Double(0.5, y - 9.5, pixels, 9), Pen.INK, 1);
    pen.text(Figures.length(metres), PLAIN, Pen.INK, pixels + 12, y);
  }

  private void row(Summary.Row row, int x) {
    wrapped(row.label(), STRONG, Pen.INK, x, LINE);
    wrapped(row.text(), PLAIN, Pen.MUTED, x, LINE);
    y += 10;
  }

  private void wrapped(String text, Font font, Color colour, int x, int lineHeight) {
    StringBuilder line = new StringBuilder();
    // A line may end after a space or inside a path, but a length is not parted from its unit.
    for (String word : text.split("(?<=[ /\\\\_])(?!k?m\\b)", -1)) {
      if (!line.isEmpty() && x + pen.width((line + word).strip(), font) > WIDTH) {
        y += lineHeight;
        pen.text(line.toString(), font, colour, x, y);
        line.setLength(0);
      }
      line.append(word);
    }
    y += lineHeight;
    pen.text(line.toString(), font, colour, x, y);
  }

  private void entry(String text) {
    pen.text(text, PLAIN, Pen.INK, KEY_WIDTH, y + LINE);
    y += LINE + 12;
  }

  private void rule() {
    y += 16;
    pen.fill(new Rectangle2D.Double(0, y, WIDTH, 1), RULE);
    y += 10;
  }
}
