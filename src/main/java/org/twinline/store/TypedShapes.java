package org.twinline.store;

import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Literals;

/**
 * Reads points and lines as the store takes them. A comma means the next layer in {@code
 * viewparams}, so a space may stand between X and Y instead, and a bar stands between the points of
 * separate routes.
 */
final class TypedShapes {
  private TypedShapes() {}

  /** Returns the inputs with points as lists of X,Y texts, for the process to parse. */
  static Map<String, Object> split(Map<String, String> inputs) {
    Map<String, Object> split = new HashMap<>(inputs);
    for (String name : List.of("start", "end", "shared")) {
      String text = inputs.get(name);
      if (text != null) {
        split.put(name, points(text));
      }
    }
    return split;
  }

  /** Returns the inputs with the text of existing lines as features. */
  static Map<String, Object> withLines(Map<String, Object> inputs) {
    Map<String, Object> read = new HashMap<>(inputs);
    read.computeIfPresent("existing", (name, wkt) -> lines(wkt.toString()));
    return read;
  }

  private static List<String> points(String text) {
    return Arrays.stream(text.split("\\|", -1))
        .map(
            point -> point.strip().replaceFirst("^([-+.\\d]\\S*?)(?<!,) +([-+.\\d]\\S*)$", "$1,$2"))
        .toList();
  }

  private static SimpleFeatureCollection lines(String wkt) {
    SimpleFeatureTypeBuilder schema = new SimpleFeatureTypeBuilder();
    schema.setName("existing");
    schema.setCRS(null);
    schema.add("line", Geometry.class);
    try {
      StringReader text = new StringReader(wkt.strip());
      Geometry lines = new WKTReader().read(text);
      if (text.read() >= 0) {
        throw new ParseException("more follows it");
      }
      return DataUtilities.collection(
          SimpleFeatureBuilder.build(schema.buildFeatureType(), List.of(lines), "existing.1"));
    } catch (ParseException | IOException | IllegalArgumentException e) {
      throw new InvalidInputException(
          "existing must be one WKT LINESTRING or MULTILINESTRING: "
              + Literals.quote(String.valueOf(e.getMessage()))
              + ".");
    }
  }
}
