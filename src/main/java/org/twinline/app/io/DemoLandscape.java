package org.twinline.app.io;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.geotools.api.referencing.FactoryException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;

/**
 * A synthetic landscape of 244 by 311 km in 1 km cells: rolling costs, cheap valleys and lakes. It
 * is the same on every machine.
 */
public final class DemoLandscape {
  public static final Coordinate START = new Coordinate(410_500, 6_563_500);
  public static final Coordinate END = new Coordinate(590_500, 6_323_500);

  private static final String UTM_ZONE = "EPSG:32612";
  private static final int WIDTH = 244;
  private static final int HEIGHT = 311;
  private static final double CELL = 1000;
  private static final double WEST = 378_000;
  private static final double NORTH = 6_599_000;
  private static final float LAKE = -9999;
  private static final int LATTICE = 64;
  private static final long SEED = 5;

  private final double[] lattice = new Random(SEED).doubles(LATTICE * LATTICE, -1, 1).toArray();

  private DemoLandscape() {}

  public static byte[] geoTiff() {
    return geoTiff(new DemoLandscape()::cost);
  }

  /** Returns classes as in NLCD: 11 water, 22 towns, 41 forest, 81 pasture and 90 wetland. */
  public static byte[] landCover() {
    return geoTiff(new DemoLandscape()::cover);
  }

  /** Returns heights in metres. */
  public static byte[] elevation() {
    DemoLandscape landscape = new DemoLandscape();
    return geoTiff((x, y) -> Math.rint(150 + 900 * landscape.relief(x, y)));
  }

  private static byte[] geoTiff(DoubleBinaryOperator value) {
    float[][] costs = new float[HEIGHT][WIDTH];
    for (int row = 0; row < HEIGHT; row++) {
      for (int col = 0; col < WIDTH; col++) {
        costs[row][col] = (float) value.applyAsDouble(col + 0.5, row + 0.5);
      }
    }
    try {
      ReferencedEnvelope extent =
          new ReferencedEnvelope(
              WEST, WEST + WIDTH * CELL, NORTH - HEIGHT * CELL, NORTH, CRS.decode(UTM_ZONE, true));
      Map<String, Object> properties = new HashMap<>();
      CoverageUtilities.setNoDataProperty(properties, (double) LAKE);
      GridCoverageFactory factory = new GridCoverageFactory();
      GridCoverage2D plain = factory.create("cost", costs, extent);
      return GeoTiffOutput.bytes(
          factory.create("cost", plain.getRenderedImage(), extent, null, null, properties));
    } catch (FactoryException e) {
      throw new IllegalStateException("Cannot encode the demo landscape", e);
    }
  }

  private float cost(double x, double y) {
    Coordinate at = new Coordinate(WEST + x * CELL, NORTH - y * CELL);
    double toTerminal = Math.min(at.distance(START), at.distance(END)) / CELL;
    double dryness = Math.max(0, 1 - toTerminal / 30);
    if (fractal(x / 34 + 31, y / 34 + 17) > 0.4 + dryness) {
      return LAKE;
    }
    double hills = fractal(x / 60 + 5, y / 60 + 41);
    // Where a smooth field crosses zero it draws long winding lines, which serve as valleys.
    double fromValley = Math.abs(fractal(x / 70 + 47, y / 110 + 3));
    return (float) (StrictMath.exp(0.9 * hills) * (0.6 + 0.9 * StrictMath.tanh(4 * fromValley)));
  }

  private double relief(double x, double y) {
    return StrictMath.tanh(4 * Math.abs(fractal(x / 70 + 47, y / 110 + 3)))
        * StrictMath.exp(fractal(x / 60 + 5, y / 60 + 41));
  }

  private double cover(double x, double y) {
    if (cost(x, y) == LAKE) {
      return 11;
    }
    double patch = fractal(x / 16 + 9, y / 16 + 23);
    if (relief(x, y) < 0.4) {
      return patch > 0.3 ? 22 : patch < -0.25 ? 90 : 81;
    }
    return relief(x, y) + patch > 0.8 ? 41 : 81;
  }

  /** Adds up ever finer and fainter noise, each layer turned so that no grid lines show. */
  private double fractal(double x, double y) {
    double sum = 0;
    double u = x;
    double v = y;
    for (double weight = 0.6; weight > 0.02; weight /= 2) {
      double turned = 0.8 * u - 0.6 * v;
      v = 0.6 * u + 0.8 * v;
      sum += weight * noise(turned, v);
      u = 2 * turned;
      v *= 2;
    }
    return sum;
  }

  private double noise(double x, double y) {
    int left = (int) Math.floor(x);
    int top = (int) Math.floor(y);
    return blend(
        blend(node(left, top), node(left + 1, top), x - left),
        blend(node(left, top + 1), node(left + 1, top + 1), x - left),
        y - top);
  }

  private double node(int col, int row) {
    return lattice[Math.floorMod(row, LATTICE) * LATTICE + Math.floorMod(col, LATTICE)];
  }

  private static double blend(double from, double to, double t) {
    return from + (to - from) * t * t * (3 - 2 * t);
  }
}
