package org.twinline.app.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.twinline.gis.Crss;

/** Reads GeoJSON as GeoServer does: a geometry has no CRS, and a collection is labelled CRS:84. */
final class GeoJsonReader {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private GeoJsonReader() {}

  static Geometry geometry(String text) {
    return shape(JsonParser.parseString(text));
  }

  static SimpleFeatureCollection features(String text) {
    JsonElement features = member(JsonParser.parseString(text), "features");
    return Features.of(each(features, GeoJsonReader::feature), Crss.LON_LAT);
  }

  private static Features.Row feature(JsonElement feature) {
    JsonElement geometry = member(feature, "geometry");
    Map<String, Object> attributes = new LinkedHashMap<>();
    if (feature.getAsJsonObject().get("properties") instanceof JsonObject properties) {
      for (Map.Entry<String, JsonElement> property : properties.entrySet()) {
        if (property.getValue() instanceof JsonPrimitive value) {
          attributes.put(
              property.getKey(),
              value.isNumber() ? (Object) value.getAsDouble() : value.getAsString());
        }
      }
    }
    return new Features.Row(geometry.isJsonNull() ? null : shape(geometry), attributes);
  }

  private static Geometry shape(JsonElement json) {
    String type = member(json, "type") instanceof JsonPrimitive name ? name.getAsString() : "";
    return switch (type) {
      case "Feature" -> shape(member(json, "geometry"));
      case "GeometryCollection" ->
          FACTORY.buildGeometry(each(member(json, "geometries"), GeoJsonReader::shape));
      case "Point", "LineString", "Polygon" -> part(type, member(json, "coordinates"));
      case "MultiPoint", "MultiLineString", "MultiPolygon" ->
          FACTORY.buildGeometry(each(member(json, "coordinates"), one -> part(type, one)));
      default ->
          throw new IllegalArgumentException(
              OwsException.brief(type) + " is not a type of geometry");
    };
  }

  private static Geometry part(String type, JsonElement coordinates) {
    if (type.endsWith("Point")) {
      return FACTORY.createPoint(position(coordinates));
    }
    if (type.endsWith("LineString")) {
      return FACTORY.createLineString(positions(coordinates));
    }
    List<LinearRing> rings = each(coordinates, ring -> FACTORY.createLinearRing(positions(ring)));
    return rings.isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private static Coordinate[] positions(JsonElement json) {
    return each(json, GeoJsonReader::position).toArray(Coordinate[]::new);
  }

  private static Coordinate position(JsonElement json) {
    if (json instanceof JsonArray xy
        && xy.size() >= 2
        && xy.get(0) instanceof JsonPrimitive x
        && xy.get(1) instanceof JsonPrimitive y) {
      return new Coordinate(x.getAsDouble(), y.getAsDouble());
    }
    throw new IllegalArgumentException("a position needs two numbers");
  }

  private static <T> List<T> each(JsonElement json, Function<JsonElement, T> reader) {
    if (json instanceof JsonArray items) {
      return items.asList().stream().map(reader).toList();
    }
    throw new IllegalArgumentException("an array is missing");
  }

  private static JsonElement member(JsonElement json, String name) {
    if (json instanceof JsonObject object && object.has(name)) {
      return object.get(name);
    }
    throw new IllegalArgumentException("the member " + name + " is missing");
  }
}
