package org.twinline.app.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.Gdal;

class AnyRasterTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "-co COMPRESS=LERC, is compressed with LERC",
    "-of HFA, is not a GeoTIFF or an ASCII grid"
  })
  void withoutGdalGivesTheCommandThatConverts(String options, String cause) throws IOException {
    Gdal.script("gdal_walls.py", folder);
    Gdal.run(folder, "gdal_translate " + options + " plain.tif other.tif");
    Path path = Files.move(folder.resolve("other.tif"), folder.resolve("it's mine"));

    try (AnyRaster raster = new AnyRaster("cost", path, "")) {
      assertThatThrownBy(() -> raster.band(1))
          .hasMessageContainingAll(
              cause,
              "gdal_translate -co COMPRESS=DEFLATE '" + folder + "/it'\\''s mine' converted.tif")
          .hasMessageNotContaining("damaged");
    }
  }

  @Test
  void refusesAVirtualRasterWhoseSourceIsGone() throws IOException {
    Gdal.script("gdal_walls.py", folder);
    Gdal.run(folder, "gdalbuildvrt all.vrt mosaic/west.tif mosaic/east.tif");
    Files.delete(folder.resolve("mosaic/east.tif"));

    try (AnyRaster raster = new AnyRaster("cost", folder.resolve("all.vrt"))) {
      assertThatThrownBy(() -> raster.band(1))
          .hasMessageContainingAll("GDAL cannot convert it", "east.tif");
    }
  }
}
