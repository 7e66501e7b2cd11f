package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the browser test in {@code map_tour.py}. */
class MapPageContractTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String PROBE =
      "import selenium, shutil; assert shutil.which('chromium') and shutil.which('chromedriver')";

  @Test
  @Timeout(400)
  void plansRoutesInChromium(@TempDir Path folder) throws IOException, InterruptedException {
    assumeTrue(
        "true".equals(System.getenv("CI"))
            || (Files.isExecutable(Path.of(PYTHON))
                && new ProcessBuilder(PYTHON, "-c", PROBE).start().waitFor() == 0),
        "Install Debian's chromium, chromium-driver and python3-selenium to run this test.");
    boolean embedded = System.getProperty(Host.GEOSERVER, "").isEmpty();
    String page = embedded ? "/" : "/www/twinline/index.html";
    assumeTrue(
        embedded || Host.underTest().get(page).text().contains("<h1>Twinline"),
        "This GeoServer lacks the map page. Add it with config/install.sh --data-dir.");

    Files.write(folder.resolve("plain.tif"), Plain.TIFF);
    Path log = folder.resolve("log");
    Path shots = Path.of(System.getProperty("twinline.screenshots", folder.toString()));
    Process tour =
        new ProcessBuilder(
                PYTHON,
                "-B",
                "src/test/python/map_tour.py",
                Host.underTest().url() + page,
                folder.toString(),
                shots.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(tour.waitFor()).as(Files.readString(log)).isZero();
    } finally {
      tour.descendants().forEach(ProcessHandle::destroy);
      tour.destroy();
    }
  }
}
