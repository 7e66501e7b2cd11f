package org.twinline.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.twinline.Monitor;

class CostSurfaceTest {
  /** Hundredths of a degree, from 66 N and across the antimeridian. */
  private static final Ground NORTH =
      Ground.curved(
          400,
          200,
          xy -> {
            for (int i = 0; i < xy.length; i += 2) {
              xy[i] = Math.IEEEremainder(178 + xy[i] / 100, 360);
              xy[i + 1] = 66 - xy[i + 1] / 100;
            }
          },
          6378137,
          6356752.314245);

  private static double geodesic(GridPoint a, GridPoint b) {
    return Geodesic.WGS84.Inverse(66 - a.y() / 100, a.x() / 100, 66 - b.y() / 100, b.x() / 100).s12;
  }

  private static String picture(CostSurface surface) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < surface.height(); row++) {
      for (int col = 0; col < surface.width(); col++) {
        text.append(surface.isOpen(col, row) ? '.' : '#');
      }
      text.append(' ');
    }
    return text.toString().trim();
  }

  @Test
  void distancesAreGeodesic() {
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      GridPoint a = new GridPoint(400 * random.nextDouble(), 200 * random.nextDouble());
      GridPoint b = new GridPoint(400 * random.nextDouble(), 200 * random.nextDouble());
      assertThat(NORTH.distance(a, b)).isCloseTo(geodesic(a, b), withinPercentage(1e-4));
    }
  }

  @Test
  void theIntegralEqualsAFineSumOfGeodesicSteps() {
    Random random = new Random(2);
    double[][] costs = Rasters.noise(random, 400, 200, 0);
    CostSurface surface =
        Rasters.whole(Rasters.of(400, 200, NORTH, CostPer.KM, (col, row) -> costs[row][col]));
    for (int i = 0; i < 5; i++) {
      GridPoint a = new GridPoint(390 * random.nextDouble(), 190 * random.nextDouble());
      GridPoint b = a.plus(10 * random.nextDouble(), 10 * random.nextDouble());
      double sum = 0;
      for (double t = 0; t < 20_000; t++) {
        GridPoint middle = a.towards(b, (t + 0.5) / 20_000);
        sum +=
            costs[(int) middle.y()][(int) middle.x()]
                * geodesic(a.towards(b, t / 20_000), a.towards(b, (t + 1) / 20_000));
      }
      assertThat(surface.integral(a, b)).isCloseTo(sum / 1000, withinPercentage(0.02));
    }
  }

  @Test
  void zeroIsACostAndNegativeIsABarrier() {
    double[][] values = {{0, -1, Double.NaN, Double.POSITIVE_INFINITY, 1e12}};
    assertThat(picture(Rasters.whole(Rasters.of(values)))).isEqualTo(".###.");
  }

  @Test
  void aLineMayNotGrazeABarriersCorner() {
    CostSurface surface = Rasters.whole(Rasters.drawn(".#", ".."));
    assertThat(surface.integral(new GridPoint(0.5, 0.5), new GridPoint(1.5, 1.5))).isInfinite();
    assertThat(surface.integral(new GridPoint(0.5, 0.6), new GridPoint(1.5, 1.6))).isFinite();
  }

  @Test
  void vectorBarriersCloseEveryCellThatTheyTouch() throws ParseException {
    CostRaster raster =
        Rasters.of(6, 3, (col, row) -> 1)
            .withBarriers(
                List.of(
                    new WKTReader().read("LINESTRING(0.1 0.5, 1.2 2.5)"),
                    new WKTReader().read("POLYGON((3 1, 5 1, 5 2, 3 2, 3 1))")));
    assertThat(picture(Rasters.whole(raster))).isEqualTo("#..... #..##. ##....");
  }

  @Test
  void aClearanceClosesTheCellsNearBarriersAndTheEdge() {
    CostRaster raster = Rasters.of(9, 5, (col, row) -> col == 4 && row == 2 ? -1 : 1);
    CostSurface surface = raster.read(raster.bounds(), 0.6, Monitor.NONE);
    assertThat(picture(surface)).isEqualTo("######### #...#...# #..###..# #...#...# #########");
    assertThat(surface.integral(new GridPoint(1.5, 1.5), new GridPoint(3.5, 1.5))).isEqualTo(2);
    assertThat(surface.integral(new GridPoint(1.5, 1.5), new GridPoint(3.9, 1.9))).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.45, 0.7, 1.6})
  void noAllowedLineComesWithinTheClearance(double clearance) throws ParseException {
    CostRaster raster = Rasters.of(14, 14, (col, row) -> col == 7 && row == 6 ? -1 : 1);
    CostSurface surface = raster.read(raster.bounds(), clearance, Monitor.NONE);
    Geometry walls =
        new WKTReader()
            .read("MULTILINESTRING((0 0, 14 0, 14 14, 0 14, 0 0), (7 6, 8 6, 8 7, 7 7, 7 6))");
    Random random = new Random(3);
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 2000; i++) {
      double[] xy = random.doubles(4, 0, 14).toArray();
      if (Double.isFinite(
          surface.integral(new GridPoint(xy[0], xy[1]), new GridPoint(xy[2], xy[3])))) {
        Coordinate[] ends = {new Coordinate(xy[0], xy[1]), new Coordinate(xy[2], xy[3])};
        nearest = Math.min(nearest, walls.distance(walls.getFactory().createLineString(ends)));
      }
    }
    assertThat(nearest).isBetween(clearance, clearance < 0.5 ? clearance + 0.01 : clearance + 1);
  }

  @Test
  void aThinWallSurvivesStrictCoarsening() {
    CostSurface fine = Rasters.whole(Rasters.of(12, 12, (col, row) -> col == row ? -1 : 1));
    assertThat(picture(fine.coarsened(4, true, List.of(), Monitor.NONE))).isEqualTo("#.. .#. ..#");
  }
}
