package org.twinline.gis.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.data.crs.ForceCoordinateSystemFeatureResults;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Processors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.app.io.GeoTiffOutput;
import org.twinline.gis.Coverages;
import org.twinline.process.Operations;
import org.twinline.store.RouteStoreFactory;

/** A WFS feature limit reaches a process as a query's maximum, as here on a store's layer. */
class FeatureLimitTest {
  @ParameterizedTest
  @CsvSource({"1, false, true", "2, true, true", "3, true, false", "4, false, false"})
  void refusesBarriersThatALimitCutShort(
      int limit, boolean declared, boolean cut, @TempDir Path folder) throws Exception {
    Path cost =
        Files.write(
            folder.resolve("cost.tif"), GeoTiffOutput.bytes(Coverages.utm((col, row) -> 1)));
    DataStore store =
        new RouteStoreFactory()
            .createDataStore(
                Map.of(
                    "cost url",
                    cost,
                    "start",
                    "300250,4602650",
                    "end",
                    "303750,4602650",
                    "separation",
                    "200",
                    "routes",
                    "3",
                    "terminalRadius",
                    "500"));
    Query query = new Query("routes");
    query.setMaxFeatures(limit);
    SimpleFeatureCollection layer = store.getFeatureSource("routes").getFeatures(query);
    Object barriers =
        declared
            ? new ForceCoordinateSystemFeatureResults(layer, Coverages.crs("EPSG:26919"))
            : layer;
    Map<String, Object> inputs =
        Coverages.inputs(Coverages.utm((col, row) -> 1), "barriers", barriers);
    Supplier<Object> report =
        () -> Processors.createProcess(Operations.CORRIDORS).execute(inputs, null).get("report");

    if (cut) {
      assertThatThrownBy(report::get)
          .hasMessageContaining("barriers was cut short at " + limit + " features");
    } else {
      assertThat(report.get().toString()).contains("\"barrier_features\": 3,");
    }
    store.dispose();
  }
}
