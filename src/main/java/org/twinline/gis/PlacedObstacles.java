package org.twinline.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.twinline.Monitor;
import org.twinline.gis.input.InputValues;
import org.twinline.gis.input.Obstacles;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.GridPoint;

/**
 * The barriers, existing lines and crossings of a request, in the raster's own coordinates and
 * where a search would take them to lie. Not an API.
 *
 * @param shapes lines and polygons
 */
public record PlacedObstacles(List<Geometry> shapes, List<String> warnings) {
  /**
   * The separation is not known yet, so existing lines are kept as far off the raster as that is
   * wide.
   */
  public static PlacedObstacles of(Inputs named, Monitor monitor) {
    InputValues inputs = named.watchedBy(monitor).values();
    CostCoverage cost = CostCoverage.open(inputs);
    RasterFrame frame = cost.frame();
    double reach =
        cost.ground()
                .distance(
                    new GridPoint(0, 0), new GridPoint(frame.width() / 2.0, frame.height() / 2.0))
            * 2;
    Obstacles obstacles = Obstacles.of(inputs, frame, cost.crsCandidates(inputs), reach, monitor);
    List<Geometry> shapes = new ArrayList<>();
    for (Geometry barrier : obstacles.barriers().onGrid()) {
      barrier.apply(
          (GeometryFilter)
              part -> {
                if ((part instanceof Polygon || part instanceof LineString) && !part.isEmpty()) {
                  shapes.add(part);
                }
              });
    }
    obstacles.existing().lines(reach).forEach(existing -> shapes.add(existing.line().toJts()));
    obstacles.crossings().lines().forEach(crossed -> shapes.add(crossed.line().toJts()));
    GridTransform own = new GridTransform("cost", frame, frame.crs());
    return new PlacedObstacles(
        shapes.stream().map(shape -> offGrid(shape, own)).toList(),
        Stream.concat(inputs.layerReader().warnings().stream(), obstacles.warnings().stream())
            .toList());
  }

  private static Geometry offGrid(Geometry shape, GridTransform own) {
    return new GeometryEditor()
        .edit(
            shape,
            new GeometryEditor.CoordinateOperation() {
              @Override
              public Coordinate[] edit(Coordinate[] points, Geometry part) {
                return Stream.of(points)
                    .map(at -> own.fromGrid(new GridPoint(at.x, at.y)))
                    .toArray(Coordinate[]::new);
              }
            });
  }
}
