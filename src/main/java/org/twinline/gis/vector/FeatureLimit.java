package org.twinline.gis.vector;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Locale;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.crs.ForceCoordinateSystemFeatureResults;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.collection.DecoratingFeatureCollection;
import org.geotools.feature.collection.DecoratingSimpleFeatureCollection;
import org.geotools.feature.collection.FilteringSimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;

/**
 * Finds out whether a collection is only the first part of a layer, as a WFS feature limit makes it
 * without a word. A limit applies after any filter, so with one feature filtered out, a collection
 * that was cut short fills up again.
 */
final class FeatureLimit {
  private FeatureLimit() {}

  /** Refuses a collection of {@code count} features that is known to have been cut short. */
  static void requireWhole(
      String input, SimpleFeatureCollection features, int count, Monitor monitor) {
    if (!(features instanceof ListFeatureCollection) && fillsUpAgain(features, count, monitor)) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s was cut short at %,d features by a WFS feature limit. Raise the limit of the service and of the layer, or ask for fewer features with a filter or a bounding box.",
              input,
              count));
    }
  }

  private static boolean fillsUpAgain(SimpleFeatureCollection wrapped, int count, Monitor monitor) {
    FilterFactory filters = CommonFactoryFinder.getFilterFactory();
    try {
      SimpleFeatureCollection inner = innermost(wrapped);
      SimpleFeatureCollection features = count(inner, monitor) == count ? inner : wrapped;
      SimpleFeature first = DataUtilities.first(features);
      Filter byId = filters.id(first.getIdentifier());
      return count(features.subCollection(byId), monitor) == 1
          ? count(features.subCollection(filters.not(byId)), monitor) >= count
          : fillsUpWithout(first, features, count, monitor);
    } catch (UnsupportedOperationException e) {
      return false;
    }
  }

  /**
   * Features with no lasting ID, as those of an SQL view without an identifier, are filtered out by
   * their shape. GeoTools evaluates this function itself, so it needs nothing of the database.
   */
  private static boolean fillsUpWithout(
      SimpleFeature first, SimpleFeatureCollection features, int count, Monitor monitor) {
    if (!(first.getDefaultGeometry() instanceof Geometry shape)) {
      return false;
    }
    FilterFactory filters = CommonFactoryFinder.getFilterFactory();
    var geometry = filters.property(features.getSchema().getGeometryDescriptor().getLocalName());
    Filter same =
        filters.equals(filters.function("toWKT", geometry), filters.literal(shape.toText()));
    SimpleFeatureCollection others = features.subCollection(filters.not(same));
    int twins = count(new FilteringSimpleFeatureCollection(features, same), monitor);
    // The last two tests show that the filter took effect, which it may not across a reprojection.
    return count(others, monitor) > count - twins
        && !same.evaluate(DataUtilities.first(others))
        && DataUtilities.first(features.subCollection(same)) != null;
  }

  /**
   * The store's own collection. GeoServer's wrappers for security and for a declared CRS would
   * filter after the limit, and offer no method that takes them off.
   */
  private static SimpleFeatureCollection innermost(SimpleFeatureCollection features) {
    if (features instanceof ForceCoordinateSystemFeatureResults forced
        && forced.getOrigin() instanceof SimpleFeatureCollection origin) {
      return innermost(origin);
    }
    for (Class<?> decorator :
        List.of(DecoratingSimpleFeatureCollection.class, DecoratingFeatureCollection.class)) {
      try {
        Field delegate = decorator.getDeclaredField("delegate");
        if (decorator.isInstance(features)
            && delegate.trySetAccessible()
            && delegate.get(features) instanceof SimpleFeatureCollection inner) {
          return innermost(inner);
        }
      } catch (ReflectiveOperationException e) {
        return features;
      }
    }
    return features;
  }

  /** Some wrappers report the size of what they wrap, so the features are counted. */
  static int count(SimpleFeatureCollection features, Monitor monitor) {
    int count = 0;
    try (SimpleFeatureIterator each = features.features()) {
      for (; each.hasNext(); each.next()) {
        LayerReader.pace(count++, monitor);
      }
    }
    return count;
  }
}
