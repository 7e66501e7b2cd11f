package org.twinline.app.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import org.geotools.api.feature.Property;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.twinline.gis.Crss;

/** Writes line features as GeoJSON, easting first and with every digit. */
public final class GeoJson {
  private GeoJson() {}

  public static String write(SimpleFeatureCollection lines) {
    CoordinateReferenceSystem crs = lines.getSchema().getCoordinateReferenceSystem();
    JsonObject collection = typed("FeatureCollection");
    if (Crss.isOnEarth(crs) && !CRS.equalsIgnoreMetadata(crs, Crss.LON_LAT)) {
      // RFC 7946 dropped this member, but GDAL and QGIS need it to place other coordinates.
      JsonObject name = new JsonObject();
      name.addProperty("name", Crss.name(crs).replaceFirst("^EPSG:", "urn:ogc:def:crs:EPSG::"));
      JsonObject member = typed("name");
      member.add("properties", name);
      collection.add("crs", member);
    }
    JsonArray features = new JsonArray();
    for (SimpleFeature line : DataUtilities.list(lines)) {
      JsonObject feature = typed("Feature");
      feature.add("properties", properties(line));
      feature.add(
          "geometry", geometry((LineString) line.getDefaultGeometry(), Crss.isNorthFirst(crs)));
      features.add(feature);
    }
    collection.add("features", features);
    return collection + "\n";
  }

  private static JsonObject properties(SimpleFeature feature) {
    JsonObject properties = new JsonObject();
    for (Property property : feature.getProperties()) {
      String name = property.getName().getLocalPart();
      Object value = property.getValue();
      if (value instanceof Number number) {
        properties.addProperty(name, number);
      } else if (value instanceof Boolean flag) {
        properties.addProperty(name, flag);
      } else if (!(value instanceof LineString)) {
        properties.addProperty(name, (String) value);
      }
    }
    return properties;
  }

  private static JsonObject geometry(LineString line, boolean northFirst) {
    JsonArray positions = new JsonArray();
    for (Coordinate vertex : line.getCoordinates()) {
      JsonArray position = new JsonArray();
      position.add(northFirst ? vertex.y : vertex.x);
      position.add(northFirst ? vertex.x : vertex.y);
      positions.add(position);
    }
    JsonObject geometry = typed("LineString");
    geometry.add("coordinates", positions);
    return geometry;
  }

  private static JsonObject typed(String type) {
    JsonObject object = new JsonObject();
    object.addProperty("type", type);
    return object;
  }
}
