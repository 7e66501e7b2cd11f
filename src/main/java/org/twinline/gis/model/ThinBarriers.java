package org.twinline.gis.model;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.twinline.Monitor;
import org.twinline.gis.model.source.NamedRaster;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.rules.Rule;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Window;

/**
 * The cells that a blocking rule must take beyond those whose centres it holds at. Reading a raster
 * at the centres of other cells can miss a river that is narrower than they are. So the rule is
 * also applied to the raster's own cells, and the outline of what it blocks there is carried to the
 * grid.
 */
final class ThinBarriers {
  private static final int ROWS = 128;
  private static final int COLS = 8192;
  private static final int SAMPLES = 32;

  private final RasterFrame grid;
  private final UnaryOperator<GridPoint> toGrid;

  /** How many cells of the grid one of the raster spans. */
  private final double scale;

  /** The blocked columns of each row of the grid that has some. */
  private final Map<Integer, BitSet> rows = new HashMap<>();

  private ThinBarriers(RasterFrame source, RasterFrame grid) {
    this.grid = grid;
    toGrid = GridTransform.between("rules", source, grid);
    scale = source.leastCellMetres() / grid.leastCellMetres();
  }

  /** Returns nothing if the rule reads no raster whose cells differ from the grid's. */
  static Optional<ThinBarriers> of(
      Rule rule, ModelLayers layers, RasterFrame grid, Monitor monitor) {
    RasterFrame source = layers.finestRasterOf(rule).map(NamedRaster::frame).orElse(grid);
    ThinBarriers barriers = new ThinBarriers(source, grid);
    if (barriers.coincides(source)) {
      return Optional.empty();
    }
    RuleOnGrid onSource = layers.on(source, rule);
    RasterTerms terms = layers.terms(List.of(rule), source);
    Window bounds = new Window(0, 0, source.width(), source.height());
    Envelope under =
        under(grid, source).intersection(new Envelope(0, source.width(), 0, source.height()));
    for (int top = (int) under.getMinY(); top < under.getMaxY(); top += ROWS) {
      for (int left = (int) under.getMinX(); left < under.getMaxX(); left += COLS) {
        monitor.checkpoint();
        int width = (int) Math.min(COLS, Math.ceil(under.getMaxX() - left));
        Window window = new Window(left, top, width, ROWS).grown(1, 1, bounds);
        barriers.markOutline(onSource.select(window, terms.in(window, window), monitor), window);
      }
    }
    return Optional.of(barriers);
  }

  /** Tells whether each cell of a raster is one of the grid's, though it may have more or fewer. */
  private boolean coincides(RasterFrame source) {
    GridPoint origin = toGrid.apply(GridPoint.centreOf(0, 0));
    GridPoint shift = new GridPoint(Math.floor(origin.x()), Math.floor(origin.y()));
    return IntStream.range(0, 4)
        .mapToObj(
            corner ->
                GridPoint.centreOf((corner & 1) * source.width(), (corner >> 1) * source.height()))
        .allMatch(at -> toGrid.apply(at).cellsTo(at.plus(shift.x(), shift.y())) < 0.01);
  }

  /** Returns the part of a raster that the grid covers, in the raster's cells. */
  private static Envelope under(RasterFrame grid, RasterFrame source) {
    UnaryOperator<GridPoint> toSource = GridTransform.between("rules", grid, source);
    Envelope box = new Envelope();
    grid.samples(SAMPLES)
        .map(toSource)
        .filter(at -> Double.isFinite(at.x() + at.y()))
        .forEach(at -> box.expandToInclude(at.x(), at.y()));
    box.expandBy(2);
    return box;
  }

  private void markOutline(Selection blocked, Window window) {
    BitSet cells = blocked.cells();
    int width = window.width();
    // A cell that is larger than the grid's always holds one of their centres.
    for (int cell = cells.nextSetBit(0);
        cell >= 0 && scale < 1.05;
        cell = cells.nextSetBit(cell + 1)) {
      boolean inside =
          cell >= width
              && cells.get(cell - width)
              && cells.get(cell + width)
              && cells.get(cell - 1)
              && cells.get(cell + 1);
      if (!inside) {
        mark(centre(cell, window));
      }
    }
    // Cells that meet only at a corner stop a route, but narrow to nothing there. The number of
    // points is even, so that none is that corner, which could fall in an open cell.
    int points = 2 * (int) Math.ceil(1.5 * scale);
    blocked.forEachDiagonalContact(
        (upper, lower) -> {
          for (int i = 0; i < points; i++) {
            mark(centre(upper, window).towards(centre(lower, window), (i + 0.5) / points));
          }
        });
  }

  private static GridPoint centre(int cell, Window window) {
    return GridPoint.centreOf(
        window.col() + cell % window.width(), window.row() + cell / window.width());
  }

  private void mark(GridPoint onSource) {
    GridPoint at = toGrid.apply(onSource);
    if (at.x() >= 0 && at.y() >= 0 && at.x() < grid.width() && at.y() < grid.height()) {
      rows.computeIfAbsent((int) at.y(), unused -> new BitSet()).set((int) at.x());
    }
  }

  /** Adds these cells to a selection from a window of the grid. */
  void addTo(Selection selection, Window window) {
    for (int row = 0; row < window.height(); row++) {
      BitSet cols = rows.get(window.row() + row);
      int first = row * window.width();
      if (cols != null) {
        cols.get(window.col(), window.col() + window.width()).stream()
            .forEach(col -> selection.add(first + col, 0));
      }
    }
  }
}
