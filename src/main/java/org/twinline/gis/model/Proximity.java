package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.CellSource;
import org.twinline.surface.Chord;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Vector3;
import org.twinline.surface.Window;

/**
 * The ground metres from each cell's centre to the nearest of some shapes, up to a cap; 0 inside a
 * polygon. It measures to the shapes themselves, so it needs no raster of them, and no cells beyond
 * the window that is asked for.
 */
final class Proximity implements CellSource {
  /** The index is asked once for a block of this many cells a side. */
  private static final int BLOCK = 64;

  /** In a block this small, measuring each cell is quicker than narrowing the candidates again. */
  private static final int LEAF = 4;

  /** Up to this many metres, a chord and its arc differ by less than a float resolves. */
  private static final double SHORT = 5000;

  private final Ground ground;
  private final double cap;
  private final double reach;
  private final Monitor monitor;
  private final STRtree edges = new STRtree();
  private final Rasteriser<Boolean> areas;

  /** Takes single points, lines and polygons in grid coordinates. */
  Proximity(RasterFrame frame, List<Geometry> shapes, double cap, Monitor monitor) {
    this.cap = cap;
    this.monitor = monitor;
    ground = frame.ground();
    double cell = frame.leastCellMetres();
    reach = 1 + 1.1 * cap / cell;
    areas =
        new Rasteriser<>(
            frame,
            Map.of(true, shapes.stream().filter(Polygon.class::isInstance).toList()),
            0,
            true);
    for (Geometry shape : shapes) {
      monitor.checkpoint();
      for (Object outline :
          shape.getDimension() == 0 ? List.of(shape) : LinearComponentExtracter.getLines(shape)) {
        Polyline line = Polyline.of((Geometry) outline);
        for (int i = Math.min(1, line.size() - 1); i < line.size(); i++) {
          for (Chord chord :
              ground.chords(line.get(Math.max(0, i - 1)), line.get(i), cell, 1e-6 * cell)) {
            edges.insert(
                new Envelope(chord.from().x(), chord.to().x(), chord.from().y(), chord.to().y()),
                chord);
          }
        }
      }
    }
    edges.build();
  }

  @Override
  public void read(Window window, float[] values) {
    Arrays.fill(values, 0, (int) window.cells(), (float) cap);
    int right = window.col() + window.width();
    int bottom = window.row() + window.height();
    for (int top = window.row(); top < bottom; top += BLOCK) {
      for (int left = window.col(); left < right; left += BLOCK) {
        monitor.checkpoint();
        Window block =
            new Window(left, top, Math.min(BLOCK, right - left), Math.min(BLOCK, bottom - top));
        Envelope near = new Envelope(left, left + block.width(), top, top + block.height());
        near.expandBy(reach);
        List<Chord> candidates = new ArrayList<>();
        edges.query(near, chord -> candidates.add((Chord) chord));
        measure(block, candidates, window, values);
      }
    }
    areas.forEach(
        window, monitor, (any, inside) -> inside.stream().forEach(cell -> values[cell] = 0));
  }

  /** Fills a block of the window, by quarters. */
  private void measure(Window block, List<Chord> candidates, Window window, float[] values) {
    if (candidates.isEmpty() || block.cells() == 0) {
      return;
    }
    List<Chord> kept = mayBeNearest(block, candidates);
    if (Math.max(block.width(), block.height()) > LEAF && kept.size() > 1) {
      int cols = block.width() / 2;
      int rows = block.height() / 2;
      for (int quarter = 0; quarter < 4; quarter++) {
        boolean right = (quarter & 1) != 0;
        boolean lower = (quarter & 2) != 0;
        measure(
            new Window(
                block.col() + (right ? cols : 0),
                block.row() + (lower ? rows : 0),
                right ? block.width() - cols : cols,
                lower ? block.height() - rows : rows),
            kept,
            window,
            values);
      }
      return;
    }
    for (int row = block.row(); row < block.row() + block.height() && !kept.isEmpty(); row++) {
      for (int col = block.col(); col < block.col() + block.width(); col++) {
        Vector3 centre = ground.position(col + 0.5, row + 0.5);
        double least = Double.POSITIVE_INFINITY;
        for (Chord chord : kept) {
          least = Math.min(least, chord.distanceTo(centre));
        }
        values[(row - window.row()) * window.width() + col - window.col()] =
            (float) Math.min(cap, least < SHORT ? least : ground.metres(least));
      }
    }
  }

  /**
   * Drops the edges that are nearest to no cell of a block. By the triangle inequality, that is so
   * if an edge is further from the block's middle than the nearest one by more than the block's
   * diameter.
   */
  private List<Chord> mayBeNearest(Window block, List<Chord> candidates) {
    double left = block.col() + 0.5;
    double top = block.row() + 0.5;
    Vector3 middle =
        ground.position(left + (block.width() - 1) / 2.0, top + (block.height() - 1) / 2.0);
    double radius = 0;
    for (int corner = 0; corner < 4; corner++) {
      Vector3 at =
          ground.position(
              left + (corner & 1) * (block.width() - 1),
              top + (corner >> 1) * (block.height() - 1));
      radius = Math.max(radius, 1.01 * middle.distanceTo(at));
    }
    double[] distances = new double[candidates.size()];
    double limit = cap + radius;
    for (int i = 0; i < distances.length; i++) {
      distances[i] = candidates.get(i).distanceTo(middle);
      limit = Math.min(limit, distances[i] + 2 * radius);
    }
    List<Chord> kept = new ArrayList<>();
    for (int i = 0; i < distances.length; i++) {
      if (distances[i] <= limit) {
        kept.add(candidates.get(i));
      }
    }
    return kept;
  }
}
