package org.twinline.document.picture;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.twinline.surface.CellSource;
import org.twinline.surface.Window;

/** The cost raster as a quiet backdrop: pale where it is cheap, dark where it is dear. */
public final class CostShading {
  public static final Color BARRIER = new Color(0x9DC3DC);

  private static final Color[] RAMP = {
    new Color(0xFDFBF0), new Color(0xECE4C3), new Color(0xCDBF95), new Color(0x9C8D6B)
  };

  /**
   * This share of the cells at each end is off the scale, so that a few spikes do not flatten it.
   */
  private static final double CLIPPED = 0.02;

  private static final int SCALE_SAMPLES = 20_000;

  /** Under leeway, the blue of barriers would pass for that of the first route. */
  private static final Color GREY_BARRIER = new Color(0x8A8F96);

  private final Color barrier;
  private final Viewport view;
  private final float[] costs;
  private final double low;
  private final double high;

  CostShading(Scene scene, Viewport view) {
    barrier = scene.areas().isEmpty() ? BARRIER : GREY_BARRIER;
    this.view = view;
    costs = sample(scene.cost().cells(), view);
    int stride = (costs.length / SCALE_SAMPLES) | 1;
    double[] sorted =
        IntStream.iterate(0, i -> i < costs.length, i -> i + stride)
            .mapToDouble(i -> costs[i])
            .filter(CostShading::isOpen)
            .sorted()
            .toArray();
    int skipped = (int) (sorted.length * CLIPPED);
    if (sorted.length > 0 && sorted[skipped] < sorted[sorted.length - 1 - skipped]) {
      low = sorted[skipped];
      high = sorted[sorted.length - 1 - skipped];
    } else {
      // Where nearly all cells cost the same, the few others are what there is to see.
      var all =
          IntStream.range(0, costs.length)
              .mapToDouble(i -> costs[i])
              .filter(CostShading::isOpen)
              .summaryStatistics();
      low = all.getCount() == 0 ? 0 : all.getMin();
      high = all.getCount() == 0 ? 0 : all.getMax();
    }
  }

  /** Reads only the rows that show, so that a huge raster needs no more memory than a small one. */
  private static float[] sample(CellSource cells, Viewport view) {
    int left = view.col(0);
    float[] row = new float[view.col(view.width() - 1) - left + 1];
    float[] costs = new float[view.width() * view.height()];
    for (int y = 0; y < view.height(); y++) {
      cells.read(new Window(left, view.row(y), row.length, 1), row);
      for (int x = 0; x < view.width(); x++) {
        costs[y * view.width() + x] = row[view.col(x) - left];
      }
    }
    return costs;
  }

  Color barrier() {
    return barrier;
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  /** Tells whether the costs span so wide a range that the ramp follows their logarithm. */
  boolean isLogarithmic() {
    return low > 0 && high > 10 * low;
  }

  BufferedImage image() {
    int[] shades = IntStream.range(0, 256).map(i -> colour(i / 255.0).getRGB()).toArray();
    int[] pixels = new int[costs.length];
    for (int i = 0; i < costs.length; i++) {
      pixels[i] = isOpen(costs[i]) ? shades[(int) (255 * shade(costs[i]))] : barrier.getRGB();
    }
    BufferedImage image =
        new BufferedImage(view.width(), view.height(), BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, view.width(), view.height(), pixels);
    return image;
  }

  private double shade(double cost) {
    if (cost <= low || cost >= high) {
      return cost <= low ? 0 : 1;
    }
    return isLogarithmic()
        ? Math.log(cost / low) / Math.log(high / low)
        : (cost - low) / (high - low);
  }

  /** Returns the colour at a place on the ramp, from 0 to 1. */
  static Color colour(double shade) {
    double place = shade * (RAMP.length - 1);
    int stop = Math.min((int) place, RAMP.length - 2);
    float[] rgb = RAMP[stop].getRGBColorComponents(null);
    float[] next = RAMP[stop + 1].getRGBColorComponents(null);
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] += (float) (place - stop) * (next[i] - rgb[i]);
    }
    return new Color(rgb[0], rgb[1], rgb[2]);
  }

  private static boolean isOpen(double cost) {
    return cost >= 0 && Double.isFinite(cost);
  }
}
