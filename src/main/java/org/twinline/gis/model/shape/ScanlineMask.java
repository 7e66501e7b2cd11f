package org.twinline.gis.model.shape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.twinline.surface.Window;

/** Marks runs of cells in the rows of a window. */
final class ScanlineMask {
  private final Window window;
  private final BitSet cells = new BitSet();

  ScanlineMask(Window window) {
    this.window = window;
  }

  BitSet cells() {
    return cells;
  }

  /** Marks the cells that a capsule enters by more than {@code inset}. */
  void cover(Capsule capsule, double inset) {
    int last = (int) Math.min(window.row() + window.height() - 1.0, Math.floor(capsule.bottom()));
    for (int row = (int) Math.max(window.row(), Math.floor(capsule.top())); row <= last; row++) {
      Envelope box = capsule.between(row + inset, row + 1 - inset);
      if (!box.isNull()) {
        mark(row, Math.floor(box.getMinX() + inset), Math.floor(box.getMaxX() - inset));
      }
    }
  }

  /** Marks the cells whose centres lie in a capsule. */
  void coverCentres(Capsule capsule) {
    int last = (int) Math.min(window.row() + window.height() - 1.0, Math.floor(capsule.bottom()));
    for (int row = (int) Math.max(window.row(), Math.floor(capsule.top())); row <= last; row++) {
      Envelope box = capsule.between(row + 0.5, row + 0.5);
      if (!box.isNull()) {
        mark(row, Math.ceil(box.getMinX() - 0.5), Math.floor(box.getMaxX() - 0.5));
      }
    }
  }

  /** Marks the cells whose centres lie inside a polygon's rings. */
  void fill(List<Coordinate[]> rings) {
    Map<Integer, List<Double>> crossings = new HashMap<>();
    for (Coordinate[] ring : rings) {
      for (int i = 1; i < ring.length; i++) {
        Coordinate a = ring[i - 1];
        Coordinate b = ring[i];
        double end = Math.min(window.row() + window.height(), Math.ceil(Math.max(a.y, b.y) - 0.5));
        for (int row = (int) Math.max(window.row(), Math.ceil(Math.min(a.y, b.y) - 0.5));
            row < end;
            row++) {
          crossings
              .computeIfAbsent(row, unused -> new ArrayList<>())
              .add(a.x + (b.x - a.x) * (row + 0.5 - a.y) / (b.y - a.y));
        }
      }
    }
    crossings.forEach(
        (row, xs) -> {
          Collections.sort(xs);
          for (int i = 1; i < xs.size(); i += 2) {
            mark(row, Math.ceil(xs.get(i - 1) - 0.5), Math.floor(xs.get(i) - 0.5));
          }
        });
  }

  private void mark(int row, double firstCol, double lastCol) {
    double from = Math.max(0, firstCol - window.col());
    double to = Math.min(window.width(), lastCol + 1 - window.col());
    if (from < to) {
      int start = (row - window.row()) * window.width();
      cells.set(start + (int) from, start + (int) to);
    }
  }
}
