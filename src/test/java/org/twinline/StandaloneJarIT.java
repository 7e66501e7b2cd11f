package org.twinline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.report.Version;

/** The packaged jars, as whoever ships them gets them. */
class StandaloneJarIT {
  private static final String STEM =
      System.getProperty("twinline.qgis.zip", "").replace("-qgis-standalone.zip", "");

  private static String text(String ending, String entry) throws IOException {
    try (ZipFile jar = new ZipFile(STEM + ending)) {
      assertThat(jar.getEntry(entry)).as(entry).isNotNull();
      return new String(jar.getInputStream(jar.getEntry(entry)).readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {".jar", "-standalone.jar"})
  void aJarHoldsOurLicence(String ending) throws IOException {
    assertThat(text(ending, "META-INF/LICENSE")).isEqualTo(Files.readString(Path.of("LICENSE")));
  }

  @Test
  void thePluginJarNamesItsVersion() throws IOException {
    assertThat(text(".jar", "META-INF/MANIFEST.MF"))
        .contains("Implementation-Version: " + Version.NUMBER);
  }

  @Test
  void thePluginZipHoldsTheJarItsLicenceAndAReadme() throws IOException {
    try (ZipFile zip = new ZipFile(STEM + "-plugin.zip")) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .containsExactlyInAnyOrder(
              "twinline-" + Version.NUMBER + ".jar", "twinline-LICENSE.txt", "twinline-README.txt");
    }
    assertThat(text("-plugin.zip", "twinline-README.txt")).startsWith("Twinline " + Version.NUMBER);
  }

  @Test
  void theNoticesNameTheLibrariesAndTheirLicencesAreThere() throws IOException {
    assertThat(text("-standalone.jar", "META-INF/THIRD-PARTY.txt"))
        .contains("org.xerial:sqlite-jdbc:", "javadbf", "Java Advanced Imaging")
        .doesNotContain("junit");
    assertThat(text("-standalone.jar", "META-INF/licenses/LGPL-2.1.txt")).contains("Version 2.1");
    try (ZipFile jar = new ZipFile(STEM + "-standalone.jar")) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .anyMatch(name -> name.matches("META-INF/licenses/commons-csv-.*/NOTICE.txt"))
          .noneMatch(name -> name.matches("jj2000/.*|.*\\.shp"));
    }
  }

  @Test
  void theSmallQgisZipHoldsTheChecksumOfTheEngine() throws IOException {
    assertThat(text("-qgis.zip", "twinline/metadata.txt"))
        .contains(
            "sha256=" + Provenance.sha256(Files.readAllBytes(Path.of(STEM + "-standalone.jar"))))
        .doesNotContain("${");
  }
}
