package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.Geodesy;

/**
 * The points, lines and polygons of a feature input that share a CRS.
 *
 * @param input the name of the input that gave them
 * @param crs the CRS that they are labelled with
 * @param features how many features they came from
 */
public record Layer(
    String input, List<Geometry> shapes, Optional<CoordinateReferenceSystem> crs, int features) {
  /** Reads a feature collection or a list of them. No feature is passed over. */
  public static List<Layer> of(String input, Object value) {
    if (value instanceof SimpleFeatureCollection features) {
      return read(input, features);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().flatMap(item -> of(input, item).stream()).toList();
    }
    throw new InvalidInputException(input + " must be a feature collection.");
  }

  private static List<Layer> read(String input, SimpleFeatureCollection features) {
    var label = Optional.ofNullable(features.getSchema().getCoordinateReferenceSystem());
    Map<Optional<CoordinateReferenceSystem>, List<Geometry>> byCrs = new LinkedHashMap<>();
    try (SimpleFeatureIterator each = features.features()) {
      for (int number = 1; each.hasNext(); number++) {
        Geometry shape = geometry(input, each.next(), number);
        var crs =
            label.isEmpty() && shape.getUserData() instanceof CoordinateReferenceSystem own
                ? Optional.of(own)
                : label;
        byCrs.computeIfAbsent(crs, unused -> new ArrayList<>()).add(shape);
      }
    }
    if (byCrs.isEmpty()) {
      // GeoServer reads any GeoJSON other than a FeatureCollection as an empty one.
      throw new InvalidInputException(
          input
              + " holds no features. Give a FeatureCollection that has some, or leave the input out.");
    }
    FeatureLimit.requireWhole(input, features, byCrs.values().stream().mapToInt(List::size).sum());
    List<Layer> layers = new ArrayList<>();
    byCrs.forEach(
        (crs, shapes) -> {
          List<Geometry> parts = new ArrayList<>();
          shapes.forEach(shape -> addParts(shape, parts));
          layers.add(new Layer(input, parts, crs, shapes.size()));
        });
    return layers;
  }

  static Geometry geometry(String input, SimpleFeature feature, int number) {
    if (feature.getDefaultGeometry() instanceof Geometry shape && !shape.isEmpty()) {
      return shape;
    }
    throw new InvalidInputException(
        input + ": feature " + number + " has no geometry that can be read. Mend or remove it.");
  }

  static void addParts(Geometry shape, List<Geometry> into) {
    if (shape instanceof GeometryCollection parts) {
      for (int i = 0; i < parts.getNumGeometries(); i++) {
        addParts(parts.getGeometryN(i), into);
      }
    } else if (!shape.isEmpty()) {
      into.add(shape);
    }
  }

  /** GeoJSON gets this label whatever its coordinates are, so it is only a presumption. */
  static boolean isPresumed(CoordinateReferenceSystem label) {
    return CRS.equalsIgnoreMetadata(label, Geodesy.LON_LAT);
  }
}
