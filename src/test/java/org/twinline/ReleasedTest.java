package org.twinline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.process.Processors;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.app.cli.Main;
import org.twinline.app.io.DemoLandscape;
import org.twinline.process.Operations;
import picocli.CommandLine;

/**
 * Holds what versions 0.1.0 to 0.3.0 released. The files in {@code released/} record it, and only a
 * release adds to them. The plan among them is opened by {@code map_plans.py}, and the QGIS model
 * and parameters by {@code test_released.py}.
 */
class ReleasedTest {
  private static final JsonObject NAMES =
      JsonParser.parseString(released("names.json")).getAsJsonObject();

  @Test
  void keepsEveryPublicMember() {
    List<String> members = released("api.txt").lines().toList();
    List<String> types = members.stream().map(line -> line.split(":")[0]).distinct().toList();

    assertThat(types).hasSizeGreaterThan(40);
    assertThat(membersOfPublic(types)).containsAll(members);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"datastore-installed.xml", "datastore-by-form.xml", "datastore-backup.xml"})
  void opensSavedStores(String file, @TempDir Path folder) throws IOException {
    Map<String, Object> settings = new HashMap<>();
    Pattern.compile("<entry key=\"([^\"]+)\">([^<]*)<")
        .matcher(released(file))
        .results()
        .forEach(entry -> settings.put(entry.group(1), entry.group(2)));
    // GeoServer resolves the saved path against its data directory.
    Path cost = Files.write(folder.resolve("cost.geotiff"), DemoLandscape.geoTiff());
    settings.put("cost url", cost.toUri().toString());

    DataStore store = DataStoreFinder.getDataStore(settings);
    try {
      var layer = store.getFeatureSource(savedLayer("nativeName"));
      assertThat(CRS.toSRS(layer.getSchema().getCoordinateReferenceSystem()))
          .isEqualTo(savedLayer("srs"));
      SimpleFeature route = DataUtilities.first(layer.getFeatures());
      double then = NAMES.getAsJsonObject("stores").get(file).getAsDouble();
      // The places of bends are not proven best, so a better search may save a little on them.
      double saving = settings.containsKey("maxTurn") ? 0.001 * then : 0;
      assertThat((Double) route.getAttribute("total_cost"))
          .isBetween(then - saving - 0.001, then + 0.001);
      assertThat(DataUtilities.attributeNames(route.getType()))
          .containsSubsequence(texts(NAMES.get("attributes")).toArray(String[]::new));
    } finally {
      store.dispose();
    }
  }

  /** The figures are those that 0.2.0 gave on the synthetic demo layers. */
  @Test
  void appliesASavedTableOfRules(@TempDir Path folder) throws IOException {
    Path rules = Files.writeString(folder.resolve("rules.csv"), released("rules.csv"));
    Path report = folder.resolve("report.json");
    String[] command = {
      "cost",
      "--rules=" + rules,
      "--layer=cover=" + Files.write(folder.resolve("cover.tif"), DemoLandscape.landCover()),
      "--layer=dem=" + Files.write(folder.resolve("dem.tif"), DemoLandscape.elevation()),
      "--layer=roads=src/main/resources/org/twinline/app/demo/roads.geojson",
      "--layer=parks=src/main/resources/org/twinline/app/demo/parks.geojson",
      "--out=" + folder.resolve("cost.tif"),
      "--report=" + report
    };

    succeed(command);
    JsonObject figures = JsonParser.parseString(Files.readString(report)).getAsJsonObject();
    assertThat(figures.getAsJsonArray("rules"))
        .map(row -> row.getAsJsonObject().get("cells").getAsInt())
        .containsExactly(75_884, 21_758, 7995, 5662, 2887, 317, 2944, 2018, 6596);
    assertThat(figures.get("least_cost").getAsDouble()).isEqualTo(720_000);
    assertThat(figures.get("most_cost").getAsDouble()).isEqualTo(10_631_250);
  }

  @Test
  void keepsTheFactoryThatGeoServerNamesInItsSettings() {
    assertThat(Processors.createProcessFactory(Operations.CORRIDORS).getClass().getName())
        .isEqualTo("org.twinline.process.TwinlineProcessFactory");
  }

  @Test
  void keepsTheKeysOfTheReport(@TempDir Path folder) throws IOException {
    Path report = folder.resolve("report.json");
    succeed(
        "route",
        "--cost=" + Files.write(folder.resolve("cost.tif"), DemoLandscape.geoTiff()),
        "--start=410500,6563500",
        "--end=430500,6543500",
        "--separation=3km",
        "--out=" + folder.resolve("routes.geojson"),
        "--report=" + report);

    assertThat(JsonParser.parseString(Files.readString(report)).getAsJsonObject().keySet())
        .containsAll(texts(NAMES.get("report")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "route",
        "tradeoff",
        "surface",
        "serve",
        "check",
        "cost",
        "info",
        "batch",
        "leeway"
      })
  void keepsTheFlags(String command) {
    String help = new CommandLine(Main.class).getSubcommands().get(command).getUsageMessage();

    assertThat(help.split("[\\s,=]+"))
        .containsAll(texts(NAMES.getAsJsonObject("flags").get(command)));
  }

  private static void succeed(String... command) {
    CommandLine twinline = new CommandLine(Main.class).setOut(new PrintWriter(new StringWriter()));
    assertThat(twinline.execute(command)).isZero();
  }

  /** Lists members as "type: signature", the way that javap prints them. */
  private static List<String> membersOfPublic(List<String> types) {
    String path = Monitor.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    String[] args =
        Stream.concat(Stream.of("-protected", "-cp", path), types.stream()).toArray(String[]::new);
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, args);
    return Pattern.compile("(?ms)^public [a-z ]*(?:class|interface) ([\\w.$]+)[^{]*\\{(.*?)^\\}")
        .matcher(text.toString())
        .results()
        .flatMap(type -> type.group(2).lines().map(line -> type.group(1) + ": " + line.strip()))
        .toList();
  }

  private static String savedLayer(String element) {
    return released("featuretype.xml").split("</?" + element + ">")[1];
  }

  private static List<String> texts(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  private static String released(String file) {
    try (InputStream in = ReleasedTest.class.getResourceAsStream("released/" + file)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
