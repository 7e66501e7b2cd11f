package org.twinline.gis.breakdown;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.HeapUse;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.PlacedLayer;
import org.twinline.routing.Prices;
import org.twinline.routing.cost.CrossingIndex;
import org.twinline.routing.cost.Walk;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Polygons and lines, classed by an attribute. Where polygons of one class overlap, a route counts
 * once.
 */
public final class FeatureClasses implements Classes {
  private record Area(String name, PointOnGeometryLocator locator) {}

  private final STRtree areas = new STRtree();
  private final STRtree boundaries = new STRtree();
  private final STRtree lines = new STRtree();
  private final Ground ground;
  private final List<String> warnings = new ArrayList<>();
  private final boolean hasAreas;

  public FeatureClasses(
      List<Layer> layers,
      String attribute,
      RasterFrame grid,
      CrsCandidates crsCandidates,
      Monitor monitor) {
    ground = grid.ground();
    for (Layer layer : layers) {
      if (layer.shapes().stream().allMatch(Puntal.class::isInstance)) {
        throw new InvalidInputException(
            layer.input()
                + " holds only points. Give the distance within which they count, as in 150m or "
                + attribute
                + " within 150m.");
      }
      String column = layer.attribute("", attribute);
      warnings.addAll(layer.misreadings(column));
      PlacedLayer placed = new PlacedLayer(grid, crsCandidates, layer, 0, monitor);
      HeapUse.CLASSES.hold(layer.input(), placed.parts(), monitor);
      (layer.stated() ? placed : placed.requireSome())
          .parts()
          .forEach(
              part ->
                  add(
                      Literals.text(part.feature().source().getAttribute(column)).strip(),
                      part.shape()));
      warnings.addAll(placed.warnings());
      PlacedLayer.outlines(layer.input(), placed.parts()).ifPresent(warnings::add);
      if (placed.parts().isEmpty()) {
        warnings.add(layer.input() + ": none of its features lies near the routes.");
      }
    }
    hasAreas =
        layers.stream()
            .flatMap(layer -> layer.shapes().stream())
            .anyMatch(Polygonal.class::isInstance);
  }

  private void add(String name, Geometry shape) {
    if (!(shape instanceof Polygonal)) {
      lines.insert(
          shape.getEnvelopeInternal(), new Prices.Line(name, Polyline.of(shape), 0, false));
      return;
    }
    areas.insert(shape.getEnvelopeInternal(), new Area(name, new IndexedPointInAreaLocator(shape)));
    for (Object ring : LinearComponentExtracter.getLines(shape)) {
      Coordinate[] points = ((Geometry) ring).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        boundaries.insert(
            new Envelope(points[i - 1], points[i]), new LineSegment(points[i - 1], points[i]));
      }
    }
  }

  @Override
  public void add(Walk route, Tally tally) {
    addCrossings(route, tally);
    if (hasAreas) {
      addAreas(route, tally);
    }
  }

  /** Counts by the same rule as for the lines that are crossed at a price. */
  private void addCrossings(Walk route, Tally tally) {
    Polyline line =
        new Polyline(
            route.strides().stream()
                .flatMap(stride -> Stream.of(stride.piece().from(), stride.piece().to()))
                .toList());
    Envelope around = line.toJts().getEnvelopeInternal();
    around.expandBy(1);
    List<Prices.Line> near = new ArrayList<>();
    lines.query(around, found -> near.add((Prices.Line) found));
    if (!near.isEmpty()) {
      new CrossingIndex(
              ground,
              List.of(line.first(), line.last()),
              new Prices(OptionalDouble.empty(), near, 0))
          .along(line)
          .forEach(crossing -> tally.cross(crossing.line().name()));
    }
  }

  private void addAreas(Walk route, Tally tally) {
    for (Walk.Stride stride : route.strides()) {
      LineSegment piece =
          new LineSegment(
              stride.piece().from().x(),
              stride.piece().from().y(),
              stride.piece().to().x(),
              stride.piece().to().y());
      SortedSet<Double> cuts = new TreeSet<>(List.of(1.0));
      for (Object found : boundaries.query(new Envelope(piece.p0, piece.p1))) {
        Coordinate at = piece.intersection((LineSegment) found);
        if (at != null) {
          cuts.add(piece.segmentFraction(at));
        }
      }
      double done = 0;
      for (double cut : cuts.tailSet(Double.MIN_VALUE)) {
        for (String name : classesAt(piece.pointAlong((done + cut) / 2))) {
          tally.add(name, stride, cut - done);
        }
        done = cut;
      }
    }
  }

  private Set<String> classesAt(Coordinate point) {
    Set<String> names = new HashSet<>();
    for (Object found : areas.query(new Envelope(point))) {
      Area area = (Area) found;
      if (area.locator.locate(point) != Location.EXTERIOR) {
        names.add(area.name);
      }
    }
    return names.isEmpty() ? Set.of("") : names;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
