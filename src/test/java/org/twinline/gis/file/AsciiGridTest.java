package org.twinline.gis.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.twinline.InvalidInputException;
import org.twinline.surface.Window;

class AsciiGridTest {
  private static final String GRID =
      "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 5\nNODATA_value -9999\n1.5 -9999 3\n4 0 6\n";

  @TempDir private Path folder;

  static Stream<byte[]> savedForms() {
    Stream<String> texts =
        Stream.of(
            GRID,
            "\uFEFF" + GRID,
            GRID.strip(),
            GRID.replace("\n", "\r\n") + "\u001A",
            GRID.replace("\n", "\r").replace(' ', '\t').toUpperCase(Locale.ROOT),
            GRID.replace("-9999", "nan"),
            GRID.replace("-9999", "-3.4028235e+38"),
            GRID.replace("NODATA_value -9999\n", "").replace("-9999", "-1.#IND"),
            GRID.replace("1.5", "1,5").replace("cellsize 5", "cellsize 5,0"),
            GRID.replace("cellsize 5", "dx 5\ndy 5"),
            GRID.replace("corner 10", "center 12.5").replace("corner 20", "center 22.5"),
            GRID.replace(" 3\n4 0 ", "\n\n3 4\n0e0\n+"),
            "north: 30\nsouth: 20\neast:25\nwest: 10\nrows: 2\ncols: 3\n1.5 * 3\n4 0 6\n",
            "north: 30\nsouth: 20\neast: 25\nwest: 10\nrows: 2\ncols: 3\nnull: 7\ntype: float\n1.5 7 3\n4 0 6\n");
    return Stream.concat(
        texts.map(text -> text.getBytes(UTF_8)),
        Stream.of(
            GRID.getBytes(StandardCharsets.UTF_16),
            ("\uFEFF" + GRID).getBytes(StandardCharsets.UTF_16LE)));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsOneGridHoweverItIsSaved(byte[] saved) throws IOException {
    try (RasterFile file = RasterFile.open("grid", Files.write(folder.resolve("a.asc"), saved))) {
      assertThat(cells(file)).containsExactly(1.5f, Float.NaN, 3, 4, 0, 6);
      assertThat(file.band(1).toWorld()).isEqualTo(new AffineTransform(5, 0, 0, -5, 10, 30));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4 0 6 | 4 0 | is cut short: it has 5 cells
          4 0 6 | 4 0 6 7 | has 7 cells, and its header promises 3 x 2
          4 0 6 | 4 O 6 | in row 2 of the grid, "O" is not a number
          4 0 6 | 4 1,000 6 | decimal mark is in doubt
          cellsize 5 | cellsize five | no number for cellsize
          cellsize 5 | size 5 | "size" is not a number
          cellsize 5 | cellsize 5 multiplier: 2 | has a multiplier
          nrows 2 | nrows 2000000000 | is cut short
          """)
  void refusesByCause(String sound, String broken, String cause) throws IOException {
    Path path = Files.writeString(folder.resolve("a.asc"), GRID.replace(sound, broken));

    assertThatThrownBy(
            () -> {
              try (RasterFile file = RasterFile.open("grid", path)) {
                cells(file);
              }
            })
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private static float[] cells(RasterFile file) {
    float[] cells = new float[6];
    file.band(1).cells().read(new Window(0, 0, 3, 2), cells);
    return cells;
  }
}
