package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.referencing.FactoryException;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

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
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ReferencedEnvelope extent =
          new ReferencedEnvelope(497_950, 502_050, -50, 4050, CRS.decode("EPSG:32631", true));
      GeoTiffWriter writer = new GeoTiffWriter(bytes);
      writer.write(
          new GridCoverageFactory().create("cost", costs, extent), new GeneralParameterValue[0]);
      writer.dispose();
    } catch (IOException | FactoryException e) {
      throw new IllegalStateException(e);
    }
    return bytes.toByteArray();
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
    return new GeometryFactory()
        .createLineString(
            feature.getAsJsonObject("geometry").getAsJsonArray("coordinates").asList().stream()
                .map(JsonElement::getAsJsonArray)
                .map(xy -> new Coordinate(xy.get(0).getAsDouble(), xy.get(1).getAsDouble()))
                .toArray(Coordinate[]::new));
  }
}
