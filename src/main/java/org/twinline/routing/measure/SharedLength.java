package org.twinline.routing.measure;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** The ground length along which two or more routes run on the same line. */
public final class SharedLength {
  private SharedLength() {}

  public static double of(Ground ground, List<Polyline> routes) {
    GeometryFactory factory = new GeometryFactory();
    List<LineString> lines = routes.stream().map(Polyline::toJts).toList();
    List<Geometry> shared = new ArrayList<>();
    for (int a = 0; a < lines.size(); a++) {
      for (int b = 0; b < a; b++) {
        LinearComponentExtracter.getLines(
            OverlayNGRobust.overlay(lines.get(a), lines.get(b), OverlayNG.INTERSECTION), shared);
      }
    }
    if (shared.isEmpty()) {
      return 0;
    }
    Geometry once = OverlayNGRobust.union(shared, factory);
    double metres = 0;
    for (int part = 0; part < once.getNumGeometries(); part++) {
      Coordinate[] points = once.getGeometryN(part).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        metres +=
            ground.distance(
                new GridPoint(points[i - 1].x, points[i - 1].y),
                new GridPoint(points[i].x, points[i].y));
      }
    }
    return metres;
  }
}
