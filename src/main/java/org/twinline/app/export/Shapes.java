package org.twinline.app.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.store.ReprojectingFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.twinline.gis.Crss;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.result.Positions;
import org.twinline.gis.vector.Layer;

/** Lines or polygons on their way to a file. */
public record Shapes(SimpleFeatureCollection features) {
  /** Returns these in lon/lat, vertex by vertex. */
  public Shapes inLonLat() {
    CoordinateReferenceSystem own = features.getSchema().getCoordinateReferenceSystem();
    return own != null && Crss.isOnEarth(own)
        ? new Shapes(new ReprojectingFeatureCollection(features, Crss.LON_LAT))
        : this;
  }

  /**
   * Returns these, which are in lon/lat, with every longitude brought within 180 degrees of
   * Greenwich.
   */
  public Shapes wrapped() {
    List<SimpleFeature> moved = new ArrayList<>();
    for (SimpleFeature feature : list()) {
      Geometry shape = ((Geometry) feature.getDefaultGeometry()).copy();
      shape.apply((CoordinateFilter) at -> at.setX(Math.IEEEremainder(at.x, 360)));
      shape.geometryChanged();
      moved.add(SimpleFeatureBuilder.copy(feature));
      moved.get(moved.size() - 1).setDefaultGeometry(shape);
    }
    return new Shapes(new ListFeatureCollection(features.getSchema(), moved));
  }

  String name() {
    return features.getSchema().getTypeName();
  }

  List<SimpleFeature> list() {
    return DataUtilities.list(features);
  }

  /** Returns the CRS of {@link #geometry}, which puts the easting first. */
  CoordinateReferenceSystem crs() {
    return Geodesy.ordered(features.getSchema().getCoordinateReferenceSystem(), false);
  }

  Geometry geometry(SimpleFeature feature) {
    return Positions.eastingFirst(feature);
  }

  Envelope bounds() {
    Envelope bounds = new Envelope();
    list().forEach(feature -> bounds.expandToInclude(geometry(feature).getEnvelopeInternal()));
    return bounds.isNull() ? new Envelope(0, 0, 0, 0) : bounds;
  }

  boolean arePolygons() {
    return !geometryType().equals("LINESTRING");
  }

  /** Returns the type of the geometries, as WKT names it. */
  String geometryType() {
    Class<?> type = features.getSchema().getGeometryDescriptor().getType().getBinding();
    return type.getSimpleName().toUpperCase(Locale.ROOT);
  }

  List<String> attributes() {
    return Layer.attributes(features.getSchema());
  }

  /**
   * Returns one of four things, as an attribute is a whole number, another number, a truth or text.
   */
  <T> T byType(String attribute, T whole, T real, T truth, T text) {
    Map<Class<?>, T> choices =
        Map.of(Integer.class, whole, Double.class, real, Boolean.class, truth);
    return choices.getOrDefault(features.getSchema().getType(attribute).getBinding(), text);
  }
}
