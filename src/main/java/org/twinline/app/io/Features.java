package org.twinline.app.io;

import java.util.ArrayList;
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
import org.twinline.gis.vector.Layer;

/** Makes a collection of features that came without a schema. */
public final class Features {
  /** Neither an XML name nor a likely JSON key, so it hides no attribute. */
  private static final String GEOMETRY = "(geometry)";

  /** One feature. Its attributes stay text, so that no guess at their type can round them. */
  public record Row(@Nullable Geometry geometry, Map<String, String> attributes) {}

  private Features() {}

  /** As {@link #of}, for a format that never presumes its CRS. */
  public static SimpleFeatureCollection stated(
      List<Row> rows, @Nullable CoordinateReferenceSystem crs) {
    SimpleFeatureCollection features = of(rows, crs);
    features.getSchema().getUserData().put(Layer.STATED_CRS, true);
    return features;
  }

  public static SimpleFeatureCollection of(
      List<Row> rows, @Nullable CoordinateReferenceSystem crs) {
    SimpleFeatureTypeBuilder schema = new SimpleFeatureTypeBuilder();
    schema.setName("layer");
    schema.setCRS(crs);
    schema.add(GEOMETRY, Geometry.class);
    List<String> names =
        rows.stream().flatMap(row -> row.attributes.keySet().stream()).distinct().toList();
    names.forEach(name -> schema.add(name, String.class));
    SimpleFeatureType type = schema.buildFeatureType();

    SimpleFeatureBuilder builder = new SimpleFeatureBuilder(type);
    List<SimpleFeature> features = new ArrayList<>();
    for (Row row : rows) {
      builder.add(row.geometry);
      names.forEach(name -> builder.add(row.attributes.get(name)));
      features.add(builder.buildFeature("layer." + (features.size() + 1)));
    }
    return new ListFeatureCollection(type, features);
  }
}
