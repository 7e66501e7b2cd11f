package org.twinline.app.io;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.raster.Dataset;
import org.twinline.surface.Window;

/**
 * A raster that many searches read, one after another or at once. Its cells are decoded once if
 * they are few enough to keep.
 */
public final class HeldRaster implements Dataset.Source {
  /** The cells may take this share of the heap. */
  private static final double MOST_OF_HEAP = 0.1;

  private final Dataset.Source source;
  private final Map<Integer, Dataset> bands = new HashMap<>();

  /** The references are soft, so that a search can have the memory back. */
  private final Map<Integer, SoftReference<float[]>> cells = new HashMap<>();

  private Dataset.@Nullable Labelled crs;

  public HeldRaster(Dataset.Source source) {
    this.source = source;
  }

  @Override
  public synchronized Dataset band(int number) {
    return bands.computeIfAbsent(
        number,
        unused -> {
          Dataset band = source.band(number);
          return new Dataset(
              band.width(),
              band.height(),
              (window, values) -> read(number, band, window, values),
              band.toWorld(),
              band.northFirst(),
              () -> crs(band),
              band.heightUnits(),
              band.warnings());
        });
  }

  private synchronized Dataset.Labelled crs(Dataset band) {
    if (crs == null) {
      crs = band.crs().get();
    }
    return crs;
  }

  private synchronized void read(int number, Dataset band, Window window, float[] values) {
    long count = (long) band.width() * band.height();
    if (Float.BYTES * count
        > Math.min(Integer.MAX_VALUE, MOST_OF_HEAP * Runtime.getRuntime().maxMemory())) {
      band.cells().read(window, values);
      return;
    }
    float[] all = cells.containsKey(number) ? cells.get(number).get() : null;
    if (all == null) {
      all = new float[(int) count];
      band.cells().read(new Window(0, 0, band.width(), band.height()), all);
      cells.put(number, new SoftReference<>(all));
    }
    for (int row = 0; row < window.height(); row++) {
      System.arraycopy(
          all,
          (window.row() + row) * band.width() + window.col(),
          values,
          row * window.width(),
          window.width());
    }
  }
}
