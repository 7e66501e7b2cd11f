package org.twinline.gis.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.twinline.Gdal;
import org.twinline.app.io.AnyRaster;
import org.twinline.gis.host.HostCoverage;
import org.twinline.gis.host.Hosted;
import org.twinline.gis.raster.Dataset;
import org.twinline.surface.Window;

/** GDAL saves types, compressions and kinds of NoData in every combination, and other formats. */
class CellsAgainstGdalTest {
  @TempDir private static Path folder;
  private static List<JsonObject> files;

  @BeforeAll
  static void haveGdalWrite() {
    files = Gdal.script("gdal_cells.py", folder);
  }

  @Test
  void readsEveryFileAsGdalDoes() throws IOException {
    List<String> misread = new ArrayList<>();
    List<String> converted = new ArrayList<>();
    for (JsonObject file : files) {
      String name = file.get("file").getAsString();
      try (AnyRaster raster = new AnyRaster(name, folder.resolve(name))) {
        Dataset read = raster.band(file.get("band").getAsInt());
        if (!matches(read, file)) {
          misread.add(name);
        }
        if (!read.warnings().isEmpty()) {
          converted.add(name.replaceFirst("^\\w+[-.]", ""));
        }
      }
    }

    assertThat(files).hasSizeGreaterThan(900);
    assertThat(misread).isEmpty();
    assertThat(converted).containsOnly("LZMA.tif", "LERC.tif", "vrt", "img", "bil", "gpkg");
  }

  /** GeoServer opens a file with GeoTools and crops it for a WCS subset, as here. */
  @Test
  void readsTheSameThroughAHostsCoverage() throws IOException {
    List<String> misread = new ArrayList<>();
    int opened = 0;
    for (JsonObject file : files) {
      String name = file.get("file").getAsString();
      if (name.matches(".*-(LZW|DEFLATE2|ZSTD3)-.*|.*\\.\\w+\\.tif")) {
        try (Hosted hosted = new Hosted(folder.resolve(name))) {
          Optional<GridCoverage2D> coverage = hosted.croppedIfItOpens();
          int band = file.get("band").getAsInt();
          coverage = coverage.filter(whole -> band <= whole.getNumSampleDimensions());
          opened += coverage.isPresent() ? 1 : 0;
          if (coverage.isPresent() && !matches(HostCoverage.open(coverage.get(), band), file)) {
            misread.add(name);
          }
        }
      }
    }

    assertThat(misread).isEmpty();
    assertThat(opened).isGreaterThan(150);
  }

  /** Compares a window off the middle first, so that blocks are cut through, and then all. */
  private static boolean matches(Dataset read, JsonObject file) throws IOException {
    double[] grid = new Gson().fromJson(file.get("grid"), double[].class);
    Point2D corner = read.toWorld().transform(new Point2D.Double(), null);
    int left = (int) Math.round((corner.getX() - grid[0]) / grid[1]);
    int top = (int) Math.round((corner.getY() - grid[3]) / grid[5]);
    Point2D far = read.toWorld().transform(new Point2D.Double(50 - left, 50 - top), null);
    FloatBuffer expected =
        ByteBuffer.wrap(
                Files.readAllBytes(folder.resolve(file.get("file").getAsString() + ".costs")))
            .asFloatBuffer();
    boolean same = far.distance(grid[0] + 50 * grid[1], grid[3] + 50 * grid[5]) < 1e-6;
    for (Window window :
        List.of(new Window(33, 9, 21, 42), new Window(0, 0, read.width(), read.height()))) {
      float[] costs = new float[(int) window.cells()];
      read.cells().read(window, costs);
      for (int i = 0; i < costs.length; i++) {
        float truth =
            expected.get(
                (top + window.row() + i / window.width()) * 83
                    + left
                    + window.col()
                    + i % window.width());
        same &=
            Float.isFinite(truth)
                ? Math.abs(costs[i] - truth) <= Math.ulp(truth)
                : !Float.isFinite(costs[i]);
      }
    }
    return same;
  }
}
