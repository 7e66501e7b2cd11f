package org.twinline.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.geotools.api.data.DataAccessFactory;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Parameter;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.data.DataUtilities;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.twinline.app.io.GeoTiffOutput;
import org.twinline.gis.Coverages;
import org.twinline.gis.RoutingInputs;

/** What GeoServer's web interface, sandbox and security rely on. */
class AdministrationTest {
  private final RouteStoreFactory factory = new RouteStoreFactory();
  @TempDir private Path folder;

  @Test
  void theFormMaySortEveryListOfOptions() {
    List<List<?>> options =
        Arrays.stream(factory.getParametersInfo())
            .filter(setting -> setting.metadata != null)
            .<List<?>>map(setting -> (List<?>) setting.metadata.get(Parameter.OPTIONS))
            .filter(Objects::nonNull)
            .toList();

    options.forEach(list -> list.sort(null));

    assertThat(options)
        .hasSize(4)
        .allSatisfy(list -> assertThat(list.stream().map(Object::toString)).isSorted());
    assertThat(RoutingInputs.all())
        .anyMatch(
            input -> List.of("m", "km", "cell").equals(input.metadata.get(Parameter.OPTIONS)));
  }

  @Test
  void theFormBeginsWithWhatIsNeededAndKeepsRelatedSettingsTogether() {
    assertThat(Arrays.stream(factory.getParametersInfo()).map(setting -> setting.key))
        .startsWith("cost url", "costPer", "start", "end")
        .containsSequence("existing url", "existing", "existingSeparation", "closeCost")
        .containsSequence("crossings url", "crossings", "crossingCost", "crossingAngle")
        .endsWith("crs", "namespace");
  }

  @Test
  void everySettingOfOurOwnHasALabelThatBeginsWithItsName() throws IOException {
    Properties labels = new Properties();
    try (InputStream in = getClass().getResourceAsStream("/GeoServerApplication.properties")) {
      labels.load(in);
    }

    assertThat(Arrays.stream(factory.getParametersInfo()).map(setting -> setting.key))
        .filteredOn(key -> !List.of("crs", "namespace").contains(key))
        .hasSize(labels.size())
        .allSatisfy(key -> assertThat(labels.getProperty(key)).startsWith(key + ": "));
  }

  @Test
  void theSandboxIsShownTheFileThatIsOpened() throws IOException {
    Path cost = write("my cost.tif");
    DataAccessFactory.Param setting = factory.getParametersInfo()[0];

    assertThat(setting.getType()).isEqualTo(File.class);
    for (Object value :
        List.of(
            cost.toString(),
            " " + cost,
            "file:" + cost,
            "file://" + cost,
            cost.toUri().toString(),
            cost.toUri().toURL(),
            cost.toFile())) {
      assertThat(setting.lookUp(settings(value))).isEqualTo(cost.toFile());
      factory.createDataStore(settings(value)).dispose();
    }
  }

  @Test
  void theSandboxIsShownEveryLayerThatIsSet() throws IOException {
    List<DataAccessFactory.Param> layers =
        Arrays.stream(factory.getParametersInfo())
            .filter(setting -> setting.key.endsWith(" url") && !setting.required)
            .toList();

    assertThat(layers).hasSize(3);
    for (DataAccessFactory.Param setting : layers) {
      assertThat(setting.getType()).isEqualTo(File.class);
      assertThat(setting.lookUp(Map.of(setting.key, folder.toUri().toString())))
          .isEqualTo(folder.toFile());
      assertThat(setting.lookUp(Map.of(setting.key, " "))).isNull();
    }
  }

  @Test
  void theDemoStoreKeepsItsNamespaceWhenItIsPutAgain() {
    assertThat(Path.of("config/store.xml")).content().contains("<entry key=\"namespace\">");
  }

  @Test
  void fixedTerminalsRefuseOnlyTheTerminals() throws IOException {
    Map<String, Object> settings = settings(write("cost.tif"));
    settings.put("fixedTerminals", true);
    DataStore store = factory.createDataStore(settings);
    SimpleFeatureSource routes = store.getFeatureSource("routes");

    assertThat(routes.getCount(query("ROUTES", "1"))).isOne();
    for (String name : List.of("START", "end")) {
      assertThatThrownBy(() -> routes.getCount(query(name, "301250 4601550")))
          .hasMessageContaining("terminals are fixed");
    }
    store.dispose();
  }

  @Test
  void aMosaicIsCalledAMosaic() {
    assertThatThrownBy(() -> factory.createDataStore(settings(folder)))
        .hasMessageContainingAll("mosaic", "gdalbuildvrt")
        .hasMessageNotContaining(folder.toString());
  }

  @Test
  void aNewSideFileIsNoticed() throws IOException {
    DataStore store = factory.createDataStore(settings(write("cost.tif")));
    SimpleFeatureSource routes = store.getFeatureSource("routes");
    double before = (Double) DataUtilities.first(routes.getFeatures()).getAttribute("total_cost");

    Files.writeString(
        folder.resolve("cost.tif.aux.xml"),
        "<PAMDataset><PAMRasterBand band='1'><Scale>2</Scale></PAMRasterBand></PAMDataset>");

    assertThat((Double) DataUtilities.first(routes.getFeatures()).getAttribute("total_cost"))
        .isCloseTo(2 * before, withinPercentage(0.01));
    store.dispose();
  }

  private Path write(String name) throws IOException {
    return Files.write(folder.resolve(name), GeoTiffOutput.bytes(Coverages.utm((col, row) -> 1)));
  }

  private static Map<String, Object> settings(Object cost) {
    return new HashMap<>(
        Map.of(
            "cost url",
            cost,
            "start",
            "300250,4601550",
            "end",
            "303750,4601550",
            "separation",
            "500"));
  }

  private static Query query(String name, String value) {
    Query query = new Query("routes");
    query.setHints(new Hints(Hints.VIRTUAL_TABLE_PARAMETERS, Map.of(name, value)));
    return query;
  }
}
