package org.twinline.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.document.ExtraOutput;
import org.twinline.document.ExtraOutputs;
import org.twinline.document.study.Labels;
import org.twinline.gis.Crss;
import org.twinline.gis.Inputs;

/** The study, the picture and the record, for callers in Java. */
class ExtraOutputsTest {
  /** Has the methods of GeoServer's interface of that name. */
  public interface RawData {
    InputStream getInputStream();

    String getFileExtension();
  }

  private static final Point START =
      new GeometryFactory().createPoint(new Coordinate(500_150, 150));
  private static final Point END = new GeometryFactory().createPoint(new Coordinate(500_850, 850));

  private final GridCoverage2D cost = plain();

  private static GridCoverage2D plain() {
    float[][] costs = new float[10][10];
    Arrays.stream(costs).forEach(row -> Arrays.fill(row, 1));
    return new GridCoverageFactory()
        .create(
            "plain",
            costs,
            new ReferencedEnvelope(500_000, 501_000, 0, 1000, Crss.parse("crs", "EPSG:32631")));
  }

  @Test
  void theRouteFinderMakesOnlyWhatIsAskedFor() {
    RouteFinder finder = RouteFinder.between(cost, START, END).routes(1);
    RouteFinder.Result result = finder.alsoMaking("study", "inputs").with("title", "North").solve();

    assertThat(result.study().orElseThrow()).contains("<h1>North</h1>");
    assertThat(result.inputs().orElseThrow()).contains("the raster plain", "POINT (500150 150)");
    assertThat(result.picture()).isEmpty();
    assertThat(finder.solve().study()).isEmpty();
    assertThatThrownBy(finder.alsoMaking("map")::solve)
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("no output", "map");
  }

  @Test
  void aProcessGivesTheOutputsThatAreNamed() {
    Map<String, Object> outputs =
        Processors.createProcess(Operations.CORRIDORS)
            .execute(
                Map.of(
                    "cost",
                    cost,
                    "start",
                    START,
                    "end",
                    END,
                    "routes",
                    1,
                    TwinlineProcessFactory.OUTPUTS,
                    List.of("picture", "report")),
                null);

    assertThat(outputs.keySet()).containsExactly("picture", "report");
    assertThat(new String((byte[]) outputs.get("picture"), 1, 3, UTF_8)).isEqualTo("PNG");
  }

  @Test
  void aLimitWithNoRoomForDrawingRefusesBeforeTheJob() {
    Monitor small =
        new Monitor() {
          @Override
          public void checkpoint() {}

          @Override
          public void progress(String task, double fraction) {}

          @Override
          public void reserve(long bytes) {
            if (bytes > 10 << 20) {
              throw new LimitException("Too large.");
            }
          }
        };
    ExtraOutputs picture =
        new ExtraOutputs(Set.of(ExtraOutput.PICTURE), ExtraOutputs.NONE.provenance());

    assertThatThrownBy(
            () ->
                picture.after(
                    () -> {
                      throw new AssertionError("The job began.");
                    },
                    Inputs.of(List.of(), Map.of()),
                    new Labels(null, null),
                    small))
        .isInstanceOf(LimitException.class);
  }

  @Test
  void bytesSurviveAnEncoderThatMakesBase64OfEachPiece() throws IOException {
    byte[] bytes = new byte[10_000];
    new Random(1).nextBytes(bytes);
    RawData data = HostFiles.wrapped(RawData.class, "image/png", bytes);
    StringBuilder text = new StringBuilder();
    byte[] piece = new byte[4096];
    try (InputStream in = data.getInputStream()) {
      for (int read = in.read(piece); read > 0; read = in.read(piece)) {
        text.append(Base64.getEncoder().encodeToString(Arrays.copyOf(piece, read)));
      }
    }

    assertThat(Base64.getDecoder().decode(text.toString())).isEqualTo(bytes);
    assertThat(data.getFileExtension()).isEqualTo("png");
  }
}
