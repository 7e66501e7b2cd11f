package org.twinline.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.twinline.app.io.DemoLandscape;
import org.twinline.app.workbook.Xlsx;

class KeptFilesTest {
  private static final int BYTES = 100;

  private final KeptFiles kept = new KeptFiles(new Caps(BYTES, 1, 1, 1, 1, Duration.ZERO));

  @TempDir Path folder;

  @AfterEach
  void close() {
    kept.close();
  }

  private KeptFiles.Reference keep(String content) {
    return new KeptFiles.Reference(
        kept.keep(content.repeat(BYTES).getBytes(UTF_8)), content + ".tif");
  }

  @Test
  void theFileThatWasUnusedLongestMakesRoom() {
    List<KeptFiles.Reference> files = Stream.of("a", "b", "c", "d").map(this::keep).toList();
    kept.copy(files.get(0), folder.resolve("used"));
    keep("e");

    assertThat(kept.copy(files.get(0), folder.resolve("a"))).hasContent("a".repeat(BYTES));
    assertThatThrownBy(() -> kept.copy(files.get(1), folder.resolve("b")))
        .hasMessageStartingWith("The server no longer keeps");
  }

  @Test
  void aLayerMayBeASheetOfAWorkbook() throws IOException {
    Path book =
        new Xlsx()
            .sheet("Old", "wkt", "POINT (410500 6563500)")
            .sheet("New", "wkt", "LINESTRING (410500 6563500, 590500 6323500)")
            .write(folder.resolve("a.xlsx"));
    try (KeptFiles files = new KeptFiles(Caps.standard())) {
      Query query =
          new Query(
              "role=existing&layer=New&cost=upload:%s/cost.tif&files=upload:%s/a.xlsx"
                  .formatted(
                      files.keep(DemoLandscape.geoTiff()), files.keep(Files.readAllBytes(book))));

      assertThat(KeptLayers.placed(query, files).text()).contains("LineString");
    }
  }

  @Test
  void aLayerThatNamesAnotherFileIsNotFollowed() throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("other.geojson"),
            "{\"type\":\"LineString\",\"coordinates\":[[410500,6563500],[590500,6323500]]}");
    String link =
        "<OGRVRTDataSource><OGRVRTLayer name='other'><SrcDataSource>"
            + other
            + "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
    try (KeptFiles files = new KeptFiles(Caps.standard())) {
      String cost =
          "role=existing&cost=upload:"
              + files.keep(DemoLandscape.geoTiff())
              + "/cost.tif&files=upload:";
      Query direct =
          new Query(cost + files.keep(Files.readAllBytes(other)) + "/..%252F..%252Fa.geojson");
      Query linked = new Query(cost + files.keep(link.getBytes(UTF_8)) + "/a.vrt");

      assertThat(KeptLayers.placed(direct, files).text()).contains("LineString");
      assertThatThrownBy(() -> KeptLayers.placed(linked, files))
          .hasMessageStartingWith("existing file a.vrt ")
          .hasMessageEndingWith("Convert it to a GeoPackage of plain lines or polygons.");
    }
  }
}
