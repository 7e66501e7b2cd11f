package org.twinline.gis.raster;

import java.awt.Rectangle;

/** The stored numbers of one band, before NoData and scaling. */
public interface SampleSource {
  /** Takes the samples of a run of cells that starts at x, y. */
  interface RowVisitor {
    void visit(int x, int y, double[] samples, int count);
  }

  /** Visits the cells of an area, in any order. It may leave out those that it has no value for. */
  void read(Rectangle area, RowVisitor visitor);
}
