package org.twinline.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.twinline.Gdal;
import org.twinline.LimitException;
import org.twinline.app.vector.VectorFile;

class InputSizeTest {
  @Test
  void eachLimitNamesTheLayerAndWhatItHasTooManyOf() {
    assertThatThrownBy(() -> InputSize.requireLayer("roads", 20_000_001, 0))
        .hasMessageStartingWith("roads has more than 20,000,000 features");
    assertThatThrownBy(() -> InputSize.requireLayer("roads", 1, 200_000_001))
        .hasMessageStartingWith("roads has more than 200,000,000 vertices");
    assertThatThrownBy(() -> InputSize.requireFile("roads", 1L << 31))
        .hasMessageContainingAll("roads has more than", "bytes");
    assertThatThrownBy(
            () -> InputSize.requireLayer("roads", 1, 1, Runtime.getRuntime().maxMemory()))
        .hasMessageContainingAll("roads is too large", "-Xmx");
    assertThat(InputSize.excess(100_000, 1_000_000, 0)).isEmpty();
  }

  @Test
  void aReaderThatRunsOutOfMemoryBlamesItsInput() {
    assertThatThrownBy(() -> InputSize.reading("roads", () -> new long[Integer.MAX_VALUE]))
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("roads is too large")
        .hasMessageNotContaining("raster");
  }

  @Test
  void blankRowsAndLineBreaksInFieldsAreNoRows() {
    Rows rows = Rows.find("a,b\r\n1,\"x\ny\"\r\n,\r\n\r\n2,z\r\n", any -> true).orElseThrow();

    assertThatCode(() -> rows.requireAtMost("cases", 2)).doesNotThrowAnyException();
    assertThatThrownBy(() -> rows.requireAtMost("cases", 1))
        .hasMessageStartingWith("cases has more than 1 rows");
  }

  /** The view makes up its rows, so the file is small. */
  @Test
  void aGeoPackageIsCountedBeforeItIsRead(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("roads.csv"), "wkt,n\nPOINT(1 2),1\n");
    Gdal.run(folder, List.of("ogr2ogr", "-lco", "SPATIAL_INDEX=NO", "roads.gpkg", "roads.csv"));
    Path file = folder.resolve("roads.gpkg");
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement sql = database.createStatement()) {
      sql.execute("DROP TABLE roads");
      sql.execute(
          "CREATE VIEW roads AS WITH RECURSIVE n(fid) AS (SELECT 1 UNION ALL SELECT fid + 1 FROM n LIMIT 7000) SELECT fid, zeroblob(1000000) AS geom FROM n");
    }

    assertThatThrownBy(() -> new VectorFile("barriers", file.toString()).read())
        .hasMessageContainingAll("barriers file", "more than 200,000,000 vertices");
  }
}
