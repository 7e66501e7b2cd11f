package org.twinline.gis.host;

import static org.assertj.core.api.Assertions.assertThat;

import it.geosolutions.jaiext.range.NoDataContainer;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.media.jai.ROIShape;
import javax.media.jai.TiledImage;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Coverages;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.surface.Window;

class HostCoverageTest {
  private static final float NAN = Float.NaN;

  @ParameterizedTest
  @CsvSource({"1,-1,0,0", "1,1,0,0", "-1,-1,0,0", "-1,1,-21,13", "1,-1,100,-7"})
  void readsNorthUpHoweverTheImageIsStored(int east, int north, int minX, int minY) {
    RenderedImage image =
        Coverages.image(
            DataBuffer.TYPE_FLOAT,
            new Point(minX, minY),
            40,
            30,
            (col, row) -> (east > 0 ? col : 39 - col) + 100 * (north < 0 ? row : 29 - row));
    var toWorld = new AffineTransform2D(east, 0, 0, north, 500_000, 4_600_000);
    GridCoverage2D coverage = Coverages.of(Coverages.crs("EPSG:32619"), toWorld, image, Map.of());

    float[] values = read(coverage, 1, new Window(7, 3, 25, 20));

    for (int i = 0; i < values.length; i++) {
      assertThat(values[i]).isEqualTo(7 + i % 25 + 100 * (3 + i / 25));
    }
  }

  @ParameterizedTest
  @CsvSource({
    // data type, NoData, NoData as stored, a stored sample, its cost
    "0, 0, 0, 200, 200",
    "0, -128, 128, 255, -1",
    "1, 65535, 65535, 40000, 40000",
    "2, -32768, -32768, -5, -5",
    "3, 4294967295, -1, -1294967296, 3e9",
    "3, -9999, -9999, -7, -7",
    "4, 3.4e38, 3.4e38, 0, 0",
    "5, 0.1, 0.1, 0.25, 0.25"
  })
  void decodesSamples(int type, double noData, double stored, double sample, float cost) {
    RenderedImage image =
        Coverages.image(type, new Point(), 2, 1, (col, row) -> col == 0 ? stored : sample);

    assertThat(
            read(with(image, "GC_NODATA", new NoDataContainer(noData)), 1, new Window(0, 0, 2, 1)))
        .containsExactly(NAN, cost);
  }

  @Test
  void closesMaskedCellsOfTheChosenBand() {
    GridCoverage2D coverage =
        with(
            Coverages.floats(4, 2, (col, row) -> col),
            "GC_ROI",
            new ROIShape(new Rectangle(1, 0, 2, 1)));

    assertThat(read(coverage, 2, new Window(0, 0, 4, 2)))
        .containsExactly(NAN, 2, 4, NAN, NAN, NAN, NAN, NAN);
  }

  @Test
  void decodesOnlyTheTilesThatAreAskedFor() {
    List<Point> decoded = new ArrayList<>();
    RenderedImage image =
        new TiledImage(Coverages.floats(200, 200, (col, row) -> 1), true) {
          @Override
          public Raster getTile(int tileX, int tileY) {
            decoded.add(new Point(tileX, tileY));
            return super.getTile(tileX, tileY);
          }
        };

    read(with(image, "unused", ""), 1, new Window(30, 14, 10, 2));

    assertThat(decoded).containsExactly(new Point(1, 1), new Point(2, 1));
  }

  private static GridCoverage2D with(RenderedImage image, String property, Object value) {
    var toWorld = new AffineTransform2D(1, 0, 0, -1, 500_000, 4_600_000);
    return Coverages.of(Coverages.crs("EPSG:32619"), toWorld, image, Map.of(property, value));
  }

  private static float[] read(GridCoverage2D coverage, int band, Window window) {
    float[] values = new float[(int) window.cells()];
    CostCoverage.of(Inputs.of(RoutingInputs.all(), Map.of("cost", coverage, "band", band)))
        .cells()
        .read(window, values);
    return values;
  }
}
