package org.twinline.gis.result;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.twinline.Monitor;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * The land within half a width of a route, in grid coordinates. No one buffer distance is right in
 * degrees or in Mercator, so each short piece is widened at the scale that holds there.
 */
public final class RightOfWay {
  private static final int RIM_POINTS = 32;
  private static final double LONGEST_PIECE_METRES = 20_000;

  private RightOfWay() {}

  public static Polygon of(Ground ground, Polyline route, double width, Monitor monitor) {
    List<Geometry> pieces = new ArrayList<>();
    for (int i = 1; i < route.size(); i++) {
      monitor.checkpoint();
      GridPoint from = route.get(i - 1);
      GridPoint to = route.get(i);
      int count =
          ground.isFlat() ? 1 : (int) Math.ceil(ground.distance(from, to) / LONGEST_PIECE_METRES);
      for (int piece = 0; piece < count; piece++) {
        List<Coordinate> rims = new ArrayList<>();
        for (int end = piece; end <= piece + 1; end++) {
          GridPoint centre = from.towards(to, (double) end / count);
          addRim(ground, centre, to.x() - from.x(), to.y() - from.y(), width / 2, rims);
        }
        pieces.add(
            new ConvexHull(rims.toArray(Coordinate[]::new), new GeometryFactory()).getConvexHull());
      }
    }
    return (Polygon) OverlayNGRobust.union(pieces);
  }

  /** Traces a circle on the ground, with two of its points exactly abeam of the heading. */
  private static void addRim(
      Ground ground, GridPoint centre, double dx, double dy, double radius, List<Coordinate> into) {
    // Near the centre, the step x, y moves (across x + shear y, down y) metres on a plane.
    double across = ground.stepLength(centre, 1, 0);
    double row = ground.stepLength(centre, 0, 1);
    double diagonal = ground.stepLength(centre, 1, 1);
    double shear = (diagonal * diagonal - across * across - row * row) / (2 * across);
    double down = Math.sqrt(row * row - shear * shear);
    double heading = StrictMath.atan2(down * dy, across * dx + shear * dy);
    for (int i = 0; i < RIM_POINTS; i++) {
      double angle = heading + 2 * Math.PI * i / RIM_POINTS;
      double y = radius * StrictMath.sin(angle) / down;
      double x = (radius * StrictMath.cos(angle) - shear * y) / across;
      double correction = radius / ground.distance(centre, centre.plus(x, y));
      into.add(new Coordinate(centre.x() + correction * x, centre.y() + correction * y));
    }
  }
}
