package org.twinline.gis;

import static org.twinline.gis.input.Parameters.MOST_LAYERS;
import static org.twinline.gis.input.Parameters.repeatable;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.breakdown.Breakdown;
import org.twinline.gis.breakdown.Classes;
import org.twinline.gis.breakdown.FeatureClasses;
import org.twinline.gis.breakdown.NearbyPoints;
import org.twinline.gis.breakdown.PriceRaster;
import org.twinline.gis.breakdown.RasterClasses;
import org.twinline.gis.input.InputValues;
import org.twinline.gis.input.Parameters;
import org.twinline.gis.input.RoutingParameters;
import org.twinline.gis.model.source.NamedRaster;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.text.Names;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.Vicinity;
import org.twinline.surface.CostPer;

/** The inputs that ask what routes cross, and what they come to in money. */
public final class BreakdownInputs {

  static final Parameter<?> RASTERS =
      repeatable(
          "by",
          GridCoverage2D.class,
          "Class rasters",
          "Rasters of classes, in any CRS. The report gives each route's length and cost in each class.",
          MOST_LAYERS);
  static final Parameter<?> FEATURES =
      Parameters.features(
          "byFeatures",
          "Class features",
          "Polygons, in which length and cost are summed, lines, whose crossings are counted, or points, which are counted near the routes.");
  static final Parameter<?> ATTRIBUTES =
      repeatable(
          "byAttribute",
          String.class,
          "Class attributes",
          "For each of byFeatures, the attribute that holds the class. For points, a distance such as 150m, or both, as in kind within 150m.",
          MOST_LAYERS);
  static final Parameter<?> NAMES =
      repeatable(
          "byNames",
          String.class,
          "Names of the class layers",
          "What the report calls each of by and then of byFeatures. By default their numbers.",
          2 * MOST_LAYERS);

  static final Parameter<?> LEGENDS =
      repeatable(
          "byLegend",
          String.class,
          "Names of the raster classes",
          "For each raster of by, names for its classes, as in 11=Water;41=Forest, or - for none.",
          MOST_LAYERS);

  static final Parameter<?> PRICE =
      Parameters.optional(
          "price",
          GridCoverage2D.class,
          "Price raster",
          "A raster in money, in any CRS, that prices the routes once they are found. Routes that were planned on different costs can be compared by it.");
  static final Parameter<?> PRICE_PER =
      Parameters.literal(
          "pricePer",
          "Unit of the prices",
          "What a cell of the price raster is the price of: m, km or cell. By default the same as for the costs.");

  private static final Pattern WITHIN =
      Pattern.compile("(?i)(?:(.*?)\\s+)??(?:within\\s+)?([\\d.]+\\s?(?:m|km|mi|ft))");

  private BreakdownInputs() {}

  public static List<Parameter<?>> all() {
    return List.of(RASTERS, FEATURES, ATTRIBUTES, NAMES, LEGENDS, PRICE, PRICE_PER);
  }

  /** Opens the layers, and refuses one that is unusable. */
  static Breakdown open(
      InputValues inputs, RasterFrame frame, CrsCandidates crsCandidates, Monitor monitor) {
    int rasters = inputs.each(RASTERS).size();
    List<?> attributes = inputs.each(ATTRIBUTES);
    if (attributes.size() != inputs.each(FEATURES).size()) {
      throw new InvalidInputException(
          "byAttribute must name one attribute for each layer of byFeatures.");
    }
    List<?> legends = inputs.each(LEGENDS);
    if (!legends.isEmpty() && legends.size() != rasters) {
      throw new InvalidInputException(
          "byLegend must have one value for each raster of by. Give - for one without names.");
    }
    Map<String, Classes> layers = new LinkedHashMap<>();
    inputs
        .named(NAMES, RASTERS, FEATURES)
        .forEach(
            (name, layer) -> {
              String input = "by " + name;
              int index = layers.size() - rasters;
              layers.put(
                  name,
                  index < 0
                      ? new RasterClasses(
                          NamedRaster.open(
                              input, InputValues.raster(input, layer), Optional.empty()),
                          frame,
                          legends.isEmpty()
                              ? List.of()
                              : entries(legends.get(layers.size()).toString()))
                      : ofFeatures(
                          metres ->
                              inputs
                                  .layerReader()
                                  .read(input, layer, new Vicinity(frame, crsCandidates, metres)),
                          attributes.get(index).toString().strip(),
                          frame,
                          crsCandidates,
                          monitor));
            });
    return new Breakdown(layers, prices(inputs, frame));
  }

  private static Optional<PriceRaster> prices(InputValues inputs, RasterFrame frame) {
    Optional<CostPer> per = inputs.choice(PRICE_PER, CostPer.class);
    if (!inputs.has(PRICE)) {
      if (per.isPresent()) {
        throw new InvalidInputException("pricePer needs a raster of prices, as price.");
      }
      return Optional.empty();
    }
    return Optional.of(
        new PriceRaster(
            NamedRaster.open(
                PRICE.key, inputs.raster(PRICE), inputs.crs(RoutingParameters.COST_CRS)),
            per.or(() -> inputs.choice(RoutingParameters.COST_PER, CostPer.class)).orElseThrow(),
            frame));
  }

  private static List<String> entries(String legend) {
    return Stream.of(legend.split(";"))
        .map(String::strip)
        .filter(entry -> !entry.matches("-?"))
        .toList();
  }

  /**
   * {@code rule} is an attribute, a distance, or both. {@code read} is told how far off the raster
   * features count.
   */
  private static Classes ofFeatures(
      DoubleFunction<List<Layer>> read,
      String rule,
      RasterFrame frame,
      CrsCandidates crsCandidates,
      Monitor monitor) {
    Matcher within = WITHIN.matcher(rule);
    boolean isDistance = within.matches() && Literals.isLength(within.group(2));
    List<Layer> layers =
        read.apply(isDistance ? Literals.metres(ATTRIBUTES.key, within.group(2)) : 0);
    if (!within.matches()
        || layers.stream()
            .anyMatch(layer -> Names.find(rule, Layer.attributes(layer.type())).isPresent())) {
      return new FeatureClasses(layers, rule, frame, crsCandidates, monitor);
    }
    String distance = within.group(2);
    return new NearbyPoints(
        layers,
        Optional.ofNullable(within.group(1)),
        "within " + distance,
        Literals.metres(ATTRIBUTES.key, distance),
        frame,
        crsCandidates,
        monitor);
  }
}
