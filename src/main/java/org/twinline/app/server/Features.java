package org.twinline.app.server;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Makes a collection of features that came without a schema. */
final class Features {
  /** Neither an XML name nor a likely JSON key, so it hides no attribute. */
  private static final String GEOMETRY = "(geometry)";

  record Row(@Nullable Geometry geometry, Map<String, Object> attributes) {}

  private Features() {}

  static SimpleFeatureCollection of(List<Row> rows, @Nullable CoordinateReferenceSystem crs) {
    Map<String, Class<?>> columns = new LinkedHashMap<>();
    for (Row row : rows) {
      row.attributes.forEach(
          (name, value) ->
              columns.merge(name, value.getClass(), (a, b) -> a == b ? a : String.class));
    }
    SimpleFeatureTypeBuilder schema = new SimpleFeatureTypeBuilder();
    schema.setName("features");
    schema.setCRS(crs);
    schema.add(GEOMETRY, Geometry.class);
    columns.forEach(schema::add);
    SimpleFeatureType type = schema.buildFeatureType();
    SimpleFeatureBuilder builder = new SimpleFeatureBuilder(type);
    List<SimpleFeature> features = new ArrayList<>();
    for (Row row : rows) {
      builder.set(GEOMETRY, row.geometry);
      row.attributes.forEach(builder::set);
      features.add(builder.buildFeature("features." + (features.size() + 1)));
    }
    return new ListFeatureCollection(type, features);
  }
}
