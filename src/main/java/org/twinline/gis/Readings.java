package org.twinline.gis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;

/** Lists the CRSs that coordinates may be in, likeliest first. */
final class Readings {
  private final RasterFrame frame;
  private final List<Projection> unlabelled;
  private final List<Projection> presumedLonLat;

  Readings(RasterFrame frame, Optional<CoordinateReferenceSystem> declared) {
    this.frame = frame;
    Projection first = new Projection("crs", frame, declared.orElse(frame.crs()));
    Projection lonLat =
        Crss.isOnEarth(frame.crs()) ? new Projection("cost", frame, Crss.LON_LAT) : first;
    boolean same = lonLat.hasSameCrs(first);
    unlabelled = same || declared.isPresent() ? List.of(first) : List.of(first, lonLat);
    if (same) {
      presumedLonLat = unlabelled;
    } else {
      presumedLonLat = declared.isPresent() ? List.of(first, lonLat) : List.of(lonLat, first);
    }
  }

  List<Projection> of(String input, Optional<CoordinateReferenceSystem> label) {
    return label
        .filter(crs -> Crss.isOnEarth(crs) || Crss.isOnEarth(frame.crs()))
        .map(crs -> List.of(new Projection(input, frame, Crss.horizontal(input, crs))))
        .orElse(unlabelled);
  }

  List<Projection> of(Layer layer) {
    return layer.crs().filter(Layer::isPresumed).isPresent()
        ? presumedLonLat
        : of(layer.input(), layer.crs());
  }

  /** Writes the raster's extent in each of the CRSs. */
  static String extents(List<Projection> readings) {
    return readings.stream()
        .map(
            reading ->
                (readings.size() > 1 && Layer.isPresumed(reading.crs()) ? "in lon/lat " : "")
                    + reading.extent())
        .collect(Collectors.joining(", or "));
  }
}
