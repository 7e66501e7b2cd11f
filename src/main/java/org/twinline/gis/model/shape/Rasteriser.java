package org.twinline.gis.model.shape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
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
 * only meets a cell's border leaves it out; a line or a point on a border takes the later cell. A
 * line through the corner of a cell takes a cell beside that corner too, so that its cells always
 * share sides and no route can slip between them.
 *
 * @param <K> what the shapes are grouped by
 */
public final class Rasteriser<K> {
  private static final double INSET = 1e-6;

  /** A buffer's scale is taken anew after this many cells of an edge. */
  private static final double CELLS_PER_SCALE = 64;

  private final RasterFrame frame;
  private final double buffer;
  private final double reach;
  private final boolean centresOnly;
  private final List<K> keys = new ArrayList<>();
  private final STRtree index = new STRtree();

  private record Member(int group, Geometry shape) {}

  /**
   * Takes single points, lines and polygons in grid coordinates. With {@code centresOnly}, a
   * polygon or a buffer takes only the cells whose centres it covers.
   */
  public Rasteriser(
      RasterFrame frame, Map<K, List<Geometry>> groups, double buffer, boolean centresOnly) {
    this.centresOnly = centresOnly;
    this.frame = frame;
    this.buffer = buffer;
    reach = 1 + 1.5 * buffer / frame.leastCellMetres();
    groups.forEach(
        (key, shapes) -> {
          shapes.forEach(
              shape -> index.insert(shape.getEnvelopeInternal(), new Member(keys.size(), shape)));
          keys.add(key);
        });
    index.build();
  }

  /**
   * Visits each group near a window, with a bit for each of its cells, row by row. The bits are
   * reused.
   */
  public void forEach(Window window, Monitor monitor, BiConsumer<K, BitSet> visitor) {
    ScanlineMask spans = new ScanlineMask(window);
    Envelope near =
        new Envelope(
            window.col(),
            window.col() + window.width(),
            window.row(),
            window.row() + window.height());
    near.expandBy(reach);
    Map<Integer, List<Geometry>> groups = new TreeMap<>();
    for (Object found : index.query(near)) {
      Member member = (Member) found;
      groups.computeIfAbsent(member.group, unused -> new ArrayList<>()).add(member.shape);
    }
    groups.forEach(
        (group, shapes) -> {
          for (Geometry shape : shapes) {
            monitor.checkpoint();
            draw(shape, near, spans);
          }
          visitor.accept(keys.get(group), spans.cells());
          spans.cells().clear();
        });
  }

  private void draw(Geometry shape, Envelope near, ScanlineMask spans) {
    List<Coordinate[]> lines = new ArrayList<>();
    if (shape instanceof Polygon) {
      for (Object ring : LinearComponentExtracter.getLines(shape)) {
        lines.add(((Geometry) ring).getCoordinates());
      }
      spans.fill(lines);
      if (centresOnly && buffer == 0) {
        return;
      }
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

  private void edge(GridPoint from, GridPoint to, double inset, ScanlineMask spans) {
    if (buffer == 0) {
      spans.cover(new Capsule(from, to, new Metric(1, 0, 1), 0), inset);
      return;
    }
    double pieces = Math.max(1, Math.ceil(from.cellsTo(to) / CELLS_PER_SCALE));
    for (int piece = 0; piece < pieces; piece++) {
      GridPoint middle = from.towards(to, (piece + 0.5) / pieces);
      Metric metric =
          frame
              .ground()
              .metric(
                  new GridPoint(
                      Math.max(0.5, Math.min(frame.width() - 0.5, middle.x())),
                      Math.max(0.5, Math.min(frame.height() - 0.5, middle.y()))));
      Capsule capsule =
          new Capsule(
              from.towards(to, piece / pieces),
              from.towards(to, (piece + 1) / pieces),
              metric,
              buffer);
      if (centresOnly) {
        spans.coverCentres(capsule);
      } else {
        spans.cover(capsule, inset);
      }
    }
  }
}
