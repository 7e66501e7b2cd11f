package org.twinline.gis.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.CellSource;
import org.twinline.surface.Chord;
import org.twinline.surface.Ground;
import org.twinline.surface.Vector3;
import org.twinline.surface.Window;

/** The ground metres from each cell's centre to the nearest of some targets, up to a cap. */
public final class Proximity implements CellSource {
  /** The index is asked once for a block of this many cells a side. */
  private static final int BLOCK = 64;

  /** In a block this small, measuring each cell is quicker than narrowing the candidates again. */
  private static final int LEAF = 4;

  /** Up to this many metres, a chord and its arc differ by less than a float resolves. */
  private static final double SHORT = 5000;

  /** What is measured to. */
  interface Targets {
    /** Sets to 0 the cells that lie in a target. It is called before the window's blocks are. */
    void zeroInside(Window window, float[] values);

    /** Returns the edges or points that may be nearest to a cell of a block, and within the cap. */
    List<Chord> near(Window block);
  }

  /** A disc on the ground that holds the centres of a block of cells. */
  record Disc(Vector3 middle, double radius) {
    static Disc round(Window block, Ground ground) {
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
      return new Disc(middle, radius);
    }
  }

  private final Ground ground;
  private final Targets targets;
  private final double cap;
  private final Monitor monitor;

  public Proximity(RasterFrame frame, Targets targets, double cap, Monitor monitor) {
    this.targets = targets;
    this.cap = cap;
    this.monitor = monitor;
    ground = frame.ground();
  }

  /** Returns a number of cells that spans at least so many metres anywhere on a grid. */
  public static double reach(RasterFrame frame, double metres) {
    return 1 + 1.1 * metres / frame.leastCellMetres();
  }

  @Override
  public void read(Window window, float[] values) {
    Arrays.fill(values, 0, (int) window.cells(), (float) cap);
    targets.zeroInside(window, values);
    int right = window.col() + window.width();
    int bottom = window.row() + window.height();
    for (int top = window.row(); top < bottom; top += BLOCK) {
      for (int left = window.col(); left < right; left += BLOCK) {
        monitor.checkpoint();
        Window block =
            new Window(left, top, Math.min(BLOCK, right - left), Math.min(BLOCK, bottom - top));
        measure(block, targets.near(block), window, values);
      }
    }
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
        int cell = (row - window.row()) * window.width() + col - window.col();
        if (values[cell] == 0) {
          continue;
        }
        Vector3 centre = ground.position(col + 0.5, row + 0.5);
        double least = Double.POSITIVE_INFINITY;
        for (Chord chord : kept) {
          least = Math.min(least, chord.distanceTo(centre));
        }
        values[cell] = (float) Math.min(cap, least < SHORT ? least : ground.metres(least));
      }
    }
  }

  /**
   * Drops the edges that are nearest to no cell of a block. By the triangle inequality, that is so
   * if an edge is further from the block's middle than the nearest one by more than the block's
   * diameter.
   */
  private List<Chord> mayBeNearest(Window block, List<Chord> candidates) {
    Disc disc = Disc.round(block, ground);
    double[] distances = new double[candidates.size()];
    double limit = cap + disc.radius;
    for (int i = 0; i < distances.length; i++) {
      distances[i] = candidates.get(i).distanceTo(disc.middle);
      limit = Math.min(limit, distances[i] + 2 * disc.radius);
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
