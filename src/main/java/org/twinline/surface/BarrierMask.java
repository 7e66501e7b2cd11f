package org.twinline.surface;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;

/** Turns the cells that vector barriers touch into barrier cells, however thin the barrier. */
final class BarrierMask {
  /** A polygon drawn along cell borders closes the cells inside it, not their neighbours too. */
  private static final double POLYGON_INSET = 1e-6;

  private final STRtree index = new STRtree();

  BarrierMask(List<Geometry> barriers) {
    barriers.forEach(this::add);
    index.build();
  }

  private void add(Geometry barrier) {
    if (barrier instanceof GeometryCollection parts) {
      for (int i = 0; i < parts.getNumGeometries(); i++) {
        add(parts.getGeometryN(i));
      }
    } else {
      ShapeRepair.of(barrier).parts().forEach(this::insert);
    }
  }

  private void insert(Geometry part) {
    boolean sliver =
        part instanceof Polygonal && part.getArea() <= POLYGON_INSET * part.getLength();
    Geometry shape = sliver ? part.getBoundary() : part;
    index.insert(shape.getEnvelopeInternal(), PreparedGeometryFactory.prepare(shape));
  }

  void burn(Window window, float[] values) {
    for (Object barrier : index.query(envelope(window, 0))) {
      burn((PreparedGeometry) barrier, window, window, values);
    }
  }

  private static void burn(PreparedGeometry barrier, Window part, Window window, float[] values) {
    Geometry shape = barrier.getGeometry();
    Envelope box = envelope(part, shape instanceof Polygonal ? POLYGON_INSET : 0);
    if (!box.intersects(shape.getEnvelopeInternal())) {
      return;
    }
    Geometry area = shape.getFactory().toGeometry(box);
    if (!barrier.intersects(area)) {
      return;
    }
    if (part.cells() == 1 || (shape instanceof Polygonal && barrier.containsProperly(area))) {
      for (int row = part.row(); row < part.row() + part.height(); row++) {
        int first = (row - window.row()) * window.width() + part.col() - window.col();
        Arrays.fill(values, first, first + part.width(), CostSurface.BARRIER);
      }
      return;
    }
    int cols = part.width() >= part.height() ? part.width() / 2 : 0;
    int rows = cols == 0 ? part.height() / 2 : 0;
    Window first =
        new Window(
            part.col(),
            part.row(),
            cols > 0 ? cols : part.width(),
            rows > 0 ? rows : part.height());
    Window second =
        new Window(part.col() + cols, part.row() + rows, part.width() - cols, part.height() - rows);
    burn(barrier, first, window, values);
    burn(barrier, second, window, values);
  }

  private static Envelope envelope(Window window, double inset) {
    return new Envelope(
        window.col() + inset,
        window.col() + window.width() - inset,
        window.row() + inset,
        window.row() + window.height() - inset);
  }
}
