package org.twinline.gis.result;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.twinline.Monitor;
import org.twinline.surface.Window;

/**
 * Turns cells into valid polygons by following their borders. That takes linear time, whereas the
 * polygonizer of JTS searches for the shell of every hole.
 */
final class CellOutlines {
  static final int BYTES_PER_VERTEX = 60;

  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  /**
   * An outline has a vertex at least every so many cells, so that it keeps to them in another CRS.
   */
  private static final int LONGEST_SIDE = 32;

  interface Cells {
    boolean has(int col, int row);
  }

  private final Window window;
  private final int stride;

  /**
   * What a step east, south, west and north adds to the index of a cell, or of its top left corner.
   */
  private final int[] steps;

  /**
   * For each cell the number of its polygon, from 1. Like all indices here, it includes a frame
   * round the window.
   */
  private final int[] parts;

  /** The cells whose top side is on a ring already. */
  private final BitSet traced = new BitSet();

  private CellOutlines(Window window) {
    this.window = window;
    stride = window.width() + 2;
    parts = new int[stride * (window.height() + 2)];
    steps = new int[] {1, stride, -1, -stride};
  }

  /**
   * Returns a polygon for each group of cells that are joined by their sides. All must be in the
   * window.
   */
  static List<Polygon> of(Window window, Cells cells, Monitor monitor) {
    long bytes = Integer.BYTES * window.cells();
    monitor.reserve(bytes);
    CellOutlines outlines = new CellOutlines(window);
    List<List<LinearRing>> rings = new ArrayList<>();
    for (int cell = 0; cell < outlines.parts.length; cell++) {
      if (cell % outlines.stride == 0) {
        monitor.checkpoint();
        monitor.reserve(bytes);
      }
      if (outlines.isNew(cell, cells)) {
        rings.add(new ArrayList<>());
        outlines.fill(cell, rings.size(), cells);
      }
      int part = outlines.parts[cell];
      if (part > 0
          && outlines.parts[cell - outlines.stride] != part
          && !outlines.traced.get(cell)) {
        // The first ring that is met in reading order is the shell.
        LinearRing ring = outlines.ringFrom(cell);
        rings.get(part - 1).add(ring);
        bytes += 2L * BYTES_PER_VERTEX * ring.getNumPoints();
      }
    }
    return rings.stream()
        .map(
            all ->
                GEOMETRIES.createPolygon(
                    all.get(0), all.subList(1, all.size()).toArray(LinearRing[]::new)))
        .toList();
  }

  private boolean isNew(int cell, Cells cells) {
    return parts[cell] == 0 && cells.has(col(cell), row(cell));
  }

  private void fill(int first, int part, Cells cells) {
    parts[first] = part;
    Deque<Integer> open = new ArrayDeque<>(List.of(first));
    while (!open.isEmpty()) {
      int cell = open.remove();
      for (int step : steps) {
        if (isNew(cell + step, cells)) {
          parts[cell + step] = part;
          open.add(cell + step);
        }
      }
    }
  }

  /**
   * Follows a border from the top left corner of a cell, with the polygon on the right. Where two
   * of its cells meet at a corner it turns left, so that no ring touches itself.
   */
  private LinearRing ringFrom(int first) {
    // For each heading, the cell that lies ahead of a corner on the right.
    int[] right = {0, -1, -1 - stride, -stride};
    CoordinateList ring = new CoordinateList();
    int corner = first;
    int heading = 0;
    int straight = 0;
    do {
      if (straight % LONGEST_SIDE == 0) {
        ring.add(new Coordinate(col(corner), row(corner)), true);
      }
      if (heading == 0) {
        traced.set(corner);
      }
      corner += steps[heading];
      int left = (heading + 3) % 4;
      int next =
          parts[corner + right[left]] == parts[first]
              ? left
              : parts[corner + right[heading]] == parts[first] ? heading : (heading + 1) % 4;
      straight = next == heading ? straight + 1 : 0;
      heading = next;
    } while (corner != first || heading != 0);
    ring.closeRing();
    return GEOMETRIES.createLinearRing(ring.toCoordinateArray());
  }

  private int col(int cell) {
    return window.col() + cell % stride - 1;
  }

  private int row(int cell) {
    return window.row() + cell / stride - 1;
  }
}
