package org.twinline.app.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonStreamParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.twinline.gis.Crss;
import org.twinline.gis.text.Literals;

/**
 * Reads GeoJSON more strictly than JTS, which takes a missing number for 0. What is not GeoJSON is
 * an {@link IllegalArgumentException} or a {@link com.google.gson.JsonParseException}.
 */
public final class GeoJsonReader {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private GeoJsonReader() {}

  /** Reads a geometry as GeoServer does, which gives it no CRS. */
  public static Geometry geometry(String text) {
    return shape(JsonParser.parseString(text));
  }

  /** Reads a FeatureCollection as GeoServer does, which labels it lon/lat whatever it says. */
  public static SimpleFeatureCollection features(String text) {
    JsonElement features = member(JsonParser.parseString(text), "features");
    return Features.of(each(features, GeoJsonReader::feature), Crss.LON_LAT);
  }

  /**
   * Reads any number of collections, features and geometries, and heeds their crs members. The sink
   * takes each feature and the name of its CRS, which is empty if it has none.
   */
  static void readAll(String text, BiConsumer<Features.Row, String> sink) {
    new JsonStreamParser(text).forEachRemaining(json -> read(json, "", sink));
  }

  private static void read(
      JsonElement json, String outerCrs, BiConsumer<Features.Row, String> sink) {
    String crs = crs(json, outerCrs);
    switch (type(json)) {
      case "featurecollection" ->
          array(member(json, "features")).forEach(feature -> readMember(feature, crs, sink));
      case "feature" -> sink.accept(feature(json), crs(member(json, "geometry"), crs));
      default -> sink.accept(new Features.Row(shape(json), Map.of()), crs);
    }
  }

  /**
   * In a collection, OGR takes a feature that lacks its geometry for one whose geometry is null.
   */
  private static void readMember(
      JsonElement json, String crs, BiConsumer<Features.Row, String> sink) {
    if (json instanceof JsonObject object && object.has("properties") && !object.has("geometry")) {
      sink.accept(feature(json), crs(json, crs));
    } else if (!json.isJsonNull()) {
      read(json, crs, sink);
    }
  }

  private static String crs(JsonElement json, String outer) {
    if (!(json instanceof JsonObject object && object.get("crs") instanceof JsonObject crs)) {
      return outer;
    }
    if (crs.get("properties") instanceof JsonObject about
        && about.get(about.has("name") ? "name" : "code") instanceof JsonPrimitive name) {
      // GeoJSON puts the easting first however the CRS is named.
      return name.getAsString()
          .replaceFirst("(?i)^(?:urn:|https?:)[^,]*(EPSG|OGC|ESRI)\\b[^,]*[:/](\\w+)$", "$1:$2");
    }
    throw new IllegalArgumentException("the crs member has no name");
  }

  private static Features.Row feature(JsonElement feature) {
    if (!(feature instanceof JsonObject object)) {
      throw new IllegalArgumentException("a feature is not an object");
    }
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    if (object.get("properties") instanceof JsonObject properties) {
      properties.asMap().forEach((name, value) -> attributes.put(name, value(value)));
    }
    // OGR takes a whole number in a property named id for the feature's id too.
    Optional<Object> id =
        Optional.ofNullable(object.get("id"))
            .map(GeoJsonReader::value)
            .or(() -> Optional.ofNullable(attributes.get("id")).filter(Long.class::isInstance));
    return new Features.Row(
        shapeOfFeature(object.get("geometry")), attributes, id.map(Literals::text));
  }

  /** One feature's broken geometry does not refuse the others. */
  private static @Nullable Geometry shapeOfFeature(@Nullable JsonElement geometry) {
    if (geometry == null || geometry.isJsonNull()) {
      return null;
    }
    try {
      return shape(geometry);
    } catch (IllegalArgumentException e) {
      List<Coordinate> known = new ArrayList<>();
      addPositions(geometry, known);
      boolean empty = geometry.toString().chars().noneMatch(Character::isDigit);
      return empty ? null : LenientShapes.damaged(known);
    }
  }

  private static void addPositions(JsonElement json, List<Coordinate> into) {
    if (json instanceof JsonObject object) {
      Stream.of("coordinates", "geometries")
          .filter(object::has)
          .forEach(name -> addPositions(object.get(name), into));
    } else if (json instanceof JsonArray items) {
      if (items.size() >= 2 && isNumber(items.get(0)) && isNumber(items.get(1))) {
        into.add(position(items));
      }
      items.forEach(item -> addPositions(item, into));
    }
  }

  private static boolean isNumber(JsonElement json) {
    return json instanceof JsonPrimitive value && value.isNumber();
  }

  private static @Nullable Object value(JsonElement json) {
    if (!(json instanceof JsonPrimitive value)) {
      return json.isJsonNull() ? null : json.toString();
    }
    if (value.isNumber()) {
      return Features.number(value.getAsString());
    }
    return value.isBoolean() ? value.getAsBoolean() : value.getAsString();
  }

  private static Geometry shape(JsonElement json) {
    String type = type(json);
    return switch (type) {
      case "feature" -> shape(member(json, "geometry"));
      case "geometrycollection" ->
          FACTORY.buildGeometry(each(member(json, "geometries"), GeoJsonReader::shape));
      case "point", "linestring", "polygon" -> part(type, member(json, "coordinates"));
      case "multipoint", "multilinestring", "multipolygon" ->
          FACTORY.buildGeometry(each(member(json, "coordinates"), one -> part(type, one)));
      default ->
          throw new IllegalArgumentException(
              String.format("\"%.40s\" is not a type of geometry", type));
    };
  }

  private static String type(JsonElement json) {
    return member(json, "type") instanceof JsonPrimitive name
        ? name.getAsString().strip().toLowerCase(Locale.ROOT)
        : "";
  }

  private static Geometry part(String type, JsonElement coordinates) {
    if (type.endsWith("point")) {
      return FACTORY.createPoint(position(coordinates));
    }
    if (type.endsWith("linestring")) {
      return LenientShapes.line(positions(coordinates));
    }
    List<LinearRing> rings = each(coordinates, ring -> LenientShapes.ring(positions(ring)));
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
    return array(json).stream().map(reader).toList();
  }

  private static List<JsonElement> array(JsonElement json) {
    if (json instanceof JsonArray items) {
      return items.asList();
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
