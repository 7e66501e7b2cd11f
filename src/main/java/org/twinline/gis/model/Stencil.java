package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Metric;
import org.twinline.surface.Window;

/**
 * The cells that some shapes touch, or come within a ground distance of. A polygon or a buffer that
 * only meets a cell's border leaves it out; a line or a point on a border takes the later cell.
 */
final class Stencil {
  private static final double INSET = 1e-6;

  /** A buffer's scale is taken anew after this many cells of an edge. */
  private static final double STEADY_CELLS = 64;

  private final RasterFrame frame;
  private final double buffer;
  private final double reach;
  private final STRtree index = new STRtree();

  /** Takes single points, lines and polygons in grid coordinates. */
  Stencil(RasterFrame frame, List<Geometry> shapes, double buffer) {
    this.frame = frame;
    this.buffer = buffer;
    reach = 1 + 1.5 * buffer / frame.leastCellMetres();
    shapes.forEach(shape -> index.insert(shape.getEnvelopeInternal(), shape));
    index.build();
  }

  /** Returns a bit for each cell of a window, row by row. */
  BitSet cells(Window window, Monitor monitor) {
    Spans spans = new Spans(window);
    Envelope near =
        new Envelope(
            window.col(),
            window.col() + window.width(),
            window.row(),
            window.row() + window.height());
    near.expandBy(reach);
    for (Object found : index.query(near)) {
      monitor.checkpoint();
      Geometry shape = (Geometry) found;
      List<Coordinate[]> lines = new ArrayList<>();
      if (shape instanceof Polygon) {
        for (Object ring : LinearComponentExtracter.getLines(shape)) {
          lines.add(((Geometry) ring).getCoordinates());
        }
        spans.fill(lines);
      } else {
        lines.add(shape.getCoordinates());
      }
      double inset = shape instanceof Polygon || buffer > 0 ? INSET : 0;
      for (Coordinate[] line : lines) {
        for (int i = Math.min(1, line.length - 1); i < line.length; i++) {
          Coordinate from = line[Math.max(0, i - 1)];
          if (near.intersects(from, line[i])) {
            edge(new GridPoint(from.x, from.y), new GridPoint(line[i].x, line[i].y), inset, spans);
          }
        }
      }
    }
    return spans.cells();
  }

  private void edge(GridPoint from, GridPoint to, double inset, Spans spans) {
    if (buffer == 0) {
      spans.cover(new Capsule(from, to, new Metric(1, 0, 1), 0), inset);
      return;
    }
    double pieces = Math.max(1, Math.ceil(from.cellsTo(to) / STEADY_CELLS));
    for (int piece = 0; piece < pieces; piece++) {
      GridPoint middle = from.towards(to, (piece + 0.5) / pieces);
      Metric metric =
          frame
              .ground()
              .metric(
                  new GridPoint(
                      Math.max(0.5, Math.min(frame.width() - 0.5, middle.x())),
                      Math.max(0.5, Math.min(frame.height() - 0.5, middle.y()))));
      spans.cover(
          new Capsule(
              from.towards(to, piece / pieces),
              from.towards(to, (piece + 1) / pieces),
              metric,
              buffer),
          inset);
    }
  }
}
