package org.twinline.surface;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.CoverageUnion;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * A point, line or polygon made valid without the loss of any ring.
 *
 * <p>JTS's own repair subtracts every later ring from the first, so a ring that lies outside the
 * first and touches it vanishes. Here the rings cut the plane into faces. A face is kept if the
 * even-odd rule keeps it, as in GDAL and QGIS, or if it lies in an odd number of distinct rings,
 * which also keeps what one ring winds round twice. Edges that bound no kept face stay as lines.
 *
 * @param parts single points, lines and polygons
 * @param wasInvalid whether the shape was a polygon whose meaning had to be decided
 */
public record ShapeRepair(List<Geometry> parts, boolean wasInvalid) {
  private record Edge(int ring, Coordinate from, Coordinate to) {}

  /** Takes a single shape whose coordinates are finite. */
  public static ShapeRepair of(Geometry shape) {
    boolean invalid = shape instanceof Polygon && !shape.isValid();
    if (invalid && bounds(shape).getDiameter() > 0) {
      return new ShapeRepair(rebuilt(shape), true);
    }
    if (shape instanceof Polygon && !CoordinateArrays.hasRepeatedPoints(shape.getCoordinates())) {
      return new ShapeRepair(shape.isEmpty() ? List.of() : List.of(shape), false);
    }
    // What is left to do is to drop repeated points, and to make a point of a shape of no length.
    GeometryFixer fixer = new GeometryFixer(shape);
    fixer.setKeepCollapsed(true);
    return new ShapeRepair(members(fixer.getResult()), invalid);
  }

  /** Returns the bounds of all rings. JTS gives a polygon those of its first ring alone. */
  public static Envelope bounds(Geometry shape) {
    Envelope bounds = shape.getEnvelopeInternal();
    if (shape instanceof Polygon polygon) {
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        bounds.expandToInclude(polygon.getInteriorRingN(i).getEnvelopeInternal());
      }
    }
    return bounds;
  }

  private static List<Geometry> rebuilt(Geometry polygon) {
    GeometryFactory factory = polygon.getFactory();
    List<Geometry> rings = new ArrayList<>();
    Map<Geometry, Integer> distinct = new HashMap<>();
    STRtree edges = new STRtree();
    for (Object ring : LinearComponentExtracter.getLines(polygon)) {
      Coordinate[] points = ((Geometry) ring).getCoordinates();
      rings.add(factory.createLineString(points));
      // A ring that is given again is numbered -1, and counts for the even-odd rule only.
      boolean again = distinct.putIfAbsent(((Geometry) ring).norm(), rings.size()) != null;
      for (int i = 1; i < points.length; i++) {
        edges.insert(
            new Envelope(points[i - 1], points[i]),
            new Edge(again ? -1 : rings.size(), points[i - 1], points[i]));
      }
    }
    List<Geometry> noded = members(OverlayNGRobust.union(factory.buildGeometry(rings)));
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.add(noded);
    double east = bounds(polygon).getMaxX();
    List<Geometry> kept = new ArrayList<>();
    Set<LineSegment> covered = new HashSet<>();
    for (Geometry face : members(polygonizer.getGeometry())) {
      if (isInside(face.getInteriorPoint().getCoordinate(), east, edges)) {
        kept.add(face);
        covered.addAll(segments(face));
      }
    }
    List<Geometry> parts = new ArrayList<>();
    if (!kept.isEmpty()) {
      for (Object area :
          PolygonExtracter.getPolygons(CoverageUnion.union(factory.buildGeometry(kept)))) {
        parts.add((Geometry) area);
      }
    }
    noded.stream().filter(line -> !covered.containsAll(segments(line))).forEach(parts::add);
    return parts;
  }

  /** Counts the edges that a ray from the point to the east crosses, with their directions. */
  private static boolean isInside(Coordinate point, double east, STRtree edges) {
    Map<Integer, Integer> windings = new HashMap<>();
    int crossings = 0;
    for (Object found : edges.query(new Envelope(point.x, east, point.y, point.y))) {
      Edge edge = (Edge) found;
      int direction = (edge.to.y > point.y ? 1 : 0) - (edge.from.y > point.y ? 1 : 0);
      if (direction != 0 && Orientation.index(edge.from, edge.to, point) == direction) {
        crossings++;
        windings.merge(edge.ring, direction, Integer::sum);
      }
    }
    windings.remove(-1);
    return crossings % 2 == 1
        || windings.values().stream().filter(turns -> turns != 0).count() % 2 == 1;
  }

  private static List<LineSegment> segments(Geometry shape) {
    List<LineSegment> segments = new ArrayList<>();
    for (Object line : LinearComponentExtracter.getLines(shape)) {
      Coordinate[] points = ((Geometry) line).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        LineSegment segment = new LineSegment(points[i - 1], points[i]);
        segment.normalize();
        segments.add(segment);
      }
    }
    return segments;
  }

  private static List<Geometry> members(Geometry shape) {
    List<Geometry> members = new ArrayList<>();
    for (int i = 0; i < shape.getNumGeometries(); i++) {
      members.add(shape.getGeometryN(i));
    }
    members.removeIf(Geometry::isEmpty);
    return members;
  }
}
