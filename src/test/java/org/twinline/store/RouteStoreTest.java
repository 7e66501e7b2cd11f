package org.twinline.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.process.Processors;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.LineString;
import org.twinline.gis.Coverages;
import org.twinline.process.Operations;

class RouteStoreTest {
  private final GridCoverage2D cost = Coverages.utm((col, row) -> 1 + row / 10.0);
  private final Map<String, Object> settings = Coverages.inputs(cost);
  private Path file;
  private DataStore store;
  private SimpleFeatureSource routes;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    file = folder.resolve("my cost.tif");
    write(cost);
    settings.remove("cost");
    settings.put("width", "40");
    settings.put("cost url", file.toUri().toString());
    store = DataStoreFinder.getDataStore(settings);
    routes = store.getFeatureSource("routes");
  }

  @AfterEach
  void close() {
    store.dispose();
  }

  @Test
  void keepsTheSettingNamesThatUsersHaveStored() {
    String names =
        "cost url,start,end,separation,routes,terminalRadius,costPer,method,gridSize,moves,"
            + "straighten,width,band,crs,namespace";

    assertThat(new RouteStoreFactory().getParametersInfo())
        .extracting(setting -> setting.key)
        .contains(names.split(","));
  }

  @ParameterizedTest
  @ValueSource(strings = {"routes", "corridors"})
  void servesWhatTheProcessReturns(String layer) throws IOException {
    Map<String, Object> inputs =
        Coverages.inputs(cost, "routes", "3", "end", "303750,4602050", "width", "40");
    var expected =
        (SimpleFeatureCollection)
            Processors.createProcess(Operations.CORRIDORS).execute(inputs, null).get(layer);
    Query query = query("ROUTES", "3", "END", "303750 4602050");
    query.setTypeName(layer);
    SimpleFeatureCollection served = store.getFeatureSource(layer).getFeatures(query);

    assertThat(columns(served.getSchema())).isEqualTo(columns(expected.getSchema()));
    assertThat(attributes(served)).hasSize(3).isEqualTo(attributes(expected));
  }

  @Test
  void filtersPagesAndReprojects() throws IOException {
    var filters = CommonFactoryFinder.getFilterFactory();
    Query query = query("ROUTES", "3");
    query.setFilter(filters.equals(filters.property("role"), filters.literal("backup")));
    assertThat(routes.getCount(query)).isEqualTo(2);
    query.setStartIndex(1);
    query.setMaxFeatures(5);
    query.setCoordinateSystemReproject(Coverages.crs("EPSG:4326"));

    List<SimpleFeature> page = DataUtilities.list(routes.getFeatures(query));

    assertThat(page).extracting(SimpleFeature::getID).containsExactly("routes.3");
    assertThat(routes.getCount(query)).isEqualTo(1);
    assertThat(line(page.get(0)).getCoordinateN(0).x).isCloseTo(-71.39, within(0.01));
    assertThat(routes.getBounds(query).getMaxY())
        .isCloseTo(page.get(0).getBounds().getMaxY(), within(0.001));
  }

  @Test
  void theLayerSpansTheRasterWithoutASolve() throws IOException {
    Files.delete(file);

    assertThat(routes.getBounds().getMinX()).isEqualTo(300_000);
    assertThat(routes.getBounds().getMaxY()).isEqualTo(4_603_000);
    assertThatThrownBy(() -> routes.getCount(Query.ALL))
        .hasMessage("The cost raster my cost.tif is missing or may not be read.");
  }

  @Test
  void solvesOnceUntilTheFileChanges() throws IOException {
    RouteStore cached = (RouteStore) store;
    List<SimpleFeature> before = cached.features("routes", query());
    assertThat(cached.features("routes", query("START", "300250 4601550", "WMS_WIDTH", "256")))
        .isSameAs(before);

    write(Coverages.utm((col, row) -> 2 * (1 + row / 10.0)));

    assertThat((Double) cached.features("routes", query()).get(0).getAttribute("total_cost"))
        .isCloseTo(2 * (Double) before.get(0).getAttribute("total_cost"), within(1e-3));
  }

  @Test
  void aReaderCannotSpoilTheCache() throws IOException {
    line(DataUtilities.first(routes.getFeatures())).getCoordinateN(0).x = 0;

    assertThat(line(DataUtilities.first(routes.getFeatures())).getCoordinateN(0).x)
        .isEqualTo(300_250);
  }

  @Test
  void aDisposedStoreStopsSolving() {
    store.dispose();

    assertThatThrownBy(() -> ((RouteStore) store).features("routes", query()))
        .hasMessageContaining("cancelled");
  }

  @ParameterizedTest
  @CsvSource({
    "COST URL, file:other.tif, viewparams has no “COST URL”",
    "COST, other.tif, viewparams has no “COST”",
    "METHOD, exact, viewparams has no “METHOD”",
    "ROUTES, 2.5, routes “2.5” is not a whole number",
    "SEPARATION, far, separation “far” is not a length",
    "START, 300250, start “300250” is not a point",
    "START, 300250 4601550|, start “” is not a point",
    "END, 1 2, is off the raster"
  })
  void aBadViewParamIsAnError(String name, String value, String message) {
    assertThatThrownBy(() -> routes.getCount(query(name, value)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "costper, km, costper is not a setting",
    "costPer, mile, is not one of",
    "start, '', start is required",
    "cost url, ftp:cost.tif, must name a local file",
    "cost url, file:pom.xml, pom.xml is not a GeoTIFF or an ASCII grid"
  })
  void aBadSettingKeepsTheStoreFromOpening(String name, String value, String message) {
    Map<String, Object> faulty = new HashMap<>(settings);
    faulty.put(name, value);

    assertThatThrownBy(() -> new RouteStoreFactory().createDataStore(faulty))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  private void write(GridCoverage2D coverage) throws IOException {
    Path part = file.resolveSibling("part.tif");
    GeoTiffWriter writer = new GeoTiffWriter(part.toFile());
    writer.write(coverage, new GeneralParameterValue[0]);
    writer.dispose();
    Files.move(part, file, StandardCopyOption.REPLACE_EXISTING);
  }

  private static Query query(String... namesAndValues) {
    Map<String, String> viewParams = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      viewParams.put(namesAndValues[i], namesAndValues[i + 1]);
    }
    Query query = new Query("routes");
    query.setHints(new Hints(Hints.VIRTUAL_TABLE_PARAMETERS, viewParams));
    return query;
  }

  private static List<String> columns(SimpleFeatureType type) {
    return type.getAttributeDescriptors().stream()
        .map(column -> column.getLocalName() + ":" + column.getType().getBinding())
        .toList();
  }

  private static List<List<Object>> attributes(SimpleFeatureCollection features) {
    return DataUtilities.list(features).stream().map(SimpleFeature::getAttributes).toList();
  }

  private static LineString line(SimpleFeature route) {
    return (LineString) route.getDefaultGeometry();
  }

  @Test
  void takesExistingLinesSharedPointsAndBends() throws IOException {
    settings.putAll(
        Map.of(
            "routes",
            "1",
            "existing",
            "LINESTRING (302000 4600000, 302000 4603000)",
            "existingSeparation",
            "200",
            "shared",
            "302000 4600400",
            "turnCost",
            "70",
            "maxTurn",
            "80",
            "minLeg",
            "300"));
    store.dispose();
    store = DataStoreFinder.getDataStore(settings);

    SimpleFeature route = DataUtilities.first(store.getFeatureSource("routes").getFeatures());

    assertThat(line(route).getEnvelopeInternal().getMinY()).isLessThan(4_600_950);
    assertThat((Double) route.getAttribute("turn_cost"))
        .isEqualTo(70.0 * (Integer) route.getAttribute("turns"))
        .isPositive();
    settings.put("existing", "LINESTRING (302000 4600000, 302000 4603000) LINESTRING (0 0, 1 1)");
    assertThatThrownBy(() -> new RouteStoreFactory().createDataStore(settings))
        .hasMessageContaining("one WKT");
  }
}
