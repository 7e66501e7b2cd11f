package org.twinline.app.io;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.feature.Property;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.twinline.gis.Crss;

/**
 * Writes lines and polygons as GeoJSON, easting first and with every digit, which the writer of JTS
 * does not keep.
 */
public final class GeoJson {
  private static final Gson GSON =
      new GsonBuilder()
          .serializeNulls()
          .serializeSpecialFloatingPointValues()
          .disableHtmlEscaping()
          .create();

  private GeoJson() {}

  public static String write(SimpleFeatureCollection shapes) {
    CoordinateReferenceSystem crs = shapes.getSchema().getCoordinateReferenceSystem();
    Map<String, Object> collection = new LinkedHashMap<>(Map.of("type", "FeatureCollection"));
    if (Crss.isOnEarth(crs) && !CRS.equalsIgnoreMetadata(crs, Crss.LON_LAT)) {
      // RFC 7946 dropped this member, but GDAL and QGIS need it to place other coordinates.
      String name = Crss.name(crs).replaceFirst("^(EPSG|ESRI):", "urn:ogc:def:crs:$1::");
      collection.put("crs", object("name", "properties", Map.of("name", name)));
    }
    boolean northFirst = Crss.isNorthFirst(crs);
    collection.put(
        "features",
        DataUtilities.list(shapes).stream().map(one -> feature(one, northFirst)).toList());
    return GSON.toJson(collection) + "\n";
  }

  private static Map<String, Object> feature(SimpleFeature shape, boolean northFirst) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    for (Property property : shape.getProperties()) {
      if (!(property.getValue() instanceof Geometry)) {
        properties.put(property.getName().getLocalPart(), property.getValue());
      }
    }
    Map<String, Object> feature = object("Feature", "properties", properties);
    feature.put("geometry", geometry((Geometry) shape.getDefaultGeometry(), northFirst));
    return feature;
  }

  /** Returns the members of a geometry, with its coordinates as they are. */
  public static Map<String, Object> geometry(Geometry shape) {
    return geometry(shape, false);
  }

  private static Map<String, Object> geometry(Geometry shape, boolean northFirst) {
    return object(shape.getGeometryType(), "coordinates", coordinates(shape, northFirst));
  }

  private static List<?> coordinates(Geometry shape, boolean northFirst) {
    if (shape instanceof LineString) {
      return Stream.of(shape.getCoordinates())
          .map(at -> northFirst ? List.of(at.y, at.x) : List.of(at.x, at.y))
          .toList();
    }
    List<Object> parts = new ArrayList<>();
    if (shape instanceof Polygon polygon) {
      for (int i = 0; i <= polygon.getNumInteriorRing(); i++) {
        Geometry ring = i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1);
        // RFC 7946 winds a shell anticlockwise and its holes the other way.
        boolean anticlockwise = Orientation.isCCW(ring.getCoordinates());
        parts.add(coordinates(anticlockwise == (i == 0) ? ring : ring.reverse(), northFirst));
      }
    } else {
      for (int i = 0; i < shape.getNumGeometries(); i++) {
        parts.add(coordinates(shape.getGeometryN(i), northFirst));
      }
    }
    return parts;
  }

  private static Map<String, Object> object(String type, String member, Object value) {
    Map<String, Object> object = new LinkedHashMap<>(Map.of("type", type));
    object.put(member, value);
    return object;
  }
}
