package org.twinline.gis.vector;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.locationtech.jts.geom.Geometry;

/**
 * Picks the features of one collection that are worth holding, and counts the others.
 *
 * <p>The host is not asked to do this with a bounding box. Some of its wrappers filter after a
 * feature limit has cut the layer, and its index may pass over a damaged shape, so a barrier could
 * be lost without a word.
 */
final class VicinityFilter {
  /** These are held wherever they lie, to explain a layer that misses the raster altogether. */
  private static final int SAMPLE = 1000;

  private final Vicinity surroundings;
  private final Predicate<Layer.Feature> outside;
  private final Set<Integer> dimensions = new HashSet<>();
  private int features;
  private int shapes;

  /** The layer only gives the CRS of the features to come. */
  VicinityFilter(Vicinity surroundings, Layer layer) {
    this.surroundings = surroundings;
    outside = surroundings.outside(layer);
  }

  /**
   * Without a CRS in the schema, each feature may have its own. In GeoJSON, any feature may show
   * that GeoServer has misread an attribute.
   */
  static boolean suits(SimpleFeatureType type) {
    return type.getCoordinateReferenceSystem() != null && !Layer.isFromGeoServersJson(type);
  }

  boolean holds(Layer.Feature feature) {
    // The first point, line and polygon stay, since inputs are judged by the kinds that they hold.
    List<Integer> kinds = feature.parts().stream().map(Geometry::getDimension).toList();
    if (dimensions.addAll(kinds) || feature.number() <= SAMPLE || !outside.test(feature)) {
      return true;
    }
    features++;
    shapes += kinds.size();
    return false;
  }

  Layer.Omitted omitted() {
    return new Layer.Omitted(features, shapes, surroundings.metres());
  }
}
