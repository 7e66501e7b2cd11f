package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.process.ProcessException;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.twinline.InvalidInputException;
import org.twinline.gis.Coverages;
import org.twinline.routing.Method;
import org.twinline.surface.CostPer;

class CorridorsTest {
  private final GridCoverage2D cost = Coverages.utm((col, row) -> 1 + row / 10.0);

  @Test
  void declaresOnlyTypesThatGeoServerPassesOnUnchanged() {
    assertThat(Processors.getParameterInfo(Operations.CORRIDORS).values())
        .allSatisfy(
            input -> {
              assertThat(input.type)
                  .isIn(
                      String.class,
                      Geometry.class,
                      GridCoverage2D.class,
                      SimpleFeatureCollection.class);
              assertThat(input.minOccurs).isEqualTo(input.key.equals("cost") ? 1 : 0);
            });
    assertThat(Processors.getResultInfo(Operations.CORRIDORS, null).keySet())
        .containsExactly("routes", "corridors", "report", "study", "picture", "inputs");
  }

  @Test
  void returnsRoutesThatAgreeWithTheReport() {
    Map<String, Object> outputs = run(null);
    List<SimpleFeature> routes = routes(outputs);
    JsonObject report = JsonParser.parseString((String) outputs.get("report")).getAsJsonObject();

    assertThat(outputs.keySet()).containsExactly("routes", "corridors", "report");
    assertThat(((SimpleFeatureCollection) outputs.get("corridors")).size()).isZero();
    assertThat(routes)
        .extracting(route -> route.getAttribute("role"))
        .containsExactly("primary", "backup");
    assertThat(routes.get(0).getFeatureType().getName().getNamespaceURI()).isNotBlank();
    assertThat(report.get("total_cost").getAsDouble())
        .isEqualTo(routes.get(1).getAttribute("total_cost"))
        .isCloseTo(
            routes.stream().mapToDouble(r -> (Double) r.getAttribute("cost")).sum(), within(1e-6));
    double closest = report.get("min_sep_m").getAsDouble();
    JsonObject approach = report.getAsJsonObject("closest_approach");
    var from = approach.getAsJsonObject("from").getAsJsonArray("xy");
    var to = approach.getAsJsonObject("to").getAsJsonArray("xy");
    assertThat(closest).isGreaterThan(499.999).isEqualTo(routes.get(0).getAttribute("min_sep_m"));
    assertThat(
            Math.hypot(
                from.get(0).getAsDouble() - to.get(0).getAsDouble(),
                from.get(1).getAsDouble() - to.get(1).getAsDouble()))
        .isCloseTo(closest, within(0.5));
  }

  @Test
  void aSingleRouteHasNoSeparation() {
    Map<String, Object> outputs = run(null, "routes", "1", "separation", " ");

    assertThat(routes(outputs))
        .singleElement()
        .returns(null, route -> route.getAttribute("min_sep_m"));
    assertThat((String) outputs.get("report"))
        .contains("\"min_sep_m\": null", "\"closest_approach\": null");
  }

  @Test
  void takesJavaValuesAsWellAsText() {
    var typed =
        run(
            null,
            "separation",
            500.0,
            "routes",
            2L,
            "straighten",
            false,
            "method",
            Method.GREEDY,
            "costPer",
            CostPer.KM);
    var text =
        run(
            null,
            "separation",
            "0.5 km",
            "routes",
            "",
            "straighten",
            "False",
            "method",
            "greedy",
            "costPer",
            "km");

    assertThat(routes(typed).stream().map(SimpleFeature::getAttributes))
        .containsExactlyElementsOf(
            routes(text).stream().map(SimpleFeature::getAttributes).toList());
  }

  @Test
  void givesEachRouteItsOwnTerminal() throws ParseException {
    Geometry starts = new WKTReader().read("MULTIPOINT (300250 4600550, 300210.5 4602533.25)");

    assertThat(routes(run(null, "start", starts)))
        .extracting(route -> ((LineString) route.getDefaultGeometry()).getCoordinateN(0))
        .containsExactlyInAnyOrder(starts.getCoordinates());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          separation | 250,5 | separation “250,5” is not a length
          separation | '' | separation is required
          terminalRadius | NaN | terminalRadius “NaN” is not a length
          routes | 5.7 | routes “5.7” is not a whole number
          routes | 7 | routes must be from 1 to 6
          straighten | maybe | straighten “maybe” is neither
          method | best | method “best” is not one of auto, diamond, exact, greedy, quick
          band | 3 | band must be from 1 to 2
          crs | EPSG:99999 | crs “EPSG:99999” is not a known CRS
          outCrs | EPSG:5703 | is not a map CRS
          start | '' | start is required
          start | 4601550,300250 | Swapping x and y would fit: give 300250,4601550
          end | 41.54,-71.39 | Swapping x and y would fit: give -71.39,41.54
          end | 1,2 | extent is 300000,4600000 to 304000,4603000, or in lon/lat -71.39
          end | 1e999,2 | is off the raster
          seperation | 5km | “seperation” is not an input
          """)
  void refusesBadInputWithOneMessage(String input, String value, String message) {
    assertThatThrownBy(() -> run(null, input, value))
        .hasMessageContaining(message)
        .hasNoCause()
        .isInstanceOfSatisfying(
            RefusedException.class,
            e -> assertThat(e.refusal()).isInstanceOf(InvalidInputException.class));
  }

  @Test
  void refusesALineAsATerminal() throws ParseException {
    Geometry line = new WKTReader().read("LINESTRING (300250 4600550, 300250 4602550)");

    assertThatThrownBy(() -> run(null, "end", line)).hasMessageContaining("not a LineString");
  }

  @Test
  void everyNewTaskComesWithARiseInProgress() {
    List<Float> percents = new ArrayList<>();
    List<String> tasks = new ArrayList<>();
    ListenerMonitor monitor =
        new ListenerMonitor(
            new DefaultProgressListener() {
              @Override
              public void progress(float percent) {
                percents.add(percent);
                tasks.add(getTask().toString());
              }
            });

    monitor.progress("read", 0);
    monitor.progress("solve", 0.5);
    monitor.progress("solve", 0.5001);
    monitor.progress("again", 0.2);

    assertThat(tasks).containsExactly("read", "solve", "again");
    assertThat(percents).isSorted().doesNotHaveDuplicates().doesNotContain(0f);
  }

  @Test
  void throwsWhenCancelledMidway() {
    ProgressListener listener =
        new DefaultProgressListener() {
          @Override
          public void progress(float percent) {
            setCanceled(percent > 1);
          }
        };

    assertThatThrownBy(() -> run(listener))
        .isInstanceOf(ProcessException.class)
        .hasMessageContaining("cancelled");
  }

  private Map<String, Object> run(ProgressListener listener, Object... namesAndValues) {
    return Processors.createProcess(Operations.CORRIDORS)
        .execute(Coverages.inputs(cost, namesAndValues), listener);
  }

  private static List<SimpleFeature> routes(Map<String, Object> outputs) {
    return DataUtilities.list((SimpleFeatureCollection) outputs.get("routes"));
  }
}
