package org.twinline.gis.input;

import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.Barriers;
import org.twinline.gis.vector.CrossingLayers;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.ExistingLayers;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.Vicinity;
import org.twinline.routing.Prices;

/**
 * The layers that routes keep away from or pay to cross, on the grid. Placing them is slow, so a
 * trade-off does it once.
 */
public record Obstacles(Barriers barriers, ExistingLayers existing, CrossingLayers crossings) {
  /** {@code widest} is the largest separation that will be asked for. */
  public static Obstacles of(
      InputValues inputs,
      RasterFrame frame,
      CrsCandidates crsCandidates,
      double widest,
      Monitor monitor) {
    Vicinity raster = new Vicinity(frame, crsCandidates, 0);
    Barriers barriers =
        new Barriers(
            frame,
            crsCandidates,
            near(inputs, RoutingParameters.BARRIERS, raster).stream()
                .flatMap(List::stream)
                .toList(),
            monitor);
    inputs.noteBarriers(barriers.onGrid());
    return new Obstacles(
        barriers,
        existing(inputs, frame, crsCandidates, widest, monitor),
        new CrossingLayers(
            frame,
            crsCandidates,
            near(inputs, RoutingParameters.CROSSINGS, raster),
            inputs.each(RoutingParameters.CROSSING_COST).stream().map(Literals::text).toList(),
            inputs.layers(RoutingParameters.EXISTING),
            monitor));
  }

  private static List<List<Layer>> near(InputValues inputs, Parameter<?> input, Vicinity raster) {
    return inputs.each(input).stream()
        .map(value -> inputs.layerReader().read(input.key, value, raster))
        .toList();
  }

  /** Returns some prices with the lines to cross added. */
  public Prices withCrossings(Prices prices) {
    return new Prices(prices.closeCost(), crossings.lines(), prices.crossingAngle());
  }

  public List<String> warnings() {
    return Stream.of(barriers.warnings(), existing.warnings(), crossings.warnings())
        .flatMap(List::stream)
        .toList();
  }

  public static ExistingLayers existing(
      InputValues inputs,
      RasterFrame frame,
      CrsCandidates crsCandidates,
      double widest,
      Monitor monitor) {
    return new ExistingLayers(
        frame,
        crsCandidates,
        inputs.layers(RoutingParameters.EXISTING),
        inputs.text(RoutingParameters.EXISTING_SEPARATION),
        widest,
        monitor);
  }
}
