package org.twinline.document.picture;

import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Window;

/**
 * The part of the grid that a map shows, scaled so that a pixel is square on the ground.
 *
 * @param area in grid coordinates
 * @param metresPerPixel at the centre
 */
record Viewport(Envelope area, int width, int height, double metresPerPixel) {
  private static final double LONGER_SIDE_PIXELS = 900;

  /** The shorter side is at least this share of the longer, where the raster allows. */
  private static final double LEAST_ASPECT = 0.8;

  private static final double MARGIN = 0.12;

  /**
   * Frames the routes and zones with some room round them, but nothing beyond the raster; with no
   * routes, all of it.
   */
  static Viewport around(Scene scene) {
    Window raster = scene.cost().bounds();
    Ground ground = scene.cost().ground();
    Envelope area = new Envelope();
    Stream.concat(
            scene.routes().stream(),
            scene.areas().stream().flatMap(leeway -> leeway.rings().stream()))
        .flatMap(List::stream)
        .forEach(p -> area.expandToInclude(p.x(), p.y()));
    if (area.isNull()) {
      area.init(0, raster.width(), 0, raster.height());
    }
    GridPoint centre = new GridPoint(area.centre().x, area.centre().y);
    scene.zones().forEach(zone -> zone.rim().forEach(p -> area.expandToInclude(p.x(), p.y())));
    double across = ground.stepLength(centre, 1, 0);
    double down = ground.stepLength(centre, 0, 1);
    double longer = Math.max(area.getWidth() * across, area.getHeight() * down);
    area.expandBy(
        2
            + (MARGIN * longer + Math.max(0, LEAST_ASPECT * longer - area.getWidth() * across) / 2)
                / across,
        2
            + (MARGIN * longer + Math.max(0, LEAST_ASPECT * longer - area.getHeight() * down) / 2)
                / down);
    Envelope shown = area.intersection(new Envelope(0, raster.width(), 0, raster.height()));
    double metresPerPixel =
        Math.max(shown.getWidth() * across, shown.getHeight() * down) / LONGER_SIDE_PIXELS;
    return new Viewport(
        shown,
        (int) Math.max(1, Math.round(shown.getWidth() * across / metresPerPixel)),
        (int) Math.max(1, Math.round(shown.getHeight() * down / metresPerPixel)),
        metresPerPixel);
  }

  Rectangle frame() {
    return new Rectangle(width, height);
  }

  /** Returns the raster column under a column of pixels. */
  int col(int x) {
    return (int) (area.getMinX() + (x + 0.5) / width * area.getWidth());
  }

  int row(int y) {
    return (int) (area.getMinY() + (y + 0.5) / height * area.getHeight());
  }

  GridPoint at(double x, double y) {
    return new GridPoint(
        area.getMinX() + x / width * area.getWidth(),
        area.getMinY() + y / height * area.getHeight());
  }

  Point2D pixel(GridPoint point) {
    return new Point2D.Double(
        (point.x() - area.getMinX()) / area.getWidth() * width,
        (point.y() - area.getMinY()) / area.getHeight() * height);
  }

  Path2D path(List<GridPoint> points) {
    return Chart.line(points.stream().map(this::pixel).toList());
  }
}
