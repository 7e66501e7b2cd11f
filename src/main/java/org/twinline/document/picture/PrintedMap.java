package org.twinline.document.picture;

import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * A map for a document, with coordinates and a north arrow, and its key. Both are PNGs at twice the
 * size at which they are laid out.
 */
public final class PrintedMap {
  private static final int SHARPNESS = 2;
  private static final int MARGIN = 30;
  private static final int TALLEST_KEY = 900;

  /** One of several cases on a map: the label and the colour of each of its routes. */
  public record Tag(String label, int colour) {}

  private final Scene scene;
  private final Viewport view;
  private final CostShading shading;

  public PrintedMap(Scene scene) {
    this.scene = scene;
    view = Viewport.around(scene);
    shading = new CostShading(scene, view);
  }

  /** Returns the width of the key, as a share of the map's. At that share its scale bar is true. */
  public double keyWidth() {
    return (double) Legend.WIDTH / (view.width() + 2 * MARGIN);
  }

  /** Returns the height of the map, as a share of its width. */
  public double height() {
    return (double) (view.height() + 2 * MARGIN) / (view.width() + 2 * MARGIN);
  }

  public byte[] map() {
    return map(MapDrawing::routes);
  }

  /**
   * Draws each route of the scene under its tag. A label stands once, on the first route that has
   * it.
   */
  public byte[] map(List<Tag> tags) {
    return map(drawing -> drawTagged(drawing.pen(), tags));
  }

  private void drawTagged(Pen pen, List<Tag> tags) {
    for (int i = tags.size() - 1; i >= 0; i--) {
      pen.thinRoute(tags.get(i).colour(), view.path(scene.routes().get(i)));
    }
    Set<String> labelled = new HashSet<>(Set.of(""));
    for (int i = 0; i < tags.size(); i++) {
      if (labelled.add(tags.get(i).label())) {
        // Cases often share their routes in part, so each label stands at another share of the way.
        double share = 0.2 + 0.6 * (labelled.size() * 0.618 % 1);
        LineString line = new Polyline(scene.routes().get(i)).toJts();
        Coordinate at = new LengthIndexedLine(line).extractPoint(line.getLength() * share);
        Point2D pixel = view.pixel(new GridPoint(at.x, at.y));
        pen.label(tags.get(i).label(), pixel.getX(), pixel.getY(), view.frame());
      }
    }
  }

  private byte[] map(Consumer<MapDrawing> routes) {
    int height = view.height() + 2 * MARGIN;
    return Picture.page(
        view.width() + 2 * MARGIN,
        height,
        SHARPNESS,
        canvas -> {
          canvas.translate(MARGIN, MARGIN);
          MapDrawing drawing = new MapDrawing(new Pen(canvas), scene, view);
          drawing.backdrop(shading);
          canvas.setClip(new Rectangle(-10, -10, view.width() + 20, view.height() + 20));
          routes.accept(drawing);
          canvas.setClip(null);
          new Graticule(drawing.pen(), scene.cost(), view).draw();
          return height;
        });
  }

  public byte[] key() {
    String scale = Legend.scale(scene.costPer());
    return Picture.page(
        Legend.WIDTH,
        TALLEST_KEY,
        SHARPNESS,
        canvas -> new Legend(new Pen(canvas)).key(scale, scene, shading, view) + 8);
  }
}
