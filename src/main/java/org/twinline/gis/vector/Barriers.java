package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Puntal;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;

/** The {@code barriers} input on the grid. */
public final class Barriers {
  private final List<Geometry> onGrid = new ArrayList<>();
  private final int features;
  private final List<String> warnings = new ArrayList<>();

  public Barriers(
      RasterFrame frame, CrsCandidates crsCandidates, List<Layer> layers, Monitor monitor) {
    features =
        layers.stream()
            .mapToInt(layer -> layer.features().size() + layer.omitted().features())
            .sum();
    for (Layer layer : layers) {
      // GeoServer converts every shape of a GML collection to the type of the first.
      if (layer.shapes().stream().allMatch(Puntal.class::isInstance)) {
        throw new InvalidInputException(
            "barriers holds only points. Give polygons or lines; in GML, put one of them first.");
      }
      PlacedLayer placed = new PlacedLayer(frame, crsCandidates, layer, 0, monitor).requireSome();
      HeapUse.BARRIERS.hold(layer.input(), placed.parts(), monitor);
      placed.parts().forEach(part -> onGrid.add(part.shape()));
      warnings.addAll(placed.warnings());
      PlacedLayer.outlines(layer.input(), placed.parts()).ifPresent(warnings::add);
      placed.missed("Barrier").ifPresent(warnings::add);
    }
  }

  public List<Geometry> onGrid() {
    return onGrid;
  }

  /** Returns how many features were given, so that people can tell if some were lost on the way. */
  public int features() {
    return features;
  }

  public List<String> warnings() {
    return warnings;
  }
}
