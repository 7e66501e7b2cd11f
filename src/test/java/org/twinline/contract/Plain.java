package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.geotools.api.referencing.FactoryException;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.twinline.app.io.GeoTiffOutput;

/**
 * A synthetic plain of 4 by 4 km that costs 1 a metre, where the best answer is known in closed
 * form. The terminals lie 3 km apart on the central meridian of UTM zone 31.
 */
final class Plain {
  static final String START = "POINT(500000 500)";
  static final String END = "POINT(500000 3500)";

  /** The start's latitude: 500 m at 0.9996 of the 110,574.276 m in a degree on the equator. */
  static final double START_LATITUDE = 500 / 0.9996 / 110_574.276;

  static final double LENGTH = 3000 / 0.9996;
  static final String ROUTES = Call.output("routes", "mimeType='application/json'");
  static final String REPORT = Call.output("report", "");
  static final byte[] TIFF = tiff(41);

  private Plain() {}

  /** Returns a request for one route, which on the bare plain is {@link #LENGTH} long. */
  static Call single() {
    return corridors().without("separation").literal("routes", "1");
  }

  /** Returns a request for two routes 500 m apart. */
  static Call corridors() {
    return new Call("twinline:Corridors")
        .tiff("cost", TIFF)
        .wkt("start", START)
        .wkt("end", END)
        .literal("separation", "500");
  }

  /** Returns the plain with the given number of cells along a side. */
  static byte[] tiff(int cells) {
    float[][] costs = new float[cells][cells];
    Arrays.stream(costs).forEach(row -> Arrays.fill(row, 1));
    try {
      ReferencedEnvelope extent =
          new ReferencedEnvelope(497_950, 502_050, -50, 4050, CRS.decode("EPSG:32631", true));
      return GeoTiffOutput.bytes(new GridCoverageFactory().create("cost", costs, extent));
    } catch (FactoryException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Checks the GeoJSON answer to {@link #corridors} against the closed form. */
  static void assertSolved(JsonObject routes) {
    List<JsonObject> features = features(routes);
    assertThat(features).hasSize(2);
    assertThat(number(features.get(0), "total_cost"))
        .isCloseTo(2 * (LENGTH + (2 - Math.sqrt(3)) * 500), withinPercentage(2));
    assertThat(number(features.get(0), "min_sep_m")).isBetween(499.999, 600.0);
    for (JsonObject feature : features) {
      assertThat(line(feature).getCoordinateN(0).distance(new Coordinate(3, START_LATITUDE)))
          .isLessThan(1e-7);
      assertThat(line(feature).getLength() * 110_574)
          .isCloseTo(number(feature, "length_m"), withinPercentage(0.2));
    }
  }

  static JsonObject json(String text) {
    return JsonParser.parseString(text).getAsJsonObject();
  }

  static List<JsonObject> features(JsonObject collection) {
    return collection.getAsJsonArray("features").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  static double number(JsonObject feature, String property) {
    return feature.getAsJsonObject("properties").get(property).getAsDouble();
  }

  static LineString line(JsonObject feature) {
    return (LineString) geometry(feature);
  }

  static Geometry geometry(JsonObject feature) {
    JsonObject geometry = feature.getAsJsonObject("geometry");
    JsonArray coordinates = geometry.getAsJsonArray("coordinates");
    if (geometry.get("type").getAsString().equals("Polygon")) {
      assertThat(coordinates).as("rings").hasSize(1);
      return new GeometryFactory().createPolygon(positions(coordinates.get(0)));
    }
    return new GeometryFactory().createLineString(positions(coordinates));
  }

  private static Coordinate[] positions(JsonElement list) {
    return list.getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonArray)
        .map(xy -> new Coordinate(xy.get(0).getAsDouble(), xy.get(1).getAsDouble()))
        .toArray(Coordinate[]::new);
  }

  /** Returns GeoJSON in the form that GeoServer reads: a collection, here with a cost of 2.5. */
  static String collection(String... geometries) {
    return Arrays.stream(geometries)
        .map(shape -> "{'type':'Feature','properties':{'cost':2.5},'geometry':" + shape + "}")
        .collect(Collectors.joining(",", "{'type':'FeatureCollection','features':[", "]}"))
        .replace('\'', '"');
  }

  static String point(double x, double y) {
    return "{'type':'Point','coordinates':[" + x + "," + y + "]}";
  }
}
