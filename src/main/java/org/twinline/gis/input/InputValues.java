package org.twinline.gis.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.crs.CrsReader;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.host.HostCoverage;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.GivenPoint;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.LayerReader;

/** Reads the values of one request, each as the type that its job needs. */
public final class InputValues {
  private static final String RASTER_CRS = "raster";

  private final Map<String, Object> values;
  private final LayerReader layerReader;
  private final ObjLongConsumer<String> rasters;
  private long cells;
  private List<Geometry> barriers = List.of();

  private InputValues(
      Map<String, Object> values, Monitor monitor, ObjLongConsumer<String> rasters) {
    this.values = values;
    this.rasters = rasters;
    layerReader = new LayerReader(monitor);
  }

  /** Returns the same values, whose layers are read afresh under a monitor. */
  public InputValues watchedBy(Monitor monitor, ObjLongConsumer<String> rasterOutputs) {
    return new InputValues(values, monitor, rasterOutputs);
  }

  /** Tells the host how many cells a raster output will have, which it may refuse. */
  public void announceRaster(String output, long count) {
    rasters.accept(output, count);
  }

  /** Takes note of the size of the grid that the job works on, for the host's log. */
  public void noteCells(long count) {
    cells = count;
  }

  public long cells() {
    return cells;
  }

  /** Keeps the barriers as the job has placed them, so that a map need not read them again. */
  void noteBarriers(List<Geometry> onGrid) {
    barriers = onGrid;
  }

  public List<Geometry> placedBarriers() {
    return barriers;
  }

  /** Takes the values for the given parameters, and refuses unknown names and missing inputs. */
  public static InputValues of(List<Parameter<?>> parameters, Map<String, ?> given) {
    List<String> names = parameters.stream().map(parameter -> parameter.key).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new InvalidInputException(
            Literals.quote(name) + " is not an input. Use " + String.join(", ", names) + ".");
      }
    }
    Map<String, Object> values = new LinkedHashMap<>();
    for (Parameter<?> parameter : parameters) {
      Object value = given.get(parameter.key);
      if (value != null && !(value instanceof String text && text.isBlank())) {
        values.put(parameter.key, value);
      } else if (parameter.required) {
        throw new InvalidInputException(parameter.key + " is required.");
      }
    }
    return new InputValues(values, Monitor.NONE, (output, count) -> {});
  }

  /** Of two inputs that stand for each other, tells which one was given. */
  public boolean hasFirstOf(Parameter<?> first, Parameter<?> second) {
    boolean hasFirst = has(first);
    if (hasFirst == has(second)) {
      throw new InvalidInputException(
          hasFirst
              ? first.key + " and " + second.key + " are both given. Give one of them."
              : first.key + " is required, unless " + second.key + " is given.");
    }
    return hasFirst;
  }

  public List<SimpleFeatureCollection> features(Parameter<?> parameter) {
    return each(parameter).stream()
        .map(
            value -> {
              if (value instanceof SimpleFeatureCollection features) {
                return features;
              }
              throw new InvalidInputException(parameter.key + " must be a feature collection.");
            })
        .toList();
  }

  public List<Layer> layers(Parameter<?> parameter) {
    List<Layer> layers = layerReader.read(parameter.key, each(parameter));
    if (layers.isEmpty() && parameter.required) {
      throw new InvalidInputException(parameter.key + " holds no features that have a geometry.");
    }
    return layers;
  }

  /** Returns the reader of this request's layers, whose warnings belong in every result. */
  public LayerReader layerReader() {
    return layerReader;
  }

  /**
   * Returns, for each vector input that was given, the number of features in each of its layers.
   */
  public Map<String, List<Integer>> featureCounts() {
    Map<String, List<Integer>> counts = new LinkedHashMap<>();
    for (String input : values.keySet()) {
      for (Object value : each(input)) {
        if (value instanceof SimpleFeatureCollection layer) {
          counts.computeIfAbsent(input, unused -> new ArrayList<>()).add(layerReader.count(layer));
        }
      }
    }
    return Collections.unmodifiableMap(counts);
  }

  /** Returns the values of an input that may be repeated. */
  public List<?> each(Parameter<?> parameter) {
    return each(parameter.key);
  }

  private List<?> each(String input) {
    Object value = values.getOrDefault(input, List.of());
    // Some feature collections are collections too, but each is one value.
    return (value instanceof Collection<?> many && !(value instanceof SimpleFeatureCollection)
            ? many
            : List.of(value))
        .stream()
            .filter(one -> one != null && !(one instanceof String text && text.isBlank()))
            .toList();
  }

  /** Reads lengths from one list, or from repeated values that may each be a list. */
  public List<Double> lengths(Parameter<?> parameter) {
    return each(parameter).stream()
        .flatMap(item -> Literals.lengths(parameter.key, String.valueOf(item)).stream())
        .toList();
  }

  public Optional<Double> metres(Parameter<?> parameter) {
    return text(parameter).map(text -> Literals.metres(parameter.key, text));
  }

  public Optional<Double> number(Parameter<?> parameter) {
    return text(parameter).map(text -> Literals.number(parameter.key, text));
  }

  public Optional<Integer> integer(Parameter<?> parameter) {
    return text(parameter).map(text -> Literals.integer(parameter.key, text));
  }

  public Optional<Boolean> flag(Parameter<?> parameter) {
    return text(parameter).map(text -> Literals.flag(parameter.key, text));
  }

  public <E extends Enum<E>> Optional<E> choice(Parameter<?> parameter, Class<E> type) {
    return text(parameter).map(text -> Literals.choice(parameter.key, text, type));
  }

  public Optional<CoordinateReferenceSystem> crs(Parameter<?> parameter) {
    if (values.get(parameter.key) instanceof CoordinateReferenceSystem crs) {
      return Optional.of(Geodesy.horizontal(parameter.key, crs));
    }
    return text(parameter).map(text -> CrsReader.parse(parameter.key, text));
  }

  /** Reads a CRS, where the word "raster" stands for the given one. */
  public Optional<CoordinateReferenceSystem> crs(
      Parameter<?> parameter, CoordinateReferenceSystem raster) {
    return namesRaster(parameter) ? Optional.of(raster) : crs(parameter);
  }

  public boolean namesRaster(Parameter<?> parameter) {
    return values.get(parameter.key) instanceof String text
        && text.strip().equalsIgnoreCase(RASTER_CRS);
  }

  public boolean has(Parameter<?> parameter) {
    return !each(parameter).isEmpty();
  }

  public Dataset.Source raster(Parameter<?> parameter) {
    return raster(parameter.key, values.get(parameter.key));
  }

  public static Dataset.Source raster(String input, @Nullable Object value) {
    if (value instanceof GridCoverage2D coverage) {
      return band -> HostCoverage.open(coverage, band);
    }
    if (value instanceof Dataset.Source file) {
      return file;
    }
    throw new InvalidInputException(input + " must be a raster, such as a GeoTIFF.");
  }

  /**
   * Pairs names, from one list or from repeated values, with the values of some inputs in turn.
   * With no names they are numbered.
   */
  public Map<String, Object> named(Parameter<?> names, Parameter<?>... inputs) {
    List<?> layers = Stream.of(inputs).flatMap(input -> each(input).stream()).toList();
    // Names that come one to a value are no lists, so they may hold commas.
    boolean oneEach = each(names).size() == layers.size();
    List<String> given =
        has(names)
            ? each(names).stream()
                .flatMap(
                    list ->
                        oneEach
                            ? Stream.of(list.toString())
                            : Arrays.stream(list.toString().split("[,;]")))
                .map(String::strip)
                .toList()
            : IntStream.rangeClosed(1, layers.size()).mapToObj(Integer::toString).toList();
    if (given.size() != layers.size()) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s has %d names for %d layers. Give one for each of %s, in that order.",
              names.key,
              given.size(),
              layers.size(),
              Stream.of(inputs).map(input -> input.key).collect(Collectors.joining(" and "))));
    }
    Map<String, Object> named = new LinkedHashMap<>();
    for (int i = 0; i < given.size(); i++) {
      if (!given.get(i).matches("\\P{C}{1,100}")
          || named.put(given.get(i), layers.get(i)) != null) {
        throw new InvalidInputException(
            names.key
                + " must give each layer a name of its own, and "
                + Literals.quote(given.get(i))
                + " is not one.");
      }
    }
    return named;
  }

  /** Returns at least one point. */
  public List<GivenPoint> points(Parameter<?> parameter) {
    List<GivenPoint> points = new ArrayList<>();
    collect(parameter.key, values.getOrDefault(parameter.key, List.of()), null, points);
    if (points.isEmpty()) {
      throw new InvalidInputException(parameter.key + " is empty. Give a point.");
    }
    return points;
  }

  private static void collect(
      String input,
      Object value,
      @Nullable CoordinateReferenceSystem outer,
      List<GivenPoint> into) {
    if (value instanceof Collection<?> items) {
      items.forEach(item -> collect(input, item, outer, into));
    } else if (value instanceof GeometryCollection parts) {
      for (int i = 0; i < parts.getNumGeometries(); i++) {
        collect(input, parts.getGeometryN(i), crsOf(input, parts, outer), into);
      }
    } else if (value instanceof Point point) {
      if (!point.isEmpty()) {
        into.add(GivenPoint.of(point.getCoordinate(), crsOf(input, point, outer)));
      }
    } else if (value instanceof Geometry other) {
      throw new InvalidInputException(
          input + " must be a Point or a MultiPoint, not a " + other.getGeometryType() + ".");
    } else {
      into.add(GivenPoint.typed(input, String.valueOf(value)));
    }
  }

  private static @Nullable CoordinateReferenceSystem crsOf(
      String input, Geometry geometry, @Nullable CoordinateReferenceSystem outer) {
    if (geometry.getUserData() instanceof CoordinateReferenceSystem crs) {
      return crs;
    }
    return outer == null && geometry.getSRID() > 0
        ? CrsReader.parse(input + "'s SRID", Integer.toString(geometry.getSRID()))
        : outer;
  }

  public Optional<String> text(Parameter<?> parameter) {
    return verbatim(parameter).map(String::strip);
  }

  public Optional<String> verbatim(Parameter<?> parameter) {
    return Optional.ofNullable(values.getOrDefault(parameter.key, parameter.sample))
        .map(Object::toString);
  }
}
