package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the browser tests in {@code src/test/python}. */
class MapPageContractTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String PAGE = "/www/twinline/index.html";
  private static final boolean EMBEDDED = System.getProperty(Host.GEOSERVER, "").isEmpty();
  private static final String PROBE =
      "import selenium, shutil; assert shutil.which('chromium') and shutil.which('chromedriver')";

  @Test
  @Timeout(400)
  void plansRoutesInChromium(@TempDir Path folder) throws IOException, InterruptedException {
    visit("map_tour.py", Host.underTest().url() + (EMBEDDED ? "/" : PAGE), folder);
  }

  /** Without a GeoServer, the script puts a mock of one in front of the embedded server. */
  @Test
  @Timeout(400)
  void usesAndPublishesLayers(@TempDir Path folder) throws IOException, InterruptedException {
    String admin = EMBEDDED ? "" : System.getProperty(Catalog.ADMIN, "");
    assumeTrue(EMBEDDED || !admin.isEmpty(), "Give -Dtwinline.admin=USER:PASSWORD.");
    visit("map_published.py", Host.underTest().url(), folder, admin);
  }

  private static void visit(String script, String url, Path folder, String... more)
      throws IOException, InterruptedException {
    assumeTrue(
        "true".equals(System.getenv("CI"))
            || (Files.isExecutable(Path.of(PYTHON))
                && new ProcessBuilder(PYTHON, "-c", PROBE).start().waitFor() == 0),
        "Install Debian's chromium, chromium-driver and python3-selenium to run this test.");
    assumeTrue(
        EMBEDDED || Host.underTest().get(PAGE).text().contains("<h1>Twinline"),
        "This GeoServer lacks the map page. Add it with config/install.sh --data-dir.");

    Files.write(folder.resolve("plain.tif"), Plain.TIFF);
    Path log = folder.resolve("log");
    Path shots = Path.of(System.getProperty("twinline.screenshots", folder.toString()));
    List<String> command = new ArrayList<>(List.of(PYTHON, "-B", "src/test/python/" + script, url));
    command.addAll(List.of(folder.toString(), shots.toString()));
    command.addAll(List.of(more));
    Process tour =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(tour.waitFor()).as(Files.readString(log)).isZero();
    } finally {
      tour.descendants().forEach(ProcessHandle::destroy);
      tour.destroy();
    }
  }
}
