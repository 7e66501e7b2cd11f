package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.locationtech.jts.geom.Point;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Literals;
import org.twinline.gis.text.Names;
import org.twinline.gis.vector.Layer;

/**
 * Reads a position list: a point for each end and bend, with its {@code route} and {@code vertex}.
 */
final class PositionRows {
  private PositionRows() {}

  /** Tells whether a feature has the columns of a list. */
  static boolean isRow(Layer.Feature feature) {
    return column(feature, "route").isPresent() && column(feature, "vertex").isPresent();
  }

  /** Returns what a message calls a row. */
  static String name(Layer.Feature row) {
    return "row %s (route %s, vertex %s)"
        .formatted(row.id(), text(row, "route"), text(row, "vertex"));
  }

  /** Returns the rows of each route in order, or nothing if the layer is no such list. */
  static Optional<List<List<Layer.Feature>>> of(Layer layer) {
    if (!isRow(layer.features().get(0))
        || layer.shapes().size() != layer.features().size()
        || !layer.shapes().stream().allMatch(Point.class::isInstance)) {
      return Optional.empty();
    }
    Map<String, SortedMap<Double, Layer.Feature>> routes = new LinkedHashMap<>();
    for (Layer.Feature row : layer.features()) {
      String name = text(row, "route");
      if (text(row, "vertex").isEmpty()) {
        throw new InvalidInputException(
            "lines: row %s has no vertex. Give it a number between those of its neighbours, such as 2.5."
                .formatted(row.id()));
      }
      double number =
          Literals.number("lines: the vertex of point " + row.id(), text(row, "vertex"));
      if (routes.computeIfAbsent(name, unused -> new TreeMap<>()).put(number, row) != null) {
        throw new InvalidInputException(
            "lines: route %s has vertex %s twice. List the positions of each route once."
                .formatted(Literals.quote(name), text(row, "vertex")));
      }
    }
    List<List<Layer.Feature>> rows = new ArrayList<>();
    routes.values().forEach(one -> rows.add(List.copyOf(one.values())));
    return Optional.of(rows);
  }

  /** Returns the value of an attribute, or no text if the feature lacks it. */
  static String text(Layer.Feature feature, String attribute) {
    return column(feature, attribute)
        .map(name -> Objects.toString(feature.source().getAttribute(name), "").strip())
        .orElse("");
  }

  private static Optional<String> column(Layer.Feature feature, String attribute) {
    return Names.find(attribute, Layer.attributes(feature.source().getFeatureType()));
  }
}
