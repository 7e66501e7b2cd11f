package org.twinline.gis.vector;

import java.util.List;
import java.util.function.Predicate;
import org.twinline.gis.raster.RasterFrame;

/** A raster and the ground within {@code metres} of it, beyond which a layer has no effect. */
public record Vicinity(RasterFrame frame, CrsCandidates crsCandidates, double metres) {
  /**
   * Returns the test for features that are beyond doubt outside, in every CRS that their layer may
   * be read in.
   */
  Predicate<Layer.Feature> outside(Layer layer) {
    List<Footprint> footprints =
        crsCandidates.of(layer).stream()
            .map(reading -> new Footprint(layer.input(), frame, reading, metres, unused -> {}))
            .toList();
    return feature ->
        feature.parts().stream()
            .allMatch(shape -> footprints.stream().allMatch(one -> one.clearlyMisses(shape)));
  }
}
