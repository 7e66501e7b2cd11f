package org.twinline.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.data.collection.DelegateFeatureReader;
import org.geotools.data.store.ContentEntry;
import org.geotools.data.store.ContentFeatureSource;
import org.geotools.feature.collection.DelegateFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.twinline.gis.result.RouteFeatures;

/** One layer of a store. The superclass filters, sorts, pages and reprojects what is read here. */
final class RouteLayer extends ContentFeatureSource {
  private final RouteStore store;

  RouteLayer(ContentEntry entry, RouteStore store) {
    super(entry, null);
    this.store = store;
  }

  /** The process's feature type, which must be known before anything has been solved. */
  @Override
  protected SimpleFeatureType buildFeatureType() {
    SimpleFeatureTypeBuilder type =
        RouteFeatures.type(
            entry.getTypeName(),
            entry.getTypeName().equals("routes") ? LineString.class : Polygon.class,
            store.extent().getCoordinateReferenceSystem());
    type.setName(entry.getName());
    return type.buildFeatureType();
  }

  @Override
  protected FeatureReader<SimpleFeatureType, SimpleFeature> getReaderInternal(Query query)
      throws IOException {
    SimpleFeatureBuilder builder = new SimpleFeatureBuilder(getSchema());
    List<SimpleFeature> copies = new ArrayList<>();
    for (SimpleFeature shared : store.features(entry.getTypeName(), query)) {
      SimpleFeature copy = SimpleFeatureBuilder.retype(shared, builder);
      // Renderers and encoders may alter a geometry in place.
      copy.setDefaultGeometry(((Geometry) shared.getDefaultGeometry()).copy());
      copies.add(copy);
    }
    return new DelegateFeatureReader<>(
        getSchema(), new DelegateFeatureIterator<>(copies.iterator()));
  }

  @Override
  protected int getCountInternal(Query query) throws IOException {
    Filter filter = query.getFilter() == null ? Filter.INCLUDE : query.getFilter();
    return (int)
        store.features(entry.getTypeName(), query).stream().filter(filter::evaluate).count();
  }

  /**
   * The bounds of the layer as a whole are the raster's: they must hold the routes of any request,
   * and publishing should not wait for a solve.
   */
  @Override
  protected ReferencedEnvelope getBoundsInternal(Query query) throws IOException {
    if (query.equals(Query.ALL) && ViewParams.in(query).isEmpty()) {
      return store.extent();
    }
    Query unprojected = new Query(query);
    unprojected.setCoordinateSystem(null);
    unprojected.setCoordinateSystemReproject(null);
    unprojected.setProperties(Query.ALL_PROPERTIES);
    ReferencedEnvelope bounds = new ReferencedEnvelope(getSchema().getCoordinateReferenceSystem());
    try (FeatureReader<SimpleFeatureType, SimpleFeature> features = getReader(unprojected)) {
      while (features.hasNext()) {
        bounds.include(features.next().getBounds());
      }
    }
    return bounds;
  }
}
