package org.twinline.surface;

import java.util.Random;
import org.twinline.Monitor;

/** Small synthetic rasters for tests, on flat ground with cells one metre wide. */
public final class Rasters {
  public static final Ground UNIT_GROUND = Ground.flat(1, 0, 0, 1);

  private Rasters() {}

  /** The value of each cell. */
  public interface Cells {
    double at(int col, int row);
  }

  public static CostRaster of(int width, int height, Ground ground, CostPer costPer, Cells cells) {
    CellSource source =
        (window, values) -> {
          for (int i = 0; i < window.cells(); i++) {
            values[i] =
                (float)
                    cells.at(window.col() + i % window.width(), window.row() + i / window.width());
          }
        };
    return CostRaster.of(width, height, source, ground, costPer);
  }

  public static CostRaster of(int width, int height, Cells cells) {
    return of(width, height, UNIT_GROUND, CostPer.M, cells);
  }

  public static CostRaster of(double[][] rows) {
    return of(rows[0].length, rows.length, (col, row) -> rows[row][col]);
  }

  /** A digit is a cost, a dot costs 1 and {@code #} is a barrier. */
  public static CostRaster drawn(String... rows) {
    return of(
        rows[0].length(),
        rows.length,
        (col, row) -> {
          char cell = rows[row].charAt(col);
          return cell == '#' ? Double.NaN : cell == '.' ? 1 : cell - '0';
        });
  }

  /** Whole costs from 1 to 9, with a share of barriers. */
  public static double[][] noise(Random random, int width, int height, double barriers) {
    double[][] rows = new double[height][width];
    for (double[] row : rows) {
      for (int col = 0; col < width; col++) {
        row[col] = random.nextDouble() < barriers ? Double.NaN : 1 + random.nextInt(9);
      }
    }
    return rows;
  }

  public static CostSurface whole(CostRaster raster) {
    return raster.read(raster.bounds(), 0, Monitor.NONE);
  }
}
