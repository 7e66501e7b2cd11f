package org.twinline.app.picture;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.commons.lang3.StringUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.InvalidInputException;
import org.twinline.app.summary.CheckSummary;
import org.twinline.app.summary.Figures;
import org.twinline.app.summary.ModelSummary;
import org.twinline.app.summary.Summary;
import org.twinline.gis.CostCoverage;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** Draws an answer over its raster, with a legend, as a PNG. */
public final class Picture {
  private static final int MARGIN = 32;

  /** Enough for the legend of six routes; what is not needed is cut off. */
  private static final int TALLEST = 1700;

  private Picture() {}

  /** Refuses before any solving if this Java cannot draw text, as on many slim servers. */
  public static void requireFonts() {
    try {
      Pen.font(Font.PLAIN, 10).getStringBounds("0", new FontRenderContext(null, false, false));
    } catch (LinkageError | InternalError | AWTError | RuntimeException e) {
      throw new InvalidInputException(
          "--picture needs fonts, and Java finds none. On Debian, install fontconfig,"
              + " fonts-dejavu-core and libharfbuzz0b.");
    }
  }

  public static byte[] png(
      CostCoverage cost, SimpleFeatureCollection routes, List<Polyline> existing, Summary summary) {
    return png(cost, Scene.of(cost, routes, summary).withExisting(existing), Caption.of(summary));
  }

  /** Draws routes that were checked, and marks the stretches that break a rule. */
  public static byte[] png(
      CostCoverage cost,
      SimpleFeatureCollection routes,
      SimpleFeatureCollection stretches,
      CheckSummary summary) {
    return png(
        cost,
        Scene.of(cost, routes, summary.facts()).withFaults(cost, stretches),
        Caption.of(summary));
  }

  /** Draws a whole cost raster. */
  public static byte[] png(CostCoverage cost, ModelSummary summary) {
    return png(
        cost, Scene.EMPTY, new Caption("The cost model", List.of(), summary.facts(), "Cost"));
  }

  private static byte[] png(CostCoverage cost, Scene scene, Caption caption) {
    Viewport view = Viewport.around(scene, cost.bounds(), cost.ground());
    CostShading shading = new CostShading(cost.cells(), view);
    int width = view.width() + Legend.WIDTH + 3 * MARGIN;
    BufferedImage page = new BufferedImage(width, TALLEST, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = page.createGraphics();
    Pen pen = new Pen(canvas);
    pen.fill(new Rectangle(width, TALLEST), Color.WHITE);
    canvas.translate(view.width() + 2 * MARGIN, MARGIN);
    int legendHeight = new Legend(pen).draw(caption, scene, shading, view);
    canvas.translate(-view.width() - MARGIN, 0);
    Rectangle frame = new Rectangle(view.width(), view.height());
    canvas.drawImage(shading.image(), 0, 0, null);
    pen.stroke(frame, Pen.MUTED, 1);
    canvas.setClip(frame);
    drawZones(pen, scene, view);
    scene.existing().forEach(line -> pen.existing(view.path(line)));
    canvas.setClip(null);
    drawRoutes(pen, scene, view);
    drawLabels(pen, scene, view, cost.ground());
    canvas.dispose();
    int height = Math.min(TALLEST, Math.max(view.height(), legendHeight) + 2 * MARGIN);
    return encode(page.getSubimage(0, 0, width, height));
  }

  private static void drawZones(Pen pen, Scene scene, Viewport view) {
    for (Scene.Zone zone : scene.zones()) {
      if (!zone.rim().isEmpty()) {
        Path2D disc = view.path(zone.rim());
        disc.closePath();
        pen.zone(disc);
      }
    }
  }

  private static void drawRoutes(Pen pen, Scene scene, Viewport view) {
    scene.faults().forEach(stretch -> pen.fault(view.path(stretch)));
    for (int i = scene.routes().size() - 1; i >= 0; i--) {
      pen.route(i, view.path(scene.routes().get(i)));
    }
    if (!scene.closest().isEmpty()) {
      pen.approach(view.pixel(scene.closest().get(0)), view.pixel(scene.closest().get(1)));
    }
    scene.zones().forEach(zone -> pen.terminal(view.pixel(zone.centre())));
  }

  private static void drawLabels(Pen pen, Scene scene, Viewport view, Ground ground) {
    Rectangle frame = new Rectangle(view.width(), view.height());
    Set<String> labelled = new HashSet<>();
    for (Scene.Zone zone : scene.zones()) {
      if (labelled.add(zone.role())) {
        Point2D at = besideRoutes(view.pixel(zone.centre()), scene, view);
        pen.label(StringUtils.capitalize(zone.role()), at.getX(), at.getY(), frame);
      }
    }
    if (!scene.closest().isEmpty()) {
      Point2D from = view.pixel(scene.closest().get(0));
      Point2D to = view.pixel(scene.closest().get(1));
      // A label would hide a short line, so it then stands to the right.
      double x =
          from.distance(to) > 130
              ? (from.getX() + to.getX()) / 2
              : Math.max(from.getX(), to.getX()) + 58;
      String distance =
          Figures.length(ground.distance(scene.closest().get(0), scene.closest().get(1)));
      pen.label(distance, x, (from.getY() + to.getY()) / 2, frame);
    }
  }

  /** Returns a place for a terminal's label: above, below or beside it, wherever there is room. */
  private static Point2D besideRoutes(Point2D terminal, Scene scene, Viewport view) {
    Rectangle frame = new Rectangle(view.width(), view.height());
    List<Shape> routes =
        scene.routes().stream()
            .map(route -> new BasicStroke(4).createStrokedShape(view.path(route)))
            .toList();
    for (int[] offset : new int[][] {{0, -24}, {0, 24}, {40, 0}, {-40, 0}}) {
      Rectangle box = new Rectangle(56, 20);
      box.setLocation(
          (int) terminal.getX() + offset[0] - 28, (int) terminal.getY() + offset[1] - 10);
      if (frame.contains(box) && routes.stream().noneMatch(route -> route.intersects(box))) {
        return new Point2D.Double(box.getCenterX(), box.getCenterY());
      }
    }
    return new Point2D.Double(terminal.getX(), terminal.getY() + (terminal.getY() < 40 ? 24 : -24));
  }

  static byte[] encode(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
