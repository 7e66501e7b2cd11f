package org.twinline.document.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.twinline.gis.report.Figures;
import org.twinline.surface.GridPoint;

/** Draws a scene over its raster, with the top left corner at the canvas's origin. */
record MapDrawing(Pen pen, Scene scene, Viewport view) {
  /** Draws what lies under the routes. */
  void backdrop(CostShading shading) {
    Graphics2D canvas = pen.canvas();
    canvas.drawImage(shading.image(), 0, 0, null);
    drawBarriers(shading.barrier());
    pen.stroke(view.frame(), Pen.MUTED, 1);
    canvas.setClip(view.frame());
    drawZones();
    drawAreas();
    scene.marks().lines().forEach(line -> pen.lineToCross(view.path(line)));
    scene.existing().forEach(line -> pen.existing(view.path(line)));
    canvas.setClip(null);
  }

  void routes() {
    drawRoutes();
    drawLabels();
  }

  /** Each has an outline, so that a line or a narrow strip shows at any scale. */
  private void drawBarriers(Color colour) {
    ShapeWriter writer =
        new ShapeWriter((at, pixel) -> pixel.setLocation(view.pixel(new GridPoint(at.x, at.y))));
    pen.canvas().setClip(view.frame());
    for (Geometry barrier : scene.barriers()) {
      if (barrier.getEnvelopeInternal().intersects(view.area())) {
        Shape shape = writer.toShape(barrier);
        if (barrier instanceof Polygonal) {
          pen.fill(shape, colour);
        }
        pen.stroke(shape, colour, barrier instanceof Polygonal ? 1 : 3);
      }
    }
    pen.canvas().setClip(null);
  }

  private void drawAreas() {
    for (Scene.Area area : scene.areas()) {
      Path2D rings = new Path2D.Double(Path2D.WIND_EVEN_ODD);
      area.rings().forEach(ring -> rings.append(view.path(ring), false));
      pen.leeway(area.route(), scene.thresholds().size(), rings);
    }
  }

  private void drawZones() {
    for (Scene.Zone zone : scene.zones()) {
      if (!zone.rim().isEmpty()) {
        Path2D disc = view.path(zone.rim());
        disc.closePath();
        pen.zone(disc);
      }
    }
  }

  private void drawRoutes() {
    scene.marks().together().forEach(stretch -> pen.together(view.path(stretch)));
    scene.faults().forEach(stretch -> pen.fault(view.path(stretch)));
    for (int i = scene.routes().size() - 1; i >= 0; i--) {
      if (scene.areas().isEmpty()) {
        pen.route(i, view.path(scene.routes().get(i)));
      } else {
        pen.thinRoute(i, view.path(scene.routes().get(i)));
      }
    }
    if (!scene.closest().isEmpty()) {
      pen.approach(view.pixel(scene.closest().get(0)), view.pixel(scene.closest().get(1)));
    }
    scene.marks().crossings().forEach(at -> pen.crossing(view.pixel(at)));
    scene.zones().forEach(zone -> pen.terminal(view.pixel(zone.centre())));
  }

  private void drawLabels() {

    Set<String> labelled = new HashSet<>();
    for (Scene.Zone zone : scene.zones()) {
      if (labelled.add(zone.role())) {
        Point2D at = besideRoutes(view.pixel(zone.centre()));
        pen.label(StringUtils.capitalize(zone.role()), at.getX(), at.getY(), view.frame());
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
          Figures.length(
              scene.cost().ground().distance(scene.closest().get(0), scene.closest().get(1)));
      pen.label(distance, x, (from.getY() + to.getY()) / 2, view.frame());
    }
  }

  /** Returns a place for a terminal's label: above, below or beside it, wherever there is room. */
  private Point2D besideRoutes(Point2D terminal) {

    List<Shape> routes =
        scene.routes().stream()
            .map(route -> new BasicStroke(4).createStrokedShape(view.path(route)))
            .toList();
    for (int[] offset : new int[][] {{0, -24}, {0, 24}, {40, 0}, {-40, 0}}) {
      Rectangle box = new Rectangle(56, 20);
      box.setLocation(
          (int) terminal.getX() + offset[0] - 28, (int) terminal.getY() + offset[1] - 10);
      if (view.frame().contains(box) && routes.stream().noneMatch(route -> route.intersects(box))) {
        return new Point2D.Double(box.getCenterX(), box.getCenterY());
      }
    }
    return new Point2D.Double(terminal.getX(), terminal.getY() + (terminal.getY() < 40 ? 24 : -24));
  }
}
