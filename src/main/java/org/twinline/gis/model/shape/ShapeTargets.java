package org.twinline.gis.model.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.Chord;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** Shapes to measure to. It takes their own edges, so it needs no raster of them. */
public final class ShapeTargets implements Proximity.Targets {
  private final double reach;
  private final Monitor monitor;
  private final STRtree edges = new STRtree();
  private final Rasteriser<Boolean> areas;

  /** Takes single points, lines and polygons in grid coordinates. */
  public ShapeTargets(RasterFrame frame, List<Geometry> shapes, double cap, Monitor monitor) {
    this.monitor = monitor;
    double cell = frame.leastCellMetres();
    reach = Proximity.reach(frame, cap);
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
              frame.ground().chords(line.get(Math.max(0, i - 1)), line.get(i), cell, 1e-6 * cell)) {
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
  public void zeroInside(Window window, float[] values) {
    areas.forEach(
        window, monitor, (any, inside) -> inside.stream().forEach(cell -> values[cell] = 0));
  }

  @Override
  public List<Chord> near(Window block) {
    Envelope near =
        new Envelope(
            block.col(), block.col() + block.width(), block.row(), block.row() + block.height());
    near.expandBy(reach);
    List<Chord> candidates = new ArrayList<>();
    edges.query(near, chord -> candidates.add((Chord) chord));
    return candidates;
  }
}
