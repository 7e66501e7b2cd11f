package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.table.InputSize;

/**
 * Reads the feature collections of one request. Features without a geometry are skipped, and this
 * is the one place that counts them for the request's warnings.
 */
public final class LayerReader {
  /**
   * The key in a schema's user data under which Twinline's own file readers list their doubts, each
   * as words that follow the layer's name. A collection that has the key lost nothing on its way.
   */
  public static final String DOUBTS = "twinline.doubts";

  private static final int MOST_NAMED = 3;

  private static final int BYTES_PER_ATTRIBUTE = 40;

  private record Source(String input, SimpleFeatureCollection features) {}

  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Source, List<Layer>> known = new ConcurrentHashMap<>();
  private final Map<String, Layer.Feature> shapeless = new ConcurrentHashMap<>();
  private final Map<SimpleFeatureCollection, Integer> counts =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Monitor monitor;

  /** The monitor is told of the heap that the layers take, and can stop the reading. */
  public LayerReader(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Reads a feature collection or a list of them. One that has no shapes gives no layer. */
  public List<Layer> read(String input, Object value) {
    if (value instanceof SimpleFeatureCollection features) {
      return known.computeIfAbsent(
          new Source(input, features), unused -> layers(input, features, Optional.empty()));
    }
    if (value instanceof Collection<?> items) {
      List<Layer> layers = new ArrayList<>();
      for (Object item : items) {
        layers.addAll(read(input, item));
      }
      return layers;
    }
    throw new InvalidInputException(input + " must be a feature collection.");
  }

  /**
   * Reads one collection, and holds little more of it than lies in some surroundings. A layer of a
   * whole country then takes no more heap than its part round the raster.
   */
  public List<Layer> read(String input, Object value, Vicinity surroundings) {
    if (value instanceof SimpleFeatureCollection features
        && VicinityFilter.suits(features.getSchema())
        && !known.containsKey(new Source(input, features))) {
      return layers(input, features, Optional.of(surroundings));
    }
    return read(input, value);
  }

  /** Returns what has been skipped or is in doubt so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Returns how many features a collection gave, those that were skipped or far away included. One
   * that the job had no need to read is counted now.
   */
  public int count(SimpleFeatureCollection features) {
    return counts.computeIfAbsent(features, unread -> FeatureLimit.count(unread, monitor));
  }

  /** Returns the first feature of an input that was skipped, other than an empty row of a table. */
  public Optional<Layer.Feature> firstShapeless(String input) {
    return Optional.ofNullable(shapeless.get(input));
  }

  private List<Layer> layers(
      String input, SimpleFeatureCollection features, Optional<Vicinity> surroundings) {
    var label = Optional.ofNullable(features.getSchema().getCoordinateReferenceSystem());
    boolean stated = Layer.isStated(features.getSchema());
    Layer empty = new Layer(input, List.of(), label, stated, Layer.Omitted.NONE);
    Optional<VicinityFilter> sieve = surroundings.map(near -> new VicinityFilter(near, empty));
    Map<Optional<CoordinateReferenceSystem>, List<Layer.Feature>> byCrs = new LinkedHashMap<>();
    HeapMeter holding = new HeapMeter(input, monitor);
    AtomicLong heldFeatures = new AtomicLong();
    AtomicLong heldVertices = new AtomicLong();
    forEach(
        input,
        features,
        feature -> {
          if (sieve.isPresent() && !sieve.get().holds(feature)) {
            return;
          }
          var crs =
              label.isEmpty()
                      && ((Geometry) feature.source().getDefaultGeometry()).getUserData()
                          instanceof CoordinateReferenceSystem own
                  ? Optional.of(own)
                  : label;
          byCrs.computeIfAbsent(crs, unused -> new ArrayList<>()).add(feature);
          long vertices = feature.parts().stream().mapToLong(Geometry::getNumPoints).sum();
          holding.accept(bytes(feature, vertices));
          InputSize.requireLayer(
              input, heldFeatures.incrementAndGet(), heldVertices.addAndGet(vertices));
        });
    Layer.Omitted omitted = sieve.map(VicinityFilter::omitted).orElse(Layer.Omitted.NONE);
    return byCrs.entrySet().stream()
        .map(group -> new Layer(input, group.getValue(), group.getKey(), stated, omitted))
        .toList();
  }

  private static long bytes(Layer.Feature feature, long vertices) {
    long bytes = HeapUse.READ.bytes(feature.parts().size(), vertices);
    for (Object value : feature.source().getAttributes()) {
      bytes +=
          value == null
              ? 0
              : BYTES_PER_ATTRIBUTE + (value instanceof String text ? text.length() : 0);
    }
    return bytes;
  }

  /** Visits the features that have a shape, without holding them all. */
  void forEach(String input, SimpleFeatureCollection features, Consumer<Layer.Feature> visitor) {
    List<String> skipped = new ArrayList<>();
    int count = 0;
    try (SimpleFeatureIterator each = features.features()) {
      while (each.hasNext()) {
        pace(count, monitor);
        SimpleFeature source = each.next();
        Layer.Feature feature = new Layer.Feature(++count, source, parts(source));
        if (feature.parts().isEmpty()) {
          skipped.add(feature.id());
          if (!isEmptyRow(source)) {
            shapeless.putIfAbsent(input, feature);
          }
        } else {
          visitor.accept(feature);
        }
      }
    }
    counts.put(features, count);
    SimpleFeatureType type = features.getSchema();
    if (skipped.size() == count && mayHaveLostShapes(type)) {
      throw new InvalidInputException(
          input
              + (count == 0 ? " holds no features" : " has no geometry that can be read")
              + ". Give a FeatureCollection that has some, or leave the input out.");
    }
    if (count == 0) {
      warnings.add(input + " holds no features, and has no effect.");
    } else {
      FeatureLimit.requireWhole(input, features, count, monitor);
    }
    skipped(input, "feature", skipped, count);
    if (type.getUserData().get(DOUBTS) instanceof List<?> doubts) {
      doubts.forEach(doubt -> warnings.add(input + " " + doubt + "."));
    }
  }

  private static boolean isEmptyRow(SimpleFeature feature) {
    return feature.getAttributeCount() > 1
        && feature.getAttributes().stream().allMatch(Objects::isNull);
  }

  /** Lets a long reading be stopped, once in so many features. */
  static void pace(int count, Monitor monitor) {
    if (count % 1024 == 1023) {
      monitor.checkpoint();
    }
  }

  /** Counts the features or rows, of so many in all, that were skipped, and names a few. */
  void skipped(String input, String noun, List<String> ids, int count) {
    if (!ids.isEmpty()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s: features that have no geometry and were skipped: %,d of %,d (%s%s %s%s).",
              input,
              ids.size(),
              count,
              noun,
              ids.size() > 1 ? "s" : "",
              ids.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")),
              ids.size() > MOST_NAMED ? " and more" : ""));
    }
  }

  /** Binary formats write an empty point as one whose coordinates are not numbers. */
  private static List<Geometry> parts(SimpleFeature feature) {
    List<Geometry> parts = new ArrayList<>();
    if (feature.getDefaultGeometry() instanceof Geometry shape) {
      Layer.addParts(shape, parts);
    }
    parts.removeIf(
        part ->
            part instanceof Point point
                && Double.isNaN(point.getX())
                && Double.isNaN(point.getY()));
    return parts;
  }

  /**
   * GeoServer reads any GeoJSON other than a FeatureCollection as an empty one, and drops the
   * geometries of GML that has no schema.
   */
  private static boolean mayHaveLostShapes(SimpleFeatureType type) {
    return !type.getUserData().containsKey(DOUBTS)
        && (type.getCoordinateReferenceSystem() == null || type.getTypeName().equals("features"));
  }
}
