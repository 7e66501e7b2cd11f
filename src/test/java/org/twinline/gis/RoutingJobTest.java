package org.twinline.gis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.RenderedImage;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.twinline.Monitor;
import org.twinline.gis.crs.Geodesy;
import org.twinline.routing.Budget;

class RoutingJobTest {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private static final RenderedImage ONES = Coverages.floats(40, 30, (col, row) -> 1);

  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 20, 65, 0.001",
    "EPSG:4326, 179.98, -17, 0.001",
    "EPSG:4807, 1, 52, 0.001", // grads from Paris
    "EPSG:3857, 1000000, 9000000, 100",
    "EPSG:2263, 1000000, 200000, 300", // US survey feet
    "EPSG:3413, -2000, 1500, 100", // over the pole
    "EPSG:32660, 818000, 1000, 100" // by the antimeridian
  })
  void measuresGroundMetresInAnyCrs(String code, double west, double north, double cell)
      throws Exception {
    GridCoverage2D cost = Coverages.northUp(Coverages.crs(code), west, north, cell, ONES);
    Coordinate start = new Coordinate(west + 2.5 * cell, north - 10.5 * cell);
    Coordinate end = new Coordinate(west + 37.5 * cell, north - 10.5 * cell);
    MathTransform toLonLat = CRS.findMathTransform(Coverages.crs(code), Crss.LON_LAT, true);
    Coordinate a = JTS.transform(start, null, toLonLat);
    Coordinate b = JTS.transform(end, null, toLonLat);

    SimpleFeature route = single(cost, start, end).get(0);

    double metres = Geodesic.WGS84.Inverse(a.y, a.x, b.y, b.x).s12;
    assertThat((Double) route.getAttribute("length_m")).isCloseTo(metres, withinPercentage(0.01));
    assertThat((Double) route.getAttribute("cost")).isCloseTo(metres, withinPercentage(0.01));
    assertThat(line(route).getStartPoint().getCoordinate()).isEqualTo(start);
    assertThat(line(route).getEndPoint().getCoordinate()).isEqualTo(end);
  }

  @Test
  void followsACrsWithLatitudeFirst() throws Exception {
    var latLon = CRS.decode("urn:ogc:def:crs:EPSG::4326");
    var toWorld = new AffineTransform2D(0, 0.001, -0.001, 0, 65, 20);
    GridCoverage2D cost = Coverages.of(latLon, toWorld, ONES, Map.of());

    SimpleFeature route =
        single(cost, new Coordinate(20.0025, 64.9895), new Coordinate(20.0375, 64.9895)).get(0);

    assertThat((Double) route.getAttribute("length_m"))
        .isCloseTo(Geodesic.WGS84.Inverse(64.9895, 20.0025, 64.9895, 20.0375).s12, within(0.1));
    assertThat(line(route).getCoordinateN(0).distance(new Coordinate(64.9895, 20.0025)))
        .isLessThan(1e-9);
  }

  @Test
  void aSouthUpRasterGivesTheSameLines() {
    double[] costs = new Random(3).ints(1200, 1, 4).asDoubleStream().toArray();
    GridCoverage2D southUp =
        Coverages.of(
            Coverages.crs("EPSG:32619"),
            new AffineTransform2D(100, 0, 0, 100, 300_000, 4_600_000),
            Coverages.floats(40, 30, (col, row) -> costs[(29 - row) * 40 + col]),
            Map.of());

    assertThat(routes(southUp).stream().map(RoutingJobTest::line))
        .containsExactlyElementsOf(
            routes(Coverages.utm((col, row) -> costs[row * 40 + col])).stream()
                .map(RoutingJobTest::line)
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "EPSG:4326", "EPSG:3857", "EPSG:3413"})
  void linesKeepToTheRouteWhereverTheyAreInterpolated(String outCrs) throws Exception {
    var utm = Coverages.crs("EPSG:32633");
    GridCoverage2D cost = Coverages.northUp(utm, 600_000, 7_300_000, 2000, ONES);
    Coordinate start = new Coordinate(605_000, 7_279_000);
    SimpleFeature route =
        single(cost, start, new Coordinate(675_000, start.y), "outCrs", outCrs).get(0);

    for (String readIn : List.of("EPSG:32633", "EPSG:4326", "EPSG:3857", "EPSG:3413")) {
      var from = route.getFeatureType().getCoordinateReferenceSystem();
      Geometry read =
          JTS.transform(line(route), CRS.findMathTransform(from, Coverages.crs(readIn)));
      MathTransform back = CRS.findMathTransform(Coverages.crs(readIn), utm);
      Coordinate[] vertices = read.getCoordinates();
      assertThat(vertices).hasSizeBetween(3, 200);
      for (int i = 1; i < vertices.length; i++) {
        Coordinate middle =
            new Coordinate(
                (vertices[i - 1].x + vertices[i].x) / 2, (vertices[i - 1].y + vertices[i].y) / 2);
        assertThat(JTS.transform(middle, null, back).y).isCloseTo(start.y, within(2000 * 1e-4));
      }
    }
  }

  @Test
  void theRastersOwnCrsNeedsOnlyTheCorners() {
    var route = routes(Coverages.utm((col, row) -> 1), "routes", 1, "outCrs", "raster").get(0);

    assertThat(line(route).toText()).isEqualTo("LINESTRING (300250 4601550, 303750 4601550)");
  }

  @Test
  void longitudesRunOnAcrossTheAntimeridian() {
    GridCoverage2D cost = Coverages.northUp(Coverages.crs("EPSG:32660"), 832_000, 2000, 100, ONES);

    LineString line =
        line(
            single(
                    cost,
                    new Coordinate(179.99, 0.005),
                    new Coordinate(-179.99, 0.005),
                    "outCrs",
                    "EPSG:4326")
                .get(0));

    assertThat(line.getEnvelopeInternal().getWidth()).isCloseTo(0.02, within(0.001));
  }

  @Test
  void readsAPointInItsOwnCrsOrTheDeclaredOneOrAsLonLat() {
    GridCoverage2D cost = Coverages.utm((col, row) -> 1);
    var mercator = Coverages.crs("EPSG:3857");
    Coordinate lonLat = new Coordinate(-71.39, 41.54);
    Coordinate projected = Geodesy.apply(Geodesy.transform("", Crss.LON_LAT, mercator), lonLat);
    Geometry labelled = GEOMETRIES.createMultiPointFromCoords(new Coordinate[] {projected});
    labelled.setUserData(mercator);
    Geometry end = GEOMETRIES.createPoint(new Coordinate(303_750, 4_601_550));
    end.setSRID(32619);

    for (Object[] way :
        new Object[][] {
          {"-71.39,41.54", ""}, {labelled, ""}, {GEOMETRIES.createPoint(projected), "3857"}
        }) {
      var route =
          routes(cost, "routes", 1, "start", way[0], "end", end, "crs", way[1], "outCrs", "CRS:84")
              .get(0);
      assertThat(line(route).getCoordinateN(0).distance(lonLat)).isLessThan(1e-8);
    }
  }

  @Test
  void namesPlacesAsTheyWereTyped() {
    GridCoverage2D cost = Coverages.utm((col, row) -> col < 10 ? Double.NaN : 1);

    assertThatThrownBy(() -> routes(cost, "start", "-71.39,41.54"))
        .hasMessageMatching("start -71.39,41.54 is on a barrier.* -71\\.38\\d+,41\\.5\\d+, .*");
    assertThatThrownBy(() -> routes(cost)).hasMessageContaining("point is 301050,4601550,");
  }

  @Test
  void solvesARasterWithoutACrsInItsOwnUnits() {
    GridCoverage2D cost = Coverages.northUp(DefaultEngineeringCRS.GENERIC_2D, 0, 60, 2, ONES);

    Answer answer = solve(cost, "start", "5,21", "end", "75,21", "routes", 1);

    assertThat((Double) DataUtilities.first(answer.routes()).getAttribute("cost"))
        .isCloseTo(70, within(1e-9));
    assertThat(answer.report()).contains("has no CRS", "\"lon_lat\": null");
    assertThatThrownBy(() -> solve(cost, "start", "5,21", "end", "75,21", "outCrs", "EPSG:4326"))
        .hasMessageStartingWith("outCrs names a CRS, but the raster has none.");
  }

  private static List<SimpleFeature> single(
      GridCoverage2D cost, Coordinate start, Coordinate end, Object... more) {
    Map<String, Object> inputs = Coverages.inputs(cost, more);
    inputs.putAll(
        Map.of(
            "routes",
            1,
            "start",
            GEOMETRIES.createPoint(start),
            "end",
            GEOMETRIES.createPoint(end)));
    return DataUtilities.list(solve(inputs).routes());
  }

  private static List<SimpleFeature> routes(GridCoverage2D cost, Object... more) {
    return DataUtilities.list(solve(cost, more).routes());
  }

  private static Answer solve(GridCoverage2D cost, Object... more) {
    return solve(Coverages.inputs(cost, more));
  }

  private static Answer solve(Map<String, Object> inputs) {
    return RoutingJob.of(Inputs.of(RoutingInputs.all(), inputs))
        .solve(Budget.standard(), Monitor.NONE);
  }

  private static LineString line(SimpleFeature route) {
    return (LineString) route.getDefaultGeometry();
  }
}
