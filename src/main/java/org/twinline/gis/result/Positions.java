package org.twinline.gis.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.Bends;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Finds the ends and the bends of lines, as a surveyor stakes them out. */
public final class Positions {
  /**
   * An end or a bend of a route.
   *
   * @param lonLat null if the route is not on the Earth
   * @param distance in metres from the start
   * @param turn in degrees to the right
   */
  public record Position(
      SimpleFeature route,
      int vertex,
      Coordinate xy,
      @Nullable Coordinate lonLat,
      double distance,
      double turn) {
    public String side() {
      return turn == 0 ? "" : turn > 0 ? "right" : "left";
    }
  }

  private final RasterFrame frame;
  private final GridTransform transform;
  private final List<Position> positions = new ArrayList<>();

  private Positions(RasterFrame frame) {
    this.frame = frame;
    transform = new GridTransform("outCrs", frame, frame.crs());
  }

  /** Returns those of each line in turn, with the easting first. */
  public static List<Position> of(SimpleFeatureCollection lines) {
    List<SimpleFeature> features = DataUtilities.list(lines);
    if (features.isEmpty()) {
      return List.of();
    }
    Envelope bounds = new Envelope();
    features.forEach(line -> bounds.expandToInclude(eastingFirst(line).getEnvelopeInternal()));
    Positions found =
        new Positions(
            RasterFrame.around(
                bounds, Geodesy.ordered(lines.getSchema().getCoordinateReferenceSystem(), false)));
    features.forEach(found::add);
    return found.positions;
  }

  /** Returns the geometry of a feature with the easting first, whatever the order of its CRS. */
  public static Geometry eastingFirst(SimpleFeature feature) {
    Geometry shape = (Geometry) feature.getDefaultGeometry();
    return Geodesy.isNorthFirst(feature.getFeatureType().getCoordinateReferenceSystem())
        ? new AffineTransformation(0, 1, 0, 1, 0, 0).transform(shape)
        : shape;
  }

  private void add(SimpleFeature feature) {
    Map<GridPoint, Coordinate> given = new HashMap<>();
    List<GridPoint> points = new ArrayList<>();
    for (Coordinate vertex : eastingFirst(feature).getCoordinates()) {
      points.add(transform.toGrid(vertex));
      given.put(points.get(points.size() - 1), vertex);
    }
    Polyline line = new Polyline(points);
    double[] turns = Bends.of(frame.ground(), line);
    double distance = 0;
    int vertex = 0;
    for (int i = 0; i < line.size(); i++) {
      distance += i == 0 ? 0 : frame.ground().length(line.get(i - 1), line.get(i));
      if (i == 0 || i == line.size() - 1 || turns[i] != 0) {
        Coordinate at = Objects.requireNonNull(given.get(line.get(i)));
        positions.add(
            new Position(
                feature, ++vertex, at, frame.lonLat(line.get(i)).orElse(null), distance, turns[i]));
      }
    }
  }
}
