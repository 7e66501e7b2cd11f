package org.twinline.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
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

  @Test
  void aThinWallSurvivesStrictCoarsening() {
    CostSurface fine = Rasters.whole(Rasters.of(12, 12, (col, row) -> col == row ? -1 : 1));
    assertThat(picture(fine.coarsened(4, true, List.of(), Monitor.NONE))).isEqualTo("#.. .#. ..#");
  }
}
