package org.twinline.gis.raster;

import java.awt.Rectangle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.twinline.surface.CellSource;
import org.twinline.surface.Window;

/**
 * Turns the stored samples of one band into costs.
 *
 * @param precision how closely a sample must match a NoData value
 */
public record SampleCoding(Precision precision, List<Double> noData, double scale, double offset) {
  /** GDAL lets floating-point samples differ from NoData by a rounding error. */
  public enum Precision {
    WHOLE,
    SINGLE,
    DOUBLE
  }

  public boolean isScaled() {
    return scale != 1 || offset != 0;
  }

  public SampleCoding withNoData(List<Double> more) {
    return new SampleCoding(
        precision, Stream.concat(noData.stream(), more.stream()).toList(), scale, offset);
  }

  /** Returns the costs of a band. A cell is closed unless every mask has a value other than 0. */
  public CellSource cells(SampleSource band, List<SampleSource> masks) {
    double[] missing =
        noData.stream().mapToDouble(this::stored).filter(Double::isFinite).distinct().toArray();
    double slack = precision == Precision.WHOLE ? 0 : 2 * Math.ulp(1f);
    return (window, values) -> {
      Rectangle area = new Rectangle(window.col(), window.row(), window.width(), window.height());
      Arrays.fill(values, 0, area.width * area.height, Float.NaN);
      band.read(
          area,
          (x, y, samples, count) -> {
            int at = (y - area.y) * area.width + x - area.x;
            for (int i = 0; i < count; i++) {
              values[at + i] =
                  isOneOf(missing, samples[i], slack)
                      ? Float.NaN
                      : (float) (samples[i] * scale + offset);
            }
          });
      masks.forEach(mask -> close(mask, window, values));
    };
  }

  private double stored(double value) {
    return switch (precision) {
      case WHOLE -> Double.isNaN(value) ? value : value - value % 1;
      // Programs write the largest float with too few digits, which may round it out of range.
      case SINGLE ->
          Math.abs(Math.abs(value) / Float.MAX_VALUE - 1) < 1e-5
              ? Math.copySign(Float.MAX_VALUE, value)
              : (float) value;
      case DOUBLE -> value;
    };
  }

  private static boolean isOneOf(double[] missing, double sample, double slack) {
    for (double value : missing) {
      if (sample == value || Math.abs(sample - value) < slack * Math.abs(sample + value)) {
        return true;
      }
    }
    return false;
  }

  /** Closes the cells of a window for which a mask has 0 or no value. */
  public static void close(SampleSource mask, Window window, float[] values) {
    Rectangle area = new Rectangle(window.col(), window.row(), window.width(), window.height());
    int cells = area.width * area.height;
    BitSet open = new BitSet(cells);
    mask.read(
        area,
        (x, y, samples, count) -> {
          int at = (y - area.y) * area.width + x - area.x;
          for (int i = 0; i < count; i++) {
            open.set(at + i, samples[i] != 0);
          }
        });
    for (int at = open.nextClearBit(0); at < cells; at = open.nextClearBit(at + 1)) {
      values[at] = Float.NaN;
    }
  }
}
