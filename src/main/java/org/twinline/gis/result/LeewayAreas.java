package org.twinline.gis.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.twinline.Monitor;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.GridTransform;
import org.twinline.routing.grid.LeewayGrid;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/** Outlines the cells of leeway that are under a threshold, as features. */
public final class LeewayAreas {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final Ground ground;
  private final GridTransform output;
  private final Monitor monitor;
  private final SimpleFeatureType type;
  private final List<SimpleFeature> features = new ArrayList<>();
  private long held;

  public LeewayAreas(Ground ground, GridTransform output, Monitor monitor) {
    this.ground = ground;
    this.output = output;
    this.monitor = monitor;
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("areas");
    builder.setNamespaceURI(RouteFeatures.NAMESPACE);
    builder.add(RouteFeatures.GEOMETRY, MultiPolygon.class, output.crs());
    builder.add("route", Integer.class);
    builder.add("within_pct", Double.class);
    builder.add("area_km2", Double.class);
    type = builder.buildFeatureType();
  }

  /**
   * Adds the area in which a route is at most some percent dearer, and returns its square metres.
   */
  public double add(int route, LeewayGrid leeway, double percent) {
    List<Polygon> parts =
        CellOutlines.of(
            leeway.window(),
            (col, row) -> leeway.percent(col, row) <= (float) percent,
            monitor.part(0, 1, held));
    double squareMetres = 0;
    for (Polygon part : parts) {
      Point middle = part.getCentroid();
      squareMetres +=
          part.getArea() * ground.metric(new GridPoint(middle.getX(), middle.getY())).area();
    }
    Geometry area = placed(GEOMETRIES.createMultiPolygon(parts.toArray(Polygon[]::new)).norm());
    held += (long) CellOutlines.BYTES_PER_VERTEX * area.getNumPoints();
    features.add(
        SimpleFeatureBuilder.build(
            type,
            List.of(area, route, percent, squareMetres / 1e6),
            "areas." + (features.size() + 1)));
    return squareMetres;
  }

  private Geometry placed(Geometry onGrid) {
    if (onGrid.isEmpty()) {
      return onGrid;
    }
    Coordinate first = onGrid.getCoordinate();
    Coordinate near = output.fromGrid(new GridPoint(first.x, first.y));
    Geometry shape = onGrid.copy();
    shape.apply(
        (CoordinateFilter)
            at ->
                at.setCoordinate(
                    Geodesy.unwrapped(
                        output.crs(), output.fromGrid(new GridPoint(at.x, at.y)), near)));
    shape.geometryChanged();
    return shape;
  }

  /** Returns the areas with the largest first, which is the order in which to draw them. */
  public SimpleFeatureCollection collection() {
    return new ListFeatureCollection(
        type,
        features.stream()
            .sorted(Comparator.comparingDouble(area -> -(Double) area.getAttribute("within_pct")))
            .toList());
  }
}
