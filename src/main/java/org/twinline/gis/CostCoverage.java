package org.twinline.gis;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.twinline.gis.raster.CoverageCells;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.CellSource;
import org.twinline.surface.Ground;
import org.twinline.surface.Window;

/** One band of a coverage as a grid of costs, north up and placed on the ground. */
public final class CostCoverage {
  private final RasterFrame frame;
  private final CellSource cells;

  private CostCoverage(GridCoverage2D coverage, int band) {
    frame = new RasterFrame(coverage);
    cells = new CoverageCells(coverage, band, frame);
  }

  /** Opens the {@code cost} and {@code band} inputs. No cell is read yet. */
  public static CostCoverage of(Inputs inputs) {
    return new CostCoverage(
        inputs.coverage(RoutingInputs.COST), inputs.integer(RoutingInputs.BAND).orElseThrow());
  }

  public Window bounds() {
    return new Window(0, 0, frame.width(), frame.height());
  }

  public CellSource cells() {
    return cells;
  }

  public Ground ground() {
    return frame.ground();
  }

  /** Returns the way between the grid and a CRS; an error names {@code input} as its cause. */
  public Projection projection(String input, CoordinateReferenceSystem crs) {
    return new Projection(new GridTransform(input, frame, crs));
  }

  RasterFrame frame() {
    return frame;
  }
}
