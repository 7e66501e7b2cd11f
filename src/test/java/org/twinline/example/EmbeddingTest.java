package org.twinline.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.twinline.gis.Coverages;
import org.twinline.process.RefusedException;
import org.twinline.process.RouteFinder;

class EmbeddingTest {
  private static final Point START =
      new GeometryFactory().createPoint(new Coordinate(300_250, 4_601_550));
  private static final Point END =
      new GeometryFactory().createPoint(new Coordinate(303_750, 4_601_550));

  @Test
  void theExampleFindsTwoSeparatedRoutes() {
    var routes =
        Embedding.twoRoutes(Coverages.utm((col, row) -> 1), "300250,4601550", "303750,4601550");

    assertThat(DataUtilities.list(routes))
        .hasSize(2)
        .allMatch(route -> (Double) route.getAttribute("min_sep_m") > 499.999);
  }

  @Test
  void theTypedExamplePrintsTheFiguresOfItsRoutes() {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    var routes =
        DataUtilities.list(
            Embedding.plan(
                Coverages.utm((col, row) -> 1), START, END, new PrintStream(printed, true, UTF_8)));

    assertThat(routes).hasSize(2);
    assertThat(printed.toString(UTF_8).lines())
        .containsExactly(
            "Total cost: " + Math.round((Double) routes.get(0).getAttribute("total_cost")),
            "Proven optimal: true",
            "Gap: 0.0%",
            "Apart: 500 m");
  }

  @Test
  void theTypedResultHasTheGapAndTheWarningsOfTheReport() {
    RouteFinder finder =
        RouteFinder.between(Coverages.utm((col, row) -> col + row == 0 ? -1 : 1), START, END)
            .separation(500);
    RouteFinder.Result result = finder.routes(3).with("method", "greedy").with("width", 20).solve();

    JsonObject report = JsonParser.parseString(result.json()).getAsJsonObject();
    assertThat(result.corridors().size()).isEqualTo(3);
    assertThat(result.optimal()).isFalse();
    assertThat(result.gapPercent()).hasValue(report.get("gap_pct").getAsDouble());
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("Negative cells"));
    assertThat(finder.solve().routes().size()).as("the first finder is unchanged").isEqualTo(2);
    assertThatThrownBy(finder.with("widht", 20)::solve)
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("widht");
  }

  @Test
  void theManualShowsTheCompiledCode() throws IOException {
    List<String> shown =
        Pattern.compile("(?s)```java\\R(.*?)```")
            .matcher(Files.readString(Path.of("docs/embedding.md")))
            .results()
            .map(block -> block.group(1))
            .toList();

    assertThat(shown).hasSize(2);
    assertThat(shown.get(0)).contains("RouteFinder");
    assertThat(shown.get(1)).contains("twoRoutes");
    assertThat(Path.of("src/test/java/org/twinline/example/Embedding.java"))
        .content()
        .containsIgnoringWhitespaces(shown.get(0), shown.get(1));
  }
}
