package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.twinline.process.Calls.corridors;
import static org.twinline.process.Calls.shapes;

import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;
import org.twinline.app.io.VectorText;
import org.twinline.gis.Coverages;

/** Barriers and terminals as features, and the corridors of a width. */
class LayersTest {
  private static final String WALL = "LINESTRING (302050 4600750, 302050 4609000)";

  private final GridCoverage2D cost = Coverages.utm((col, row) -> 1);

  @ParameterizedTest
  @ValueSource(strings = {"32619", "4326", "3857", "2263"})
  void aBarrierInAnyCrsGivesTheSameRoute(String code) throws Exception {
    var toCrs = CRS.findMathTransform(Coverages.crs("32619"), Coverages.crs(code), true);
    Geometry wall = new WKTReader().read(WALL);
    var layer = layer("SRID=" + code + ";" + JTS.transform(wall, toCrs));

    Geometry route = shapes(corridors(cost, "routes", 1, "barriers", layer), "routes").get(0);

    assertThat(route.intersects(wall)).isFalse();
    assertThat(route)
        .isEqualTo(shapes(corridors(cost, "routes", 1, "barriers", layer(WALL)), "routes").get(0));
  }

  @Test
  void projectedGeoJsonIsNotTakenForLonLat() {
    var wall = layer("{'type':'LineString','coordinates':[[302050,4600750],[302050,4609000]]}");

    var outputs = corridors(cost, "routes", 1, "barriers", wall);

    assertThat(Calls.totalCost(outputs)).isGreaterThan(3800);
    assertThat((String) outputs.get("report")).contains("read in the raster's CRS");
  }

  @Test
  void aParallelHalfRoundTheWorldStaysOnItsLatitude() {
    var parallel = layer("LINESTRING (-150 41.54, 20 41.54)");

    assertThatThrownBy(
            () ->
                corridors(
                    cost,
                    "start",
                    "-71.38,41.545",
                    "end",
                    "-71.38,41.535",
                    "routes",
                    1,
                    "barriers",
                    parallel))
        .hasMessageContaining("cut the start and the end off");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      4326  | 179.98 | -17  | 0.001 | LINESTRING (-179.9955 -18, -179.9955 -16)
      32660 | 832000 | 2000 | 100   | LINESTRING (-179.9955 -1, -179.9955 1)
      3413  | -2000  | 1500 | 100   | LINESTRING (-45 80, -45 90) LINESTRING (135 80, 135 90)
      """)
  void barriersHoldAtTheAntimeridianAndThePole(
      String code, double west, double north, double cell, String wall) {
    var raster =
        Coverages.northUp(
            Coverages.crs(code), west, north, cell, Coverages.floats(40, 30, (col, row) -> 1));
    String y = "," + (north - 10 * cell);

    assertThatThrownBy(
            () ->
                corridors(
                    raster,
                    "start",
                    (west + 2 * cell) + y,
                    "end",
                    (west + 38 * cell) + y,
                    "routes",
                    1,
                    "barriers",
                    layer("SRID=4326;" + wall.replace(") L", ") SRID=4326;L"))))
        .hasMessageContaining("cut the start and the end off");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      barriers | LINESTRING (41.53 -71.38, 41.55 -71.38) | Swapping x and y would fit
      barriers | LINESTRING (5000000 100, 5000001 100) | none touches the raster
      barriers | POINT (302050 4600750) | holds only points
      barriers | LINESTRING (-71.38 41.535, -71.38 41.54) POINT (302050 4600750) | mixes lon/lat
      barriers | LINESTRING (-71.38 41.535, 170 41) | more than half the world
      barriers | LINESTRING (302050 4600750, NaN 1) | not a finite number
      barriers | {'type':'Feature','geometry':{'type':'LineString','coordinates':[[302050,4600750],[1]]}} | feature 1 has a damaged
      barriers | POINT (302050 4600750) LINESTRING (1 2, 3 | geometry 2 is empty or cut short
      barriers | POLYGON ((1 1, 2 2, 3 1)) | geometry 1 is invalid
      endFeatures | POINT (303750 4601550) | end and endFeatures are both given
      """)
  void neverPassesOverALayerThatIsMisread(String input, String text, String message) {
    assertThatThrownBy(() -> corridors(cost, input, layer(text))).hasMessageContaining(message);
  }

  @Test
  void takesTerminalsFromLayers() {
    var starts = layer("{'type':'MultiPoint','coordinates':[[300250,4600550],[300250,4602550]]}");
    var end = layer("{'type':'Point','coordinates':[-71.355,41.54]}");

    assertThat(
            shapes(
                corridors(
                    cost, "start", "", "startFeatures", starts, "end", "", "endFeatures", end),
                "routes"))
        .isEqualTo(
            shapes(
                corridors(
                    cost,
                    "start",
                    List.of("300250,4600550", "300250,4602550"),
                    "end",
                    "-71.355,41.54"),
                "routes"));
    assertThatThrownBy(() -> corridors(cost, "end", "", "endFeatures", layer(WALL)))
        .hasMessage("endFeatures must hold points, not a LineString.");
  }

  @ParameterizedTest
  @CsvSource({
    "4326, 20, 65, 0.002",
    "4326, 20, 70, 0.5",
    "3857, 1000000, 9000000, 200",
    "2263, 1000000, 200000, 300"
  })
  void corridorsHaveTheirWidthOnTheGround(String code, double west, double north, double cell) {
    var raster =
        Coverages.northUp(
            Coverages.crs(code), west, north, cell, Coverages.floats(40, 30, (col, row) -> 1));
    var outputs =
        corridors(
            raster,
            "routes",
            1,
            "width",
            "120m",
            "outCrs",
            "4326",
            "start",
            (west + 5 * cell) + "," + (north - 5 * cell),
            "end",
            (west + 35 * cell) + "," + (north - 25 * cell));

    Geometry corridor = shapes(outputs, "corridors").get(0);

    PolygonArea area = new PolygonArea(Geodesic.WGS84, false);
    for (Coordinate vertex : corridor.getCoordinates()) {
      area.AddPoint(vertex.y, vertex.x);
    }
    assertThat(corridor.isValid()).isTrue();
    assertThat(Math.abs(area.Compute().area))
        .isCloseTo(120 * Calls.totalCost(outputs) + Math.PI * 60 * 60, withinPercentage(0.2));
  }

  @Test
  void corridorsKeepOffBarriers() throws Exception {
    var outputs =
        corridors(
            cost, "width", "150", "barriers", layer("LINESTRING (302050 4601250, 302050 4601850)"));

    Geometry wall = new WKTReader().read("LINESTRING (302050 4601250, 302050 4601850)");
    assertThat(shapes(outputs, "corridors")).hasSize(2).noneMatch(wall::intersects);
    assertThat(
            shapes(outputs, "corridors")
                .get(0)
                .getBoundary()
                .distance(shapes(outputs, "routes").get(0)))
        .isCloseTo(75, within(0.5));
  }

  static SimpleFeatureCollection layer(String text) {
    return VectorText.read("barriers", text.replace('\'', '"'));
  }
}
