package org.twinline.gis.vector;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;

/** Lists the CRSs that coordinates may be in, likeliest first. */
public final class CrsCandidates {
  private final RasterFrame frame;
  private final Optional<CoordinateReferenceSystem> declared;
  private final List<GridTransform> unlabelled;
  private final List<GridTransform> presumedLonLat;

  public CrsCandidates(RasterFrame frame, Optional<CoordinateReferenceSystem> declared) {
    this.frame = frame;
    this.declared = declared;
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
    return !layer.stated() && layer.crs().filter(Layer::isLonLat).isPresent()
        ? presumedLonLat
        : of(layer.input(), layer.crs());
  }

  /** Degrees are on WGS 84, unless the point or the crs input names another geographic CRS. */
  GridTransform ofDegrees(String input, Optional<CoordinateReferenceSystem> label) {
    CoordinateReferenceSystem crs =
        label.or(() -> declared.filter(GeographicCRS.class::isInstance)).orElse(Geodesy.LON_LAT);
    if (!(crs instanceof GeographicCRS) || Geodesy.turn(crs) != 360) {
      throw new InvalidInputException(
          input + " is in degrees, and its CRS is not. Leave one of them out.");
    }
    return new GridTransform(input, frame, Geodesy.ordered(crs, false));
  }

  /** Writes the raster's extent in each of the CRSs. */
  static String extents(List<GridTransform> crsCandidates) {
    return crsCandidates.stream()
        .map(
            reading ->
                (crsCandidates.size() > 1 && Layer.isLonLat(reading.crs()) ? "in lon/lat " : "")
                    + reading.extent())
        .collect(Collectors.joining(", or "));
  }
}
