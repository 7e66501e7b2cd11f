package org.twinline.gis.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.Gdal;
import org.twinline.InvalidInputException;
import org.twinline.RefusalException;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;

/** A damaged file is refused by name: it neither crashes the reader nor gives free land. */
class DamagedTiffTest {
  @TempDir private static Path folder;

  @BeforeAll
  static void haveGdalWrite() {
    Gdal.script("gdal_walls.py", folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NONE", "LZW", "DEFLATE", "ZSTD", "PACKBITS"})
  void refusesAFileThatEndsAnywhereTooSoon(String codec) throws IOException {
    byte[] whole = saved(codec);
    for (int length = 1; length < whole.length; length += 13) {
      byte[] cut = Arrays.copyOf(whole, length);

      assertThatThrownBy(() -> read(cut)).isInstanceOf(InvalidInputException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"LZW", "DEFLATE", "ZSTD"})
  void refusesABlockWhoseEndWasNeverWritten(String codec) throws IOException {
    byte[] bytes = saved(codec);
    Arrays.fill(bytes, bytes.length - 30, bytes.length, (byte) 0);

    assertThatThrownBy(() -> read(bytes)).hasMessageContaining("is damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NONE", "LZW", "ZSTD", "PACKBITS"})
  void anyChangedByteGivesCellsOrARefusal(String codec) throws IOException {
    byte[] whole = saved(codec);
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(Math.min(600, bytes.length))] = (byte) random.nextInt();
      try {
        read(bytes);
      } catch (RefusalException expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(20, 380);
  }

  private static byte[] saved(String codec) throws IOException {
    Gdal.run(folder, "gdal_translate -co COMPRESS=" + codec + " plain.tif packed.tif");
    return Files.readAllBytes(folder.resolve("packed.tif"));
  }

  private static void read(byte[] bytes) throws IOException {
    try (RasterFile file =
        RasterFile.openOrRefuse("cost", Files.write(folder.resolve("damaged.tif"), bytes))) {
      CostCoverage.of(Inputs.of(RoutingInputs.all(), Map.of("cost", file))).describe();
    }
  }
}
