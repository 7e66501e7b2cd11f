package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.routing.Prices;

/** The {@code crossings} input on the grid, each line with its price. */
public final class CrossingLayers {
  private static final String COST = "crossingCost";

  private final List<Prices.Line> lines = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * Places the lines.
   *
   * @param given each value of the input, which is several layers if its features differ in CRS
   * @param costs the values of {@code crossingCost}
   * @param existing the existing lines, some of which may be among these
   */
  public CrossingLayers(
      RasterFrame frame,
      CrsCandidates crsCandidates,
      List<List<Layer>> given,
      List<String> costs,
      List<Layer> existing,
      Monitor monitor) {
    List<String> rules = oneForEach(costs, given.size());
    Set<Geometry> built =
        given.isEmpty()
            ? Set.of()
            : existing.stream()
                .flatMap(layer -> layer.shapes().stream())
                .collect(Collectors.toSet());
    for (int i = 0; i < given.size(); i++) {
      String ofLayer = given.size() > 1 ? " of layer " + (i + 1) : "";
      for (Layer layer : given.get(i)) {
        if (!layer.shapes().stream().allMatch(LineString.class::isInstance)) {
          throw new InvalidInputException(
              "crossings must hold only lines"
                  + (ofLayer.isEmpty() ? "" : ", and layer " + (i + 1) + " does not")
                  + ". Price areas in the cost raster, or filter the layer.");
        }
        ToDoubleFunction<Layer.Feature> price = prices(layer, rules.get(i), ofLayer);
        PlacedLayer placed = new PlacedLayer(frame, crsCandidates, layer, 0, monitor).requireSome();
        HeapUse.CROSSINGS.hold(layer.input(), placed.parts(), monitor);
        for (PlacedLayer.Part part : placed.parts()) {
          if (part.line().size() > 1) {
            Layer.Feature feature = part.feature();
            lines.add(
                new Prices.Line(
                    name(feature, ofLayer),
                    part.line(),
                    price.applyAsDouble(feature),
                    built.containsAll(feature.parts())));
          }
        }
        warnings.addAll(placed.warnings());
      }
    }
  }

  private static List<String> oneForEach(List<String> costs, int layers) {
    // A comma between groups of three digits may be a thousands separator, so it is never a list.
    List<String> rules =
        layers > 1
                && costs.size() == 1
                && !costs.get(0).strip().matches("\\d{1,3}(,\\d{3})+(\\.\\d*)?")
            ? List.of(costs.get(0).split(",", -1))
            : costs;
    if (rules.size() > 1 && rules.size() != layers) {
      throw new InvalidInputException(
          COST
              + " has "
              + rules.size()
              + " values, and the number of layers in crossings is "
              + layers
              + ". Give one value for all, or one for each.");
    }
    return rules.size() > 1
        ? rules
        : Collections.nCopies(layers, rules.isEmpty() ? "0" : rules.get(0));
  }

  private ToDoubleFunction<Layer.Feature> prices(Layer layer, String rule, String ofLayer) {
    if (Literals.isNumber(rule.strip())) {
      double price = Literals.number(COST, rule.strip());
      return feature -> price;
    }
    String attribute =
        layer.attribute(COST + " is not a number such as 250000, and ", rule.strip());
    if (layer.mayHideNulls(attribute)) {
      throw new InvalidInputException(
          COST
              + ": "
              + Literals.quote(attribute)
              + " has a 0, which is also what GeoServer makes of null or text in GeoJSON. Write every value as text.");
    }
    warnings.addAll(layer.misreadings(attribute));
    return feature ->
        Literals.number(
            COST + " of " + name(feature, ofLayer),
            Objects.toString(feature.source().getAttribute(attribute), "").strip());
  }

  private static String name(Layer.Feature feature, String ofLayer) {
    return "line " + feature.id() + ofLayer;
  }

  public List<Prices.Line> lines() {
    return lines;
  }

  public List<String> warnings() {
    return warnings;
  }
}
