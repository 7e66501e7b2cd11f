package org.twinline.gis.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.Chord;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Window;

/**
 * The centres of the cells of a raster at which a condition holds, to measure to. It keeps one bit
 * for each cell, and only for the rows that are within reach of the last window.
 */
public final class CellTargets implements Proximity.Targets {
  /** A row of a tile is the bits of one long. */
  private static final int TILE = Long.SIZE;

  /** The condition is tested on this many columns at once. */
  private static final int COLS = 128 * TILE;

  /** A square of cells of which at least one is a target. */
  private record Tile(Window window, BitSet cells, Proximity.Disc disc) {}

  private record Candidate(Tile tile, double leastMetres) {}

  private final Ground ground;
  private final Window whole;
  private final Function<Window, IntPredicate> condition;
  private final double cap;
  private final int reach;
  private final Monitor monitor;

  /** The rows of tiles by their number. A tile without a target is null. */
  private final TreeMap<Integer, @Nullable Tile[]> bands = new TreeMap<>();

  private int mostBands;
  private boolean foundAny;

  /** {@code condition} gives a test of the index of a cell in a window. */
  public CellTargets(
      RasterFrame frame, Function<Window, IntPredicate> condition, double cap, Monitor monitor) {
    this.condition = condition;
    this.cap = cap;
    this.monitor = monitor;
    ground = frame.ground();
    whole = new Window(0, 0, frame.width(), frame.height());
    reach = (int) Math.ceil(Proximity.reach(frame, cap));
  }

  /** Tells whether the condition held at any cell that was read so far. */
  public boolean foundAny() {
    return foundAny;
  }

  @Override
  public void zeroInside(Window window, float[] values) {
    Window near = window.grown(reach, reach, whole);
    bands.headMap(near.row() / TILE).clear();
    bands.tailMap((near.row() + near.height() - 1) / TILE, false).clear();
    for (int y = 0; y < window.height(); y++) {
      int row = window.row() + y;
      @Nullable Tile[] band = band(row / TILE);
      for (int x = 0; x < window.width(); x++) {
        int col = window.col() + x;
        Tile tile = band[col / TILE];
        if (tile != null && tile.cells.get(row % TILE * TILE + col % TILE)) {
          values[y * window.width() + x] = 0;
        }
      }
    }
  }

  /** Takes the tiles from near to far, until no further one can hold the nearest target. */
  @Override
  public List<Chord> near(Window block) {
    Proximity.Disc disc = Proximity.Disc.round(block, ground);
    Window near = block.grown(reach, reach, whole);
    List<Candidate> tiles = new ArrayList<>();
    for (int y = near.row() / TILE; y <= (near.row() + near.height() - 1) / TILE; y++) {
      @Nullable Tile[] band = band(y);
      for (int x = near.col() / TILE; x <= (near.col() + near.width() - 1) / TILE; x++) {
        Tile tile = band[x];
        if (tile != null) {
          tiles.add(
              new Candidate(
                  tile, tile.disc.middle().distanceTo(disc.middle()) - tile.disc.radius()));
        }
      }
    }
    tiles.sort(Comparator.comparingDouble(Candidate::leastMetres));
    List<Chord> targets = new ArrayList<>();
    double limit = cap + disc.radius();
    for (int i = 0; i < tiles.size() && tiles.get(i).leastMetres <= limit; i++) {
      for (Chord target : outline(tiles.get(i).tile)) {
        limit = Math.min(limit, target.start().distanceTo(disc.middle()) + 2 * disc.radius());
        targets.add(target);
      }
    }
    return targets;
  }

  /** Leaves out the targets with eight others round them, which are nearest to no cell outside. */
  private List<Chord> outline(Tile tile) {
    List<Chord> points = new ArrayList<>();
    long[] rows = Arrays.copyOf(tile.cells.toLongArray(), TILE);
    for (int y = 0; y < TILE; y++) {
      long stacked = y == 0 || y == TILE - 1 ? 0 : rows[y - 1] & rows[y] & rows[y + 1];
      long inner = stacked & stacked << 1 & stacked >>> 1;
      for (long bits = rows[y] & ~inner; bits != 0; bits &= bits - 1) {
        GridPoint centre =
            GridPoint.centreOf(
                tile.window.col() + Long.numberOfTrailingZeros(bits), tile.window.row() + y);
        var position = ground.position(centre);
        points.add(new Chord(centre, centre, position, position));
      }
    }
    return points;
  }

  private @Nullable Tile[] band(int number) {
    if (!bands.containsKey(number)) {
      @Nullable Tile[] band = new Tile[(whole.width() - 1) / TILE + 1];
      if (bands.size() == mostBands) {
        mostBands++;
        // A tile takes a bit for each cell, and about a quarter as much again for its place.
        monitor.hold("rules", (long) band.length * TILE * TILE / Byte.SIZE * 5 / 4);
      }
      for (int left = 0; left < whole.width(); left += COLS) {
        monitor.checkpoint();
        fill(band, new Window(left, number * TILE, COLS, TILE).grown(0, 0, whole));
      }
      bands.put(number, band);
    }
    return Objects.requireNonNull(bands.get(number));
  }

  private void fill(@Nullable Tile[] band, Window window) {
    IntPredicate test = condition.apply(window);
    for (int left = 0; left < window.width(); left += TILE) {
      Window square = new Window(window.col() + left, window.row(), TILE, TILE).grown(0, 0, window);
      long[] rows = new long[TILE];
      for (int y = 0; y < square.height(); y++) {
        for (int x = 0; x < square.width(); x++) {
          rows[y] |= test.test(y * window.width() + left + x) ? 1L << x : 0;
        }
      }
      if (Arrays.stream(rows).anyMatch(bits -> bits != 0)) {
        foundAny = true;
        band[square.col() / TILE] =
            new Tile(square, BitSet.valueOf(rows), Proximity.Disc.round(square, ground));
      }
    }
  }
}
