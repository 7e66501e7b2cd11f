package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.twinline.process.Calls.corridors;

import net.sf.geographiclib.Geodesic;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.JTS;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.gis.Coverages;
import org.twinline.gis.Crss;

class AwkwardProblemsTest {
  private final GridCoverage2D uniform = Coverages.utm((col, row) -> 1);

  @ParameterizedTest
  @CsvSource({
    "4326, 20, 65, 0.001, 0.001",
    "3857, 1000000, 9000000, 100, 100",
    "2263, 1000000, 200000, 300, 300",
    "3413, -3000, 2000, 100, 100", // over the pole
    "32619, 300000, 4603000, 100, 300",
    "32619, 300000, 4603000, 300, 100",
    "4326, 179.97, -17, 0.001, 0.001",
    "32660, 831000, 2000, 100, 100" // across the antimeridian
  })
  void theClosedFormHoldsInAnyCrs(String code, double west, double north, double dx, double dy)
      throws Exception {
    var crs = Coverages.crs(code);
    GridCoverage2D cost =
        new GridCoverageFactory()
            .create(
                "cost",
                Coverages.floats(60, 50, (col, row) -> 1),
                new ReferencedEnvelope(west, west + 60 * dx, north - 50 * dy, north, crs));
    Coordinate start = new Coordinate(west + 5.5 * dx, north - 18.5 * dy);
    Coordinate end = new Coordinate(west + 54.5 * dx, north - 30.5 * dy);
    var toLonLat = CRS.findMathTransform(crs, Crss.LON_LAT, true);
    Coordinate a = JTS.transform(start, null, toLonLat);
    Coordinate b = JTS.transform(end, null, toLonLat);
    double length = Geodesic.WGS84.Inverse(a.y, a.x, b.y, b.x).s12;
    double gap = length / 5;

    var outputs =
        corridors(
            cost, "start", start.x + "," + start.y, "end", end.x + "," + end.y, "separation", gap);

    assertThat(Calls.totalCost(outputs))
        .isCloseTo(2 * (length + (2 - Math.sqrt(3)) * gap), withinPercentage(2));
  }

  @Test
  void terminalsMayLieOnTheEdge() {
    var outputs = corridors(uniform, "start", "300000,4601550", "end", "304000,4601550");

    assertThat(Calls.totalCost(outputs))
        .isCloseTo(2 * (4000 + (2 - Math.sqrt(3)) * 500), withinPercentage(2));
  }

  @Test
  void saysWhatIsWrongWithTerminalsTooClose() {
    assertThatThrownBy(() -> corridors(uniform, "end", "300250,4601550"))
        .hasMessageContaining("the same point");
    assertThat((String) corridors(uniform, "end", "301050,4601550").get("report"))
        .contains("zones of the start and the end overlap");
  }

  @Test
  void countsNegativeCells() {
    var outputs = corridors(Coverages.utm((col, row) -> col == 20 && row < 7 ? -1 : 1));

    assertThat((String) outputs.get("report")).contains("taken as barriers: 7 in");
  }
}
