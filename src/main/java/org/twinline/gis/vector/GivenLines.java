package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.Polyline;

/** The {@code lines} input as routes on the grid, in the order in which they came. */
public final class GivenLines {
  private static final int MOST_ROUTES = 200;

  /** The share of its size by which a grid reaches beyond the lines that it was made for. */
  private static final double MARGIN = 0.25;

  private final List<Polyline> routes = new ArrayList<>();
  private final List<Integer> features = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  public GivenLines(RasterFrame frame, Readings readings, List<Layer> layers, Monitor monitor) {
    for (Layer layer : layers) {
      List<Layer.Feature> each =
          layer.features().stream()
              .flatMap(
                  feature ->
                      joined(feature).stream()
                          .map(
                              line ->
                                  new Layer.Feature(
                                      feature.number(), feature.source(), List.of(line))))
              .toList();
      if (routes.size() + each.size() > MOST_ROUTES) {
        throw new InvalidInputException(
            "lines holds more than "
                + MOST_ROUTES
                + " routes. Each feature is one, so dissolve the segments of a route first.");
      }
      PlacedLayer placed =
          new PlacedLayer(
                  frame,
                  readings,
                  new Layer(layer.input(), each, layer.crs(), layer.stated()),
                  0,
                  monitor)
              .requireSome();
      for (Layer.Feature route : each) {
        routes.add(
            placed
                .whole(route.parts().get(0))
                .filter(line -> line.size() > 1)
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "lines: feature "
                                + route.number()
                                + " has no length, or runs far off the raster. Mend it, or leave cost out.")));
        features.add(route.number());
      }
      warnings.addAll(placed.warnings());
    }
  }

  /** Returns a grid round lines that come with no raster. */
  public static RasterFrame frame(
      List<Layer> layers, Optional<CoordinateReferenceSystem> declared) {
    Layer first = layers.get(0);
    CoordinateReferenceSystem crs =
        first.crs().filter(label -> first.stated()).or(() -> declared).orElse(Geodesy.LON_LAT);
    Envelope box = new Envelope();
    for (Layer layer : layers) {
      CoordinateReferenceSystem own =
          layer.crs().filter(label -> layer.stated()).or(() -> declared).orElse(Geodesy.LON_LAT);
      MathTransform transform = Geodesy.transform("lines", own, Geodesy.ordered(crs, false));
      layer.shapes().stream()
          .flatMap(shape -> Arrays.stream(shape.getCoordinates()))
          .forEach(at -> box.expandToInclude(Geodesy.apply(transform, at)));
    }
    if (!Double.isFinite(box.getArea())
        || (crs instanceof GeographicCRS && !new Envelope(-360, 360, -90, 90).covers(box))) {
      throw new InvalidInputException(
          "lines is not in longitude and latitude. Name its CRS with the crs input, or give a cost raster.");
    }
    box.expandBy(MARGIN * box.maxExtent());
    return RasterFrame.around(
        crs instanceof GeographicCRS ? box.intersection(new Envelope(-400, 400, -89.5, 89.5)) : box,
        Geodesy.ordered(crs, false));
  }

  /** Joins the parts of a feature that meet end to end, two at a point. */
  private static List<Geometry> joined(Layer.Feature feature) {
    if (!feature.parts().stream().allMatch(LineString.class::isInstance)) {
      throw new InvalidInputException(
          "lines: feature " + feature.number() + " is not a line. Give only routes.");
    }
    if (feature.parts().size() == 1) {
      return feature.parts();
    }
    if (feature.parts().stream().anyMatch(part -> part.getLength() == 0)) {
      throw new InvalidInputException(
          "lines: feature " + feature.number() + " has a part of no length. Remove it.");
    }
    LineMerger merger = new LineMerger();
    feature.parts().forEach(merger::add);
    List<Geometry> lines = new ArrayList<>();
    for (Object merged : merger.getMergedLineStrings()) {
      Geometry line = (Geometry) merged;
      // Parts that close into a ring are two routes between the same terminals.
      lines.addAll(
          ((LineString) line).isClosed()
              ? feature.parts().stream().filter(part -> firstEdge(part).coveredBy(line)).toList()
              : List.of(line));
    }
    lines.sort(
        Comparator.comparingInt(
            line ->
                IntStream.range(0, feature.parts().size())
                    .filter(i -> firstEdge(feature.parts().get(i)).coveredBy(line))
                    .findFirst()
                    .orElse(0)));
    return lines;
  }

  private static Geometry firstEdge(Geometry line) {
    return line.getFactory()
        .createLineString(
            Arrays.copyOf(CoordinateArrays.removeRepeatedPoints(line.getCoordinates()), 2));
  }

  public List<Polyline> routes() {
    return routes;
  }

  /** Returns the number of the feature that a route came from. */
  public int feature(int route) {
    return features.get(route);
  }

  public List<String> warnings() {
    return warnings;
  }
}
