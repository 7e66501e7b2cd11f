package org.twinline.gis.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.twinline.Monitor;
import org.twinline.gis.CostModelInputs;
import org.twinline.gis.CostModelJob;
import org.twinline.gis.Coverages;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.RoutingJob;
import org.twinline.routing.Budget;

/** Each layer here begins with thousands of features far from the raster, as a country's does. */
class VicinityFilterTest {
  private static final int MANY = 5000;
  private static final String UTM = "EPSG:32619";
  private static final String FAR_LINE = "LINESTRING(400000 4700000, 400100 4700000)";
  private static final String FAR_POINT = "POINT(400000 4700000)";
  private static final String WALL = "LINESTRING(302050 4600500, 302050 4602500)";

  private final GridCoverage2D raster = Coverages.utm((col, row) -> 1);
  private final List<String> held = new ArrayList<>();
  private final Monitor monitor =
      new Monitor() {
        @Override
        public void checkpoint() {}

        @Override
        public void progress(String task, double fraction) {}

        @Override
        public void hold(String input, long bytes) {
          held.add(input);
        }
      };

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        UTM + "|" + FAR_LINE + "|" + WALL,
        "EPSG:4326|LINESTRING(10 50, 11 50)|LINESTRING(-71.374 41.533, -71.374 41.55)",
        "EPSG:4326|LINESTRING(10 50, 11 50)|LINESTRING(288.626 41.533, 288.626 41.55)"
      })
  void farBarriersAreCountedAndNotHeld(String crs, String far, String wall) {
    String alone = route("barriers", layer(crs, 0, far, wall));
    String among = route("barriers", layer(crs, MANY, far, wall));

    assertThat(cost(among)).isEqualTo(cost(alone)).isNotEqualTo(cost(route()));
    assertThat(among).containsPattern("barrier_features\": ?5001").contains("5,000 of 5,001");
    assertThat(held.size()).as("megabytes held").isLessThan(2);
  }

  @ParameterizedTest
  @CsvSource({
    "crossings, crossingCost, 'crossing_cost\": 10002'",
    "byFeatures, byAttribute, \"5001\""
  })
  void farLinesOfOtherInputsAreNotHeld(String input, String setting, String expected) {
    var roads = layer(UTM, MANY, FAR_LINE, "LINESTRING(302020 4500000, 302020 4700000)");

    assertThat(route(input, roads, setting, "price")).contains(expected);
    assertThat(held.size()).as("megabytes held").isLessThan(2);
  }

  @Test
  void aPointCountsAsFarOffTheRasterAsItsDistance() {
    var homes = layer(UTM, MANY, FAR_POINT, "POINT(302000 4620000)");

    assertThat(route("byFeatures", homes, "byAttribute", "price within 20km")).contains("\"5001\"");
    assertThat(held.size()).as("megabytes held").isLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "features,buffer,action,value\n,,set,1\np,10km,set,5\np,1m,add,1",
        "action,value\nset,\"1 + distance(p, 20km)\""
      })
  void aFeatureCountsAsFarOffTheGridAsARuleReaches(String rules) {
    String near = "POINT(302000 4611000)";

    assertThat(model(rules, layer(UTM, MANY, FAR_POINT, near)))
        .isEqualTo(model(rules, layer(UTM, 1, FAR_POINT, near)))
        .isNotEqualTo(model(rules, layer(UTM, 1, FAR_POINT, FAR_POINT)));
    assertThat(held.size()).as("megabytes held").isLessThan(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "barriers|LINESTRING(NaN NaN, NaN NaN)|feature 5001 has a damaged shape",
        "barriers|LINESTRING(179 41.54, -179 41.54)|spans more than half the world",
        "barriers|LINESTRING(10 50, 11 50)|none touches the raster",
        "crossings|POLYGON((10 50, 11 50, 11 51, 10 50))|must hold only lines"
      })
  void aRefusalDoesNotDependOnThePlaceInTheLayer(String input, String last, String message) {
    var layer = layer("EPSG:4326", MANY, "LINESTRING(10 50, 11 50)", last);

    assertThatThrownBy(() -> route(input, layer)).hasMessageContaining(message);
  }

  private String route(Object... namesAndValues) {
    return RoutingJob.of(inputs(RoutingInputs.all(), Coverages.inputs(raster, namesAndValues)))
        .outputs(Budget.standard(), monitor)
        .json();
  }

  private static String cost(String report) {
    return report.replaceFirst("(?s).*?\"total_cost\": ?([\\d.]+).*", "$1");
  }

  private float[] model(String rules, SimpleFeatureCollection features) {
    Map<String, Object> given =
        Map.of("rules", rules, "rasters", raster, "features", features, "names", "a,p");
    return CostModelJob.run(inputs(CostModelInputs.all(), given), monitor)
        .cost()
        .getRenderedImage()
        .getData()
        .getSamples(0, 0, 40, 30, 0, (float[]) null);
  }

  private Inputs inputs(List<Parameter<?>> parameters, Map<String, Object> given) {
    return Inputs.of(parameters, given).watchedBy(monitor);
  }

  /** Returns so many copies of one shape and then another, each priced at its place from 1. */
  static SimpleFeatureCollection layer(String crs, int copies, String far, String last) {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.setName("country");
    type.add("the_geom", Geometry.class, Coverages.crs(crs));
    type.add("price", Integer.class);
    ListFeatureCollection layer = new ListFeatureCollection(type.buildFeatureType());
    List<Geometry> shapes = new ArrayList<>(Collections.nCopies(copies, shape(far)));
    shapes.add(shape(last));
    for (int i = 1; i <= shapes.size(); i++) {
      layer.add(
          SimpleFeatureBuilder.build(
              layer.getSchema(), new Object[] {shapes.get(i - 1), i}, "country." + i));
    }
    return layer;
  }

  private static Geometry shape(String wkt) {
    try {
      return new WKTReader().read(wkt);
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
