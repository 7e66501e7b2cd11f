package org.twinline.app.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.document.picture.Scene;
import org.twinline.gis.Crss;
import org.twinline.gis.Projection;
import org.twinline.gis.report.Figures;
import org.twinline.surface.GridPoint;

/** What a KMZ shows beside the routes, in lon/lat: the shapes of each folder, with their names. */
public record Landmarks(List<Mark> terminals, List<Mark> zones, List<Mark> existing) {
  public static final Landmarks NONE = new Landmarks(List.of(), List.of(), List.of());

  /** Takes them from what a map shows. The raster must be on the Earth. */
  public static Landmarks of(Scene scene) {
    Projection lonLat = scene.cost().projection("cost", Crss.LON_LAT);
    List<Mark> terminals = new ArrayList<>();
    List<Mark> zones = new ArrayList<>();
    for (Scene.Zone zone : scene.zones()) {
      String name = StringUtils.capitalize(zone.role());
      terminals.add(new Mark(name, List.of(lonLat.fromGrid(zone.centre()))));
      if (!zone.rim().isEmpty()) {
        Stream<GridPoint> ring = Stream.concat(zone.rim().stream(), Stream.of(zone.rim().get(0)));
        zones.add(
            new Mark(
                name + " zone, radius " + Figures.length(scene.radius()),
                ring.map(lonLat::fromGrid).toList()));
      }
    }
    return new Landmarks(
        terminals,
        zones,
        scene.existing().stream()
            .map(line -> new Mark("Existing line", line.stream().map(lonLat::fromGrid).toList()))
            .toList());
  }

  /** A point, or the vertices of a line. */
  public record Mark(String name, List<Coordinate> points) {}
}
