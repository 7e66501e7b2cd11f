package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.twinline.contract.ModuleContractTest.example;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.twinline.Gdal;

/**
 * Requests that lean on GeoServer's own layers and threads. They need the demo of
 * config/install.sh.
 */
@EnabledIfSystemProperty(
    named = Host.GEOSERVER,
    matches = ".+",
    disabledReason = "Needs a GeoServer: -Dtwinline.geoserver=URL")
class GuestContractTest {
  private static final Executor OWN_THREAD = task -> new Thread(task).start();

  private final Host host = Host.underTest();

  @Test
  void checksOfUnsolvedLayersDoNotWaitForEachOther() throws IOException {
    String check = example("check.xml");
    // A separation that no earlier run has left in the store's cache.
    long metres = 10_000 + System.currentTimeMillis() / 1000 % 5000;
    List<CompletableFuture<Reply>> replies =
        IntStream.range(0, 4)
            .mapToObj(i -> check.replace("separation:30km", "separation:" + metres + "." + i))
            .map(request -> CompletableFuture.supplyAsync(() -> host.post(request), OWN_THREAD))
            .toList();

    assertThat(replies)
        .allSatisfy(reply -> assertThat(reply.join().output("report")).contains("too_close"));
  }

  @Test
  void aScaledRasterIsWarnedOf() throws IOException {
    String whole = example("backup.xml");

    assertThat(host.post(whole).output("report")).doesNotContain("resampled");
    assertThat(
            host.post(whole.replace("twinline__cost", "twinline__cost&amp;scalefactor=0.5"))
                .output("report"))
        .contains("resampled");
  }

  @Test
  @EnabledIfSystemProperty(
      named = Catalog.ADMIN,
      matches = ".+:.+",
      disabledReason = "Writes to the catalog: -Dtwinline.admin=USER:PASSWORD")
  void anOverviewIsWarnedOf(@TempDir Path folder) throws IOException {
    Path raster = Files.write(folder.resolve("plain.tif"), Plain.tiff(64));
    Gdal.run(folder, "gdaladdo plain.tif 2 4");
    try (Catalog catalog = new Catalog()) {
      String id = catalog.publish(raster);
      Call whole = Plain.single().coverage("cost", id);
      Call overview =
          Plain.single().coverage("cost", id + "&scalefactor=0.25&overviewPolicy=NEAREST");

      assertThat(host.post(whole.document(Plain.REPORT)).output("report"))
          .doesNotContain("overview");
      assertThat(host.post(overview.document(Plain.REPORT)).output("report")).contains("overview");
    }
  }

  @Test
  @EnabledIfSystemProperty(
      named = Catalog.ADMIN,
      matches = ".+:.+",
      disabledReason = "Writes to the catalog: -Dtwinline.admin=USER:PASSWORD")
  void aStoreRoutesRoundTheBarriersOfAShapefile(@TempDir Path folder) throws IOException {
    Files.write(folder.resolve("cost.tif"), Plain.TIFF);
    Files.writeString(
        folder.resolve("wall.csv"), "WKT,id\n\"LINESTRING(499000 2000,501000 2000)\",1\n");
    Gdal.run(folder, "ogr2ogr -a_srs EPSG:32631 -select id wall.shp wall.csv");
    try (Catalog catalog = new Catalog()) {
      String data = "data/" + catalog.workspace() + "/";
      for (String file : List.of("cost.tif", "wall.shp", "wall.shx", "wall.dbf", "wall.prj")) {
        catalog.send(
            "PUT",
            "/rest/resource/" + data + file,
            "application/octet-stream",
            Files.readAllBytes(folder.resolve(file)));
      }
      String settings =
          "<entry key='cost url'>file:%1$scost.tif</entry><entry key='barriers url'>file:%1$swall.shp</entry>"
              + "<entry key='start'>500000 500</entry><entry key='end'>500000 3500</entry><entry key='routes'>1</entry>";
      catalog.post(
          catalog.rest() + "/datastores",
          "<dataStore><name>s</name><enabled>true</enabled><connectionParameters>"
              + settings.formatted(data)
              + "</connectionParameters></dataStore>");
      Reply published =
          catalog.post(
              catalog.rest() + "/datastores/s/featuretypes",
              "<featureType><name>routes</name><enabled>true</enabled></featureType>");
      assertThat(published.status()).as(published.text()).isEqualTo(201);

      JsonObject routes =
          host.get(
                  "/wfs?service=WFS&version=2.0.0&request=GetFeature&outputFormat=json&typeNames="
                      + catalog.workspace()
                      + ":routes")
              .json();

      assertThat(Plain.number(Plain.features(routes).get(0), "length_m"))
          .isGreaterThan(2 * Math.hypot(1000, 1500));
    }
  }
}
