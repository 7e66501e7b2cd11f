package org.twinline.gis.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.locationtech.jts.geom.Envelope;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.crs.MapScale;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.Layer;

/** The {@code extent} of a model: a box in a CRS that puts the easting first. */
public record Extent(Envelope box, CoordinateReferenceSystem crs) {
  /**
   * Reads minx,miny,maxx,maxy. {@code layers} are the names that the text could have been instead.
   */
  public static Extent typed(String text, Optional<CoordinateReferenceSystem> crs, String layers) {
    List<String> numbers = List.of(text.split("\\s*[,;\\s]\\s*", -1));
    if (numbers.size() != 4 || !numbers.stream().allMatch(Literals::isNumber)) {
      throw new InvalidInputException(
          String.format(
              "extent %s is neither minx,miny,maxx,maxy nor one of the layers: %s.",
              Literals.quote(text), layers));
    }
    double[] at = numbers.stream().mapToDouble(Double::parseDouble).toArray();
    if (!(at[0] < at[2] && at[1] < at[3])) {
      throw new InvalidInputException(
          "extent must be in the order minx,miny,maxx,maxy, with each maximum above its minimum.");
    }
    if (crs.isEmpty()) {
      throw new InvalidInputException("extent is in coordinates, so outCrs must say of which CRS.");
    }
    Envelope box = new Envelope(at[0], at[2], at[1], at[3]);
    return new Extent(box, Geodesy.ordered(crs.get(), false)).checked();
  }

  public static Extent of(RasterFrame raster, Optional<CoordinateReferenceSystem> outCrs) {
    CoordinateReferenceSystem crs = Geodesy.ordered(outCrs.orElse(raster.label()), false);
    return new Extent(new GridTransform("outCrs", raster, crs).box(), crs).checked();
  }

  /**
   * Returns the box round some features. Without {@code outCrs} it is in their own CRS if that is
   * projected, and otherwise in one that suits the place.
   *
   * @param declared the CRS of features that carry none
   */
  public static Extent of(
      List<Layer> layers,
      Optional<CoordinateReferenceSystem> declared,
      Optional<CoordinateReferenceSystem> outCrs) {
    if (layers.isEmpty()) {
      throw new InvalidInputException("extent names a layer that has no features.");
    }
    CoordinateReferenceSystem own = crsOf(layers.get(0), declared);
    CoordinateReferenceSystem crs =
        Geodesy.ordered(
            outCrs.orElseGet(
                () ->
                    own instanceof ProjectedCRS || !Geodesy.isOnEarth(own)
                        ? own
                        : MapScale.suitedTo(box(layers, declared, Geodesy.LON_LAT))),
            false);
    return new Extent(box(layers, declared, crs), crs).checked();
  }

  private static CoordinateReferenceSystem crsOf(
      Layer layer, Optional<CoordinateReferenceSystem> declared) {
    Optional<CoordinateReferenceSystem> known =
        layer.crs().filter(label -> layer.stated()).or(() -> declared);
    Envelope degrees = new Envelope(-360, 360, -90, 90);
    if (known.isEmpty()
        && !layer.shapes().stream()
            .allMatch(shape -> degrees.covers(shape.getEnvelopeInternal()))) {
      throw new InvalidInputException(
          "extent: "
              + layer.input()
              + " has no CRS and is not in longitude and latitude. Name its CRS with the crs input.");
    }
    return Geodesy.horizontal(layer.input(), known.orElse(Geodesy.LON_LAT));
  }

  private static Envelope box(
      List<Layer> layers,
      Optional<CoordinateReferenceSystem> declared,
      CoordinateReferenceSystem crs) {
    Envelope box = new Envelope();
    for (Layer layer : layers) {
      MathTransform transform = Geodesy.transform("extent", crsOf(layer, declared), crs);
      layer.shapes().stream()
          .flatMap(shape -> Arrays.stream(shape.getCoordinates()))
          .forEach(at -> box.expandToInclude(Geodesy.apply(transform, at)));
    }
    return box;
  }

  private Extent checked() {
    if (!(box.getArea() > 0 && Double.isFinite(box.getArea()))) {
      throw new InvalidInputException(
          "extent has no area in the grid's CRS. Give another, or check outCrs.");
    }
    if (crs instanceof GeographicCRS
        && Math.max(-box.getMinY(), box.getMaxY()) > Geodesy.turn(crs) / 4) {
      throw new InvalidInputException(
          "extent reaches beyond a pole. Give it in the coordinates of outCrs.");
    }
    return this;
  }
}
