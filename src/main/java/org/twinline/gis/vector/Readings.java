package org.twinline.gis.vector;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;

/** Lists the CRSs that coordinates may be in, likeliest first. */
public final class Readings {
  private final RasterFrame frame;
  private final List<GridTransform> unlabelled;
  private final List<GridTransform> presumedLonLat;

  public Readings(RasterFrame frame, Optional<CoordinateReferenceSystem> declared) {
    this.frame = frame;
    GridTransform first = new GridTransform("crs", frame, declared.orElse(frame.crs()));
    GridTransform lonLat =
        Geodesy.isOnEarth(frame.crs()) ? new GridTransform("cost", frame, Geodesy.LON_LAT) : first;
    boolean same = lonLat.hasSameCrs(first);
    unlabelled = same || declared.isPresent() ? List.of(first) : List.of(first, lonLat);
    if (same) {
      presumedLonLat = unlabelled;
    } else {
      presumedLonLat = declared.isPresent() ? List.of(first, lonLat) : List.of(lonLat, first);
    }
  }

  List<GridTransform> of(String input, Optional<CoordinateReferenceSystem> label) {
    return label
        .filter(crs -> Geodesy.isOnEarth(crs) || Geodesy.isOnEarth(frame.crs()))
        .map(crs -> List.of(new GridTransform(input, frame, Geodesy.horizontal(input, crs))))
        .orElse(unlabelled);
  }

  List<GridTransform> of(Layer layer) {
    return layer.crs().filter(Layer::isPresumed).isPresent()
        ? presumedLonLat
        : of(layer.input(), layer.crs());
  }

  /** Writes the raster's extent in each of the CRSs. */
  static String extents(List<GridTransform> readings) {
    return readings.stream()
        .map(
            reading ->
                (readings.size() > 1 && Layer.isPresumed(reading.crs()) ? "in lon/lat " : "")
                    + reading.extent())
        .collect(Collectors.joining(", or "));
  }
}
