package org.twinline.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.twinline.gis.Coverages;

class EmbeddingTest {
  @Test
  void theExampleFindsTwoSeparatedRoutes() {
    var routes =
        Embedding.twoRoutes(Coverages.utm((col, row) -> 1), "300250,4601550", "303750,4601550");

    assertThat(DataUtilities.list(routes))
        .hasSize(2)
        .allMatch(route -> (Double) route.getAttribute("min_sep_m") > 499.999);
  }

  @Test
  void theManualShowsTheCompiledCode() throws IOException {
    String shown = Files.readString(Path.of("docs/embedding.md")).split("```(java)?\\R")[2];

    assertThat(shown).contains("twoRoutes");
    assertThat(Path.of("src/test/java/org/twinline/example/Embedding.java"))
        .content()
        .containsIgnoringWhitespaces(shown);
  }
}
