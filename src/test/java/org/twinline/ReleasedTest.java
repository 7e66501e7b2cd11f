package org.twinline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.app.cli.Main;
import org.twinline.app.io.DemoLandscape;
import org.twinline.gis.Coverages;
import org.twinline.process.Operations;
import picocli.CommandLine;

/**
 * Holds what version 0.1.0 released. The files in {@code released/} record it, and never change.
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
  @ValueSource(strings = {"datastore-installed.xml", "datastore-by-form.xml"})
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
      SimpleFeature route = DataUtilities.first(store.getFeatureSource("routes").getFeatures());
      assertThat((Double) route.getAttribute("total_cost"))
          .isCloseTo(NAMES.getAsJsonObject("stores").get(file).getAsDouble(), within(0.001));
      assertThat(DataUtilities.attributeNames(route.getType()))
          .containsSubsequence(texts(NAMES.get("attributes")).toArray(String[]::new));
    } finally {
      store.dispose();
    }
  }

  @Test
  void keepsTheKeysOfTheReport() {
    Map<String, Object> inputs = Coverages.inputs(Coverages.utm((col, row) -> 1));
    Object report =
        Processors.createProcess(Operations.CORRIDORS).execute(inputs, null).get("report");

    assertThat(JsonParser.parseString((String) report).getAsJsonObject().keySet())
        .containsAll(texts(NAMES.get("report")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo", "route", "tradeoff", "surface", "serve"})
  void keepsTheFlags(String command) {
    String help = new CommandLine(Main.class).getSubcommands().get(command).getUsageMessage();

    assertThat(help.split("[\\s,=]+"))
        .containsAll(texts(NAMES.getAsJsonObject("flags").get(command)));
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
