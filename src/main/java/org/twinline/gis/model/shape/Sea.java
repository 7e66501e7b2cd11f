package org.twinline.gis.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.vector.LineClipping;
import org.twinline.surface.CellSource;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Window;

/**
 * 1 at the cells whose centres are at sea, and 0 on land. The sea lies to the right of a coastline,
 * as in OpenStreetMap, and round polygons.
 *
 * <p>A cell is on the side that it has of the nearest stretch of coast on the grid. No coast lies
 * between the two, so that is exact wherever each line closes or runs on to the grid's edge. Unlike
 * polygons built from the lines, it also loses little to a gap.
 */
public final class Sea implements CellSource {
  /** Places that are so few cells apart are the same. */
  private static final double TOLERANCE = 1e-6;

  private final Envelope grid;
  private final Monitor monitor;
  private final STRtree coast = new STRtree();

  /** How many more stretches begin than end at each vertex where that is not zero. */
  private final Map<Coordinate, Integer> looseEnds = new HashMap<>();

  /** Takes single shapes in grid coordinates. */
  public Sea(RasterFrame frame, List<Geometry> shapes, Monitor monitor) {
    this.monitor = monitor;
    grid = new Envelope(0, frame.width(), 0, frame.height());
    for (Geometry shape : shapes) {
      monitor.checkpoint();
      if (shape instanceof LineString line) {
        add(line);
      } else if (shape instanceof Polygon island) {
        // Rows run south, so a ring that is counter-clockwise in figures is clockwise on the map.
        for (int i = -1; i < island.getNumInteriorRing(); i++) {
          LineString ring = i < 0 ? island.getExteriorRing() : island.getInteriorRingN(i);
          add(Orientation.isCCW(ring.getCoordinates()) == (i < 0) ? ring.reverse() : ring);
        }
      }
    }
    coast.build();
  }

  private void add(LineString line) {
    for (Coordinate[] run : LineClipping.runs(line.getCoordinates(), grid)) {
      for (int i = 1; i < run.length; i++) {
        if (run[i - 1].distance(run[i]) > TOLERANCE) {
          coast.insert(new Envelope(run[i - 1], run[i]), new LineSegment(run[i - 1], run[i]));
        }
      }
      countEnd(run[0], 1);
      countEnd(run[run.length - 1], -1);
    }
  }

  private void countEnd(Coordinate end, int sign) {
    // An end less than half a cell from the edge has no centre beyond it.
    if (Math.min(end.x, end.y) > 0.5
        && end.x < grid.getMaxX() - 0.5
        && end.y < grid.getMaxY() - 0.5) {
      Coordinate rounded =
          new Coordinate(Math.rint(end.x / TOLERANCE), Math.rint(end.y / TOLERANCE));
      if (looseEnds.merge(rounded, sign, Integer::sum) == 0) {
        looseEnds.remove(rounded);
      }
    }
  }

  /** Returns a place on the grid where the coast stops or turns back, if there is one. */
  public Optional<GridPoint> looseEnd() {
    return looseEnds.keySet().stream()
        .sorted()
        .findFirst()
        .map(end -> new GridPoint(end.x * TOLERANCE, end.y * TOLERANCE));
  }

  @Override
  public void read(Window window, float[] values) {
    Arrays.fill(values, 0, (int) window.cells(), 0);
    for (int row = 0; row < window.height() && !coast.isEmpty(); row++) {
      monitor.checkpoint();
      for (int col = 0; col < window.width(); ) {
        Coordinate centre = new Coordinate(window.col() + col + 0.5, window.row() + row + 0.5);
        Coordinate shore = nearest(centre).closestPoint(centre);
        // The side cannot change in fewer cells than the coast is away, but beyond a loose end.
        int run = (int) Math.max(1, Math.min(window.width() - col, centre.distance(shore)));
        int first = row * window.width() + col;
        Arrays.fill(values, first, first + run, isOnRight(centre, shore) ? 1 : 0);
        col += run;
      }
    }
  }

  private LineSegment nearest(Coordinate point) {
    return (LineSegment)
        coast.nearestNeighbour(
            new Envelope(point),
            point,
            (one, other) ->
                ((LineSegment) (one.getItem() instanceof LineSegment ? one : other).getItem())
                    .distance(point));
  }

  /**
   * At a sharp vertex the two stretches disagree on the side. The one from whose line the point is
   * further is right.
   */
  private boolean isOnRight(Coordinate point, Coordinate shore) {
    Envelope around = new Envelope(shore);
    around.expandBy(TOLERANCE);
    List<LineSegment> stretches = new ArrayList<>();
    coast.query(around, found -> stretches.add((LineSegment) found));
    double furthest = 0;
    for (LineSegment one : stretches) {
      double right =
          ((one.p1.x - one.p0.x) * (point.y - one.p0.y)
                  - (one.p1.y - one.p0.y) * (point.x - one.p0.x))
              / one.getLength();
      if (one.distance(shore) <= TOLERANCE && Math.abs(right) > Math.abs(furthest)) {
        furthest = right;
      }
    }
    return furthest > 0;
  }
}
