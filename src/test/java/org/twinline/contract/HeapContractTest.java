package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.twinline.Gdal;

/** Requests that would fill the heap of a GeoServer. They expect it to have 1 to 2 GB. */
@EnabledIfSystemProperty(
    named = Host.GEOSERVER,
    matches = ".+",
    disabledReason = "Needs a GeoServer: -Dtwinline.geoserver=URL")
class HeapContractTest {
  private static final String LIMIT = "TWINLINE_MAX_MEMORY";

  /** Half a million discs of 33 vertices east of the plain's terminals, and one far from them. */
  private static final String PARCELS =
      """
      WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 500000)
      SELECT ST_Translate(disc, CASE i WHEN 0 THEN 100000 ELSE 0 END, 0, 0) AS geometry, 1 AS kind
      FROM n, (SELECT ST_Buffer(MakePoint(501000, 2000), 10, 8) AS disc LIMIT 1)
      """;

  private final Host host = Host.underTest();

  @Test
  void aLineAcrossMoreCellsThanTheHeapHoldsIsRefusedByName() {
    String zigzag =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "[" + (498_000 + i % 2 * 4000) + "," + i / 5.0 + "]")
            .collect(Collectors.joining(","));
    Call call =
        new Call("twinline:Check")
            .tiff("cost", Plain.tiff(2000))
            .complex(
                "lines",
                Call.JSON,
                Plain.collection("{'type':'LineString','coordinates':[" + zigzag + "]}"));

    assertThat(host.post(call.document(Plain.REPORT)).failure()).contains("lines", LIMIT);
  }

  @Test
  @EnabledIfSystemProperty(
      named = Catalog.ADMIN,
      matches = ".+:.+",
      disabledReason = "Writes to the catalog: -Dtwinline.admin=USER:PASSWORD")
  void aLargeLayerIsRefusedByNameUnlessLittleOfItIsNearTheRaster(@TempDir Path folder)
      throws IOException {
    Files.write(folder.resolve("plain.tif"), Plain.TIFF);
    Gdal.run(folder, "gdal_translate -a_ullr 598000 4000 602000 0 plain.tif aside.tif");
    Gdal.run(
        folder,
        List.of(
            "ogr2ogr",
            "-a_srs",
            "EPSG:32631",
            "-nln",
            "parcels",
            "-dialect",
            "sqlite",
            "-sql",
            PARCELS,
            "parcels.shp.zip",
            ":memory:"));
    try (Catalog catalog = new Catalog()) {
      catalog.send(
          "PUT",
          catalog.rest() + "/datastores/parcels/file.shp",
          "application/zip",
          Files.readAllBytes(folder.resolve("parcels.shp.zip")));
      String parcels = catalog.workspace() + ":parcels";
      Call routes = Plain.single().layer("barriers", parcels);
      Call model =
          new Call("twinline:CostModel")
              .lines("rules", "features,action,value\n,set,1\np,multiply,2")
              .tiff("rasters", Plain.TIFF)
              .layer("features", parcels)
              .literal("names", "c,p");

      assertThat(host.post(routes.document(Plain.REPORT)).failure())
          .contains("barriers has", LIMIT);
      assertThat(host.post(model.document(Plain.REPORT)).failure()).contains("layer p has", LIMIT);

      routes
          .tiff("cost", Files.readAllBytes(folder.resolve("aside.tif")))
          .wkt("start", "POINT(601000 500)")
          .wkt("end", "POINT(601000 3500)");
      assertThat(host.post(routes.document(Plain.REPORT)).output("report"))
          .contains("\"barrier_features\": 500001");
    }
  }

  @Test
  void rastersThatEachFillTheLimitTakeTurnsUntilTheyAreEncoded() {
    String request = fillingTheLimit(10_000, call -> call.raw("cost", "image/tiff"));

    List<CompletableFuture<String>> types =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> host.post(request).header("Content-Type"),
                        task -> new Thread(task).start()))
            .toList();

    assertThat(types).extracting(CompletableFuture::join).containsOnly("image/tiff");
  }

  @Test
  void aRasterWithinTheResponseCountsWithItsBase64() {
    String request = fillingTheLimit(5400, call -> call.document(Call.output("cost", "")));

    assertThat(host.post(request).text().contains("ProcessSucceeded")).isTrue();
  }

  /** Only the work would find that the rules leave no cell open. */
  @Test
  void aModelTooLargeForTheResponseIsRefusedBeforeItsRulesRun() {
    Call model =
        new Call("twinline:CostModel")
            .lines("rules", "action,value\nset,1\nblock,")
            .tiff("rasters", Plain.TIFF)
            .literal("names", "c")
            .literal("cellSize", "0.7");

    assertThat(host.post(model.document(Call.output("cost", ""))).failure())
        .contains(LIMIT, "RawDataOutput");
  }

  /** Returns a request for a raster that just fits, as judged by the refusal of a larger one. */
  private String fillingTheLimit(int tooManyCells, Function<Call, String> form) {
    String refusal = host.post(form.apply(surface(tooManyCells))).failure();
    double share = 0.97 * megabytes(refusal, "limit is") / megabytes(refusal, "needs about");
    return form.apply(surface((int) (tooManyCells * Math.sqrt(share))));
  }

  private static int megabytes(String refusal, String after) {
    return Integer.parseInt(refusal.replaceFirst("(?s).*" + after + " (\\d+) MB.*", "$1"));
  }

  /** Returns a request for a square raster with so many cells of 10 m along a side. */
  private static Call surface(int cells) {
    return new Call("twinline:CostSurface")
        .literal("cellSize", "10")
        .literal("crs", "EPSG:32631")
        .complex(
            "points",
            Call.JSON,
            Plain.collection(
                Plain.point(450_000, 0), Plain.point(450_000 + 10 * cells, 10 * cells)));
  }
}
