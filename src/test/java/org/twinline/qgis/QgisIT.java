package org.twinline.qgis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.twinline.app.server.WpsServer;
import org.twinline.process.TwinlineProcessFactory;

/** Runs the tests in src/test/qgis, which install the packaged plugin into a headless QGIS. */
class QgisIT {
  private static final String PYTHON = "/usr/bin/python3";

  @Test
  @Timeout(500)
  void thePluginWorksInQgis(@TempDir Path folder) throws IOException, InterruptedException {
    assumeTrue(
        "true".equals(System.getenv("CI")) || hasQgis(),
        PYTHON
            + " lacks QGIS or PyQt 6. Install Debian's qgis, python3-qgis and python3-pyqt6 to run this test.");
    String geoServer = System.getProperty("twinline.geoserver", "");
    Path log = folder.resolve("log");
    ProcessBuilder tests =
        new ProcessBuilder(PYTHON, "-B", "-m", "unittest", "discover", "-v", "-s", "src/test/qgis")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    try (WpsServer embedded =
        WpsServer.start(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            new TwinlineProcessFactory(),
            List.of(),
            Optional.empty())) {
      String url = geoServer.isEmpty() ? embedded.url().toString() : geoServer;
      tests.environment().put("TWINLINE_URL", url);
      tests.environment().put("TWINLINE_GEOSERVER", geoServer);
      tests.environment().put("TWINLINE_ADMIN", System.getProperty("twinline.admin", ""));
      tests.environment().put("TWINLINE_ZIP", zip().toString());
      Process python = tests.start();
      try {
        assertThat(python.waitFor()).as(Files.readString(log)).isZero();
      } finally {
        python.destroy();
      }
    }
    assertThat(Files.readString(log)).containsPattern("Ran [1-9]\\d* tests");
  }

  private static Path zip() {
    Path zip = Path.of(System.getProperty("twinline.qgis.zip", ""));
    assertThat(zip).as("The plugin's zip, which mvn verify builds and names").isRegularFile();
    return zip;
  }

  private static boolean hasQgis() throws IOException, InterruptedException {
    return Files.isExecutable(Path.of(PYTHON))
        && new ProcessBuilder(PYTHON, "-c", "import qgis.core, PyQt6").start().waitFor() == 0;
  }
}
