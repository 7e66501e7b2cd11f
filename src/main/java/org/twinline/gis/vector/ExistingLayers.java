package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.text.Names;
import org.twinline.routing.ExistingLine;
import org.twinline.surface.Polyline;

/** The {@code existing} input on the grid, each line with its separation. */
public final class ExistingLayers {
  private record Placed(String name, Polyline line, Optional<Double> metres) {}

  private final List<Placed> lines = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * Places the lines that can matter.
   *
   * @param rule the text of {@code existingSeparation}
   * @param widest the largest separation that will stand in for it
   */
  public ExistingLayers(
      RasterFrame frame,
      CrsCandidates crsCandidates,
      List<Layer> layers,
      Optional<String> rule,
      double widest,
      Monitor monitor) {
    for (Layer layer : layers) {
      requireLines(layer);
      Function<Layer.Feature, Optional<Double>> metres = separations(layer, rule);
      List<Layer.Feature> features =
          layer.features().stream()
              .filter(feature -> feature.parts().stream().anyMatch(LineString.class::isInstance))
              .toList();
      double reach =
          features.stream()
              .mapToDouble(feature -> metres.apply(feature).orElse(widest))
              .max()
              .orElseThrow();
      PlacedLayer placed =
          new PlacedLayer(
                  frame,
                  crsCandidates,
                  new Layer(layer.input(), features, layer.crs(), layer.stated(), layer.omitted()),
                  reach,
                  monitor)
              .requireSome();
      HeapUse.EXISTING.hold(layer.input(), placed.parts(), monitor);
      for (PlacedLayer.Part part : placed.parts()) {
        if (part.line().size() > 1) {
          lines.add(
              new Placed(
                  name(
                      part.feature(),
                      layers.size() > 1 ? " of layer " + (layers.indexOf(layer) + 1) : ""),
                  part.line(),
                  metres.apply(part.feature())));
        }
      }
      warnings.addAll(placed.warnings());
      placed.missed("Existing").ifPresent(warnings::add);
    }
  }

  private void requireLines(Layer layer) {
    long points = layer.shapes().stream().filter(Puntal.class::isInstance).count();
    if (points == layer.shapes().size()
        || layer.shapes().stream().anyMatch(Polygonal.class::isInstance)) {
      throw new InvalidInputException("existing must hold lines. Give areas as barriers.");
    }
    if (points > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Routes keep no distance from the points among the existing lines: %,d of them.",
              points));
    }
  }

  private Function<Layer.Feature, Optional<Double>> separations(
      Layer layer, Optional<String> rule) {
    if (rule.filter(text -> !Literals.isLength(text)).isEmpty()) {
      Optional<Double> metres = rule.map(text -> Literals.metres("existingSeparation", text));
      return feature -> metres;
    }
    String attribute =
        layer.attribute("existingSeparation is not a length such as 2km, and ", rule.get());
    if (layer.mayHideNulls(attribute)) {
      throw new InvalidInputException(
          "existingSeparation: "
              + Literals.quote(attribute)
              + " has a 0, which is also what GeoServer makes of null or text in GeoJSON. Write every value as text, such as 2km.");
    }
    warnings.addAll(layer.misreadings(attribute));
    return feature ->
        Optional.of(
            Literals.metres(
                "existingSeparation: in " + name(feature, "") + ",",
                Objects.toString(feature.source().getAttribute(attribute), "").strip()));
  }

  private static String name(Layer.Feature feature, String layer) {
    return "existing line "
        + feature.id()
        + layer
        + Names.find("name", Layer.attributes(feature.source().getFeatureType()))
            .map(feature.source()::getAttribute)
            .map(Object::toString)
            .filter(name -> !name.isBlank())
            .map(name -> " (" + Literals.quote(name) + ")")
            .orElse("");
  }

  /** Returns the lines, with {@code separation} for those that have none of their own. */
  public List<ExistingLine> lines(double separation) {
    return lines.stream()
        .map(placed -> new ExistingLine(placed.name, placed.line, placed.metres.orElse(separation)))
        .toList();
  }

  public List<String> warnings() {
    return warnings;
  }
}
