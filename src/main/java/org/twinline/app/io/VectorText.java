package org.twinline.app.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonStreamParser;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.twinline.InvalidInputException;
import org.twinline.gis.Crss;

/** Reads features from GeoJSON or WKT. All of the text is used, or none: nothing is skipped. */
public final class VectorText {
  private static final Pattern START =
      Pattern.compile(
          "(?i)\\s*(\\{|SRID=|(MULTI)?(POINT|LINESTRING|POLYGON)\\s*[ZM]*\\s*(\\(|EMPTY)|GEOMETRYCOLLECTION\\s*[ZM]*\\s*\\()");
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d+)\\s*;");

  private final String input;
  private final List<Geometry> shapes = new ArrayList<>();
  private final List<JsonObject> properties = new ArrayList<>();
  private final Set<String> crsNames = new LinkedHashSet<>();

  private VectorText(String input) {
    this.input = input;
  }

  /** Tells GeoJSON and WKT from a file name or a table. */
  public static boolean isVector(String text) {
    return START.matcher(text).lookingAt();
  }

  /** Reads any number of GeoJSON objects or WKT geometries; an error names {@code input}. */
  public static SimpleFeatureCollection read(String input, String text) {
    if (!isVector(text)) {
      throw new InvalidInputException(input + " is neither GeoJSON nor WKT.");
    }
    VectorText reader = new VectorText(input);
    boolean json = text.stripLeading().startsWith("{");
    try {
      if (json) {
        new JsonStreamParser(text).forEachRemaining(reader::addJson);
      } else {
        reader.addWkt(text);
      }
    } catch (JsonParseException e) {
      Matcher place = Pattern.compile("at line \\d+ column \\d+").matcher(e.toString());
      throw reader.refusal(
          "the JSON is broken"
              + (place.find() ? " " + place.group() : "")
              + ". Check it, and save it as UTF-8");
    } catch (StackOverflowError e) {
      throw reader.refusal("it is nested too deeply");
    }
    return reader.collection(json ? Crss.LON_LAT : null);
  }

  /** The WKT reader stops after one geometry, so the text is cut where each closes. */
  private void addWkt(String text) {
    int depth = 0;
    int from = 0;
    for (int at = 0; at < text.length(); at++) {
      depth += text.charAt(at) == '(' ? 1 : 0;
      if (text.charAt(at) == ')' && --depth == 0) {
        String one = text.substring(from, at + 1).replaceFirst("^[\\s,;]+", "");
        Matcher srid = SRID.matcher(one);
        boolean labelled = srid.lookingAt();
        crsNames.add(labelled ? srid.group(1) : "");
        add(labelled ? one.substring(srid.end()) : one, new JsonObject());
        from = at + 1;
      }
    }
    if (!text.substring(from).matches("[\\s,;]*")) {
      throw refusal("geometry " + (shapes.size() + 1) + " is empty or cut short");
    }
  }

  private void addJson(JsonElement json) {
    JsonObject object = object(json);
    if (object.get("crs") instanceof JsonObject crs) {
      JsonObject about = object(crs.get("properties"));
      if (!(about.get(about.has("name") ? "name" : "code") instanceof JsonPrimitive name)) {
        throw refusal("its crs member has no name");
      }
      // GeoJSON puts the easting first however the CRS is named.
      crsNames.add(
          name.getAsString()
              .replaceFirst("(?i)^(?:urn:|https?:).*(EPSG|OGC|ESRI)\\b.*[:/](\\w+)$", "$1:$2"));
    }
    switch (type(object)) {
      case "FEATURECOLLECTION" -> array(object.get("features")).forEach(this::addJson);
      case "FEATURE" ->
          add(
              wkt(object.get("geometry")),
              object.get("properties") instanceof JsonObject given ? given : new JsonObject());
      default -> add(wkt(object), new JsonObject());
    }
  }

  /** GeoJSON nests its coordinates as WKT does, so the WKT reader can check them. */
  private String wkt(@Nullable JsonElement json) {
    JsonObject geometry = object(json);
    String type = type(geometry);
    if (type.equals("GEOMETRYCOLLECTION")) {
      return array(geometry.get("geometries")).asList().stream()
          .map(this::wkt)
          .collect(Collectors.joining(",", type + "(", ")"));
    }
    if (!type.matches("(MULTI)?(POINT|LINESTRING|POLYGON)")) {
      throw refusal(
          String.format("\"%.40s\" is not a GeoJSON type", type.replaceAll("\\p{C}", " ")));
    }
    String coordinates = nested(array(geometry.get("coordinates")));
    return type + (type.equals("POINT") ? "(" + coordinates + ")" : coordinates);
  }

  private String nested(JsonArray items) {
    if (items.size() >= 2
        && items.get(0) instanceof JsonPrimitive x
        && items.get(1) instanceof JsonPrimitive y) {
      return x.getAsString() + " " + y.getAsString();
    }
    return items.asList().stream()
        .map(item -> nested(array(item)))
        .collect(Collectors.joining(",", "(", ")"));
  }

  private void add(String wkt, JsonObject attributes) {
    try {
      shapes.add(new WKTReader().read(wkt));
      properties.add(attributes);
    } catch (ParseException | IllegalArgumentException e) {
      String reason = String.valueOf(e.getMessage()).replaceAll(" \\(line \\d+\\)|\\p{C}", "");
      throw refusal(String.format("geometry %d is invalid (%.100s)", shapes.size() + 1, reason));
    }
  }

  private SimpleFeatureCollection collection(@Nullable CoordinateReferenceSystem byDefault) {
    if (crsNames.size() > 1) {
      throw refusal("its geometries are not all in one CRS");
    }
    String crs = String.join("", crsNames);
    SimpleFeatureTypeBuilder schema = new SimpleFeatureTypeBuilder();
    schema.setName("layer");
    schema.setCRS(crs.isEmpty() ? byDefault : Crss.parse(input + ": the CRS", crs));
    schema.add("(shape)", Geometry.class);
    List<String> names =
        properties.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    names.forEach(name -> schema.add(name, String.class));
    SimpleFeatureType type = schema.buildFeatureType();
    SimpleFeatureBuilder builder = new SimpleFeatureBuilder(type);
    List<SimpleFeature> features = new ArrayList<>();
    for (int i = 0; i < shapes.size(); i++) {
      builder.add(shapes.get(i));
      for (String name : names) {
        builder.add(
            properties.get(i).get(name) instanceof JsonPrimitive v ? v.getAsString() : null);
      }
      features.add(builder.buildFeature("layer." + (i + 1)));
    }
    return new ListFeatureCollection(type, features);
  }

  private String type(JsonObject object) {
    if (object.get("type") instanceof JsonPrimitive type) {
      return type.getAsString().strip().toUpperCase(Locale.ROOT);
    }
    throw refusal("feature " + (shapes.size() + 1) + " has no GeoJSON type");
  }

  private JsonObject object(@Nullable JsonElement json) {
    if (json instanceof JsonObject object) {
      return object;
    }
    throw refusal("feature " + (shapes.size() + 1) + " has no geometry");
  }

  private JsonArray array(@Nullable JsonElement json) {
    if (json instanceof JsonArray array) {
      return array;
    }
    throw refusal(
        "feature "
            + (shapes.size() + 1)
            + " is missing, or its coordinates are not lists of numbers");
  }

  private InvalidInputException refusal(String reason) {
    return new InvalidInputException(input + " cannot be read: " + reason + ".");
  }
}
