package org.twinline.gis.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.LimitException;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.surface.Window;

class RasterFileTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    // bits, sample format, NoData, a stored sample, scale, offset, its cost
    "8, 2, -128, -6, 0.5, 5, 2",
    "32, 1, 4294967295, 3000000000, 1e-9, 0, 3",
    "16, 2, 7, 70, 0.1, 0, 7"
  })
  void scalesSamplesAfterTheirSignAndNoData(
      int bits, int format, long noData, long sample, double scale, double offset, float cost)
      throws IOException {
    String scaling =
        "<GDALMetadata><Item name=\"OFFSET\" sample=\"0\" role=\"offset\">"
            + offset
            + "</Item><Item name=\"SCALE\" sample=\"0\" role=\"scale\">"
            + scale
            + "</Item></GDALMetadata>";

    assertThat(read(tiff(2, 1, bits, format, noData, sample, scaling)))
        .containsExactly(Float.NaN, cost);
  }

  @Test
  void refusesASmallFileThatDeclaresAHugeBlock() throws IOException {
    Path huge =
        tiff(40_000, 40_000, 8, 1, 0, 1, "<GDALMetadata><Item name=\"A\">1</Item></GDALMetadata>");

    assertThatThrownBy(() -> read(huge))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("too large to decode");
  }

  private static float[] read(Path path) {
    try (RasterFile file = RasterFile.open("cost", path)) {
      float[] values = new float[2];
      CostCoverage.of(Inputs.of(RoutingInputs.all(), Map.of("cost", file)))
          .cells()
          .read(new Window(0, 0, 2, 1), values);
      return values;
    }
  }

  /** Writes a TIFF of one strip that holds two samples: NoData and the given one. */
  private Path tiff(
      int width, int height, int bits, int format, long noData, long sample, String metadata)
      throws IOException {
    String missing = String.format("%-12d", noData).replace(' ', '\0');
    // Tag, type, count, and the value or where it is.
    int[][] tags = {
      {256, 4, 1, width},
      {257, 4, 1, height},
      {258, 3, 1, bits},
      {259, 3, 1, width > 2 ? 8 : 1},
      {262, 3, 1, 1},
      {273, 4, 1, 200},
      {277, 3, 1, 1},
      {278, 4, 1, height},
      {279, 4, 1, bits / 4},
      {339, 3, 1, format},
      {42_112, 2, metadata.length() + 1, 300},
      {42_113, 2, Math.max(5, missing.indexOf(0) + 1), 250}
    };
    ByteBuffer file = ByteBuffer.allocate(600).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(0x2A4949).putInt(8).putShort((short) tags.length);
    for (int[] tag : tags) {
      file.putShort((short) tag[0]).putShort((short) tag[1]).putInt(tag[2]).putInt(tag[3]);
    }
    file.putLong(200, noData).putLong(200 + bits / 8, sample);
    file.put(250, missing.getBytes(StandardCharsets.US_ASCII));
    file.put(300, metadata.getBytes(StandardCharsets.US_ASCII));
    Files.writeString(folder.resolve("cost.tfw"), "1\n0\n0\n-1\n500\n500\n");
    return Files.write(folder.resolve("cost.tif"), file.array());
  }
}
