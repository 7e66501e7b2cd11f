package org.twinline.gis.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.gis.CostModelInputs;
import org.twinline.gis.CostModelJob;
import org.twinline.gis.Coverages;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.RoutingJob;
import org.twinline.routing.Budget;

/** The layers here fit a limit as they are read, and outgrow it in use. */
class HeapUseTest {
  private static final int LIMIT = 2 << 20;
  private static final String BURN = "features,action,value\n,set,1\np,set,2";

  private final GridCoverage2D raster = Coverages.utm((col, row) -> 1);
  private final SimpleFeatureCollection scribbles =
      VicinityFilterTest.layer(
          "EPSG:32619", 149, zigzag("302000 4602900", "302010 4602900"), "POINT EMPTY");
  private final Monitor limited =
      new Monitor() {
        private long held;

        @Override
        public void checkpoint() {}

        @Override
        public void progress(String task, double fraction) {}

        @Override
        public void hold(String input, long bytes) {
          held += bytes;
          if (held > LIMIT) {
            throw new LimitException(input + " is too large.");
          }
        }
      };

  @ParameterizedTest
  @CsvSource({
    "barriers, routes, 1, barriers",
    "existing, existingSeparation, 10m, existing",
    "crossings, crossingCost, 1, crossings",
    "byFeatures, byAttribute, price, by 1"
  })
  void theIndexOfALayerCounts(String input, String setting, String value, String name) {
    assertThatThrownBy(() -> route(input, scribbles, setting, value))
        .hasMessage(name + " is too large.");
  }

  @Test
  void aModelHasNoIndexToCountWithoutDistances() {
    assertThat(model(BURN, scribbles)).contains("\"p\"");
  }

  @Test
  void theIndexForDistancesCounts() {
    assertThatThrownBy(() -> model("action,value\nset,\"distance(p, 1km)\"", scribbles))
        .hasMessage("layer p is too large.");
  }

  @Test
  void theVerticesThatAReprojectionAddsCountBeforeTheyAreMade() {
    var degrees =
        VicinityFilterTest.layer(
            "EPSG:4326", 0, "POINT EMPTY", zigzag("-71.39 41.55", "-71.36 41.55"));

    assertThatThrownBy(() -> model(BURN, degrees)).hasMessage("layer p is too large.");
  }

  private void route(Object... namesAndValues) {
    RoutingJob.of(
            Inputs.of(RoutingInputs.all(), Coverages.inputs(raster, namesAndValues))
                .watchedBy(limited))
        .outputs(Budget.standard(), limited);
  }

  private String model(String rules, SimpleFeatureCollection layer) {
    Map<String, Object> given =
        Map.of("rules", rules, "rasters", raster, "features", layer, "names", "a,p");
    return CostModelJob.outputs(Inputs.of(CostModelInputs.all(), given).watchedBy(limited), limited)
        .json();
  }

  /** Returns a line of 100 vertices, to and fro between two points. */
  private static String zigzag(String from, String to) {
    return IntStream.range(0, 100)
        .mapToObj(i -> i % 2 == 0 ? from : to)
        .collect(Collectors.joining(", ", "LINESTRING(", ")"));
  }
}
