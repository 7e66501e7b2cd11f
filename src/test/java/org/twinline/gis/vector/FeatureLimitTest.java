package org.twinline.gis.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.crs.ForceCoordinateSystemFeatureResults;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.process.Processors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.Monitor;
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

  @ParameterizedTest
  @CsvSource({"1, true", "2, true", "4, true", "5, false", "6, false"})
  void refusesAViewWithoutIdsThatALimitCutShort(int limit, boolean cut) throws Exception {
    // The first line is there twice, as two circuits on one set of towers are.
    SimpleFeatureType type = DataUtilities.createType("view", "geom:LineString");
    List<SimpleFeature> rows =
        IntStream.of(1, 1, 2, 3, 4)
            .mapToObj(x -> DataUtilities.createFeature(type, "row=LINESTRING (0 0, " + x + " 1)"))
            .toList();
    var view = new View(type, rows, limit);
    Supplier<List<Layer>> read = () -> new LayerReader(Monitor.NONE).read("crossings", view);

    if (cut) {
      assertThatThrownBy(read::get).hasMessageContaining("crossings was cut short at " + limit);
    } else {
      assertThat(read.get().get(0).features()).hasSize(5);
    }
  }

  /**
   * Like an SQL view with no identifier, it limits after it filters, and makes up IDs each time.
   */
  private static final class View extends BaseSimpleFeatureCollection {
    private final List<SimpleFeature> rows;
    private final int limit;

    View(SimpleFeatureType type, List<SimpleFeature> rows, int limit) {
      super(type);
      this.rows = rows;
      this.limit = limit;
    }

    @Override
    public SimpleFeatureIterator features() {
      return new ListFeatureCollection(
              getSchema(),
              rows.stream()
                  .limit(limit)
                  .map(
                      row ->
                          SimpleFeatureBuilder.build(
                              getSchema(), row.getAttributes(), UUID.randomUUID().toString()))
                  .toList())
          .features();
    }

    @Override
    public SimpleFeatureCollection subCollection(Filter filter) {
      return new View(getSchema(), rows.stream().filter(filter::evaluate).toList(), limit);
    }
  }
}
