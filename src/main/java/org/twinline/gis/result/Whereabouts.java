package org.twinline.gis.result;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.gis.crs.Authority;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.vector.Terminal;
import org.twinline.routing.Approach;
import org.twinline.routing.measure.Stretch;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/** Writes places for a report: in the output CRS, and as longitude and latitude. */
public final class Whereabouts {
  private final GridTransform output;
  private final Optional<GridTransform> lonLat;

  public Whereabouts(RasterFrame frame, GridTransform output) {
    this.output = output;
    lonLat =
        Geodesy.isOnEarth(frame.crs())
            ? Optional.of(new GridTransform("cost", frame, Geodesy.LON_LAT))
            : Optional.empty();
  }

  public @Nullable String crs() {
    return lonLat.isPresent() ? Authority.name(output.crs()) : null;
  }

  /** Returns the definition of the output CRS, for a client that has no table of codes. */
  public @Nullable String wkt() {
    return lonLat.isPresent() ? output.crs().toString().replaceAll("\\s*\\R\\s*", " ") : null;
  }

  public Map<String, @Nullable Object> terminal(Terminal terminal) {
    Map<String, @Nullable Object> entry = new LinkedHashMap<>();
    entry.put("role", terminal.input());
    entry.putAll(place(terminal::in));
    return entry;
  }

  /** Returns an entry for each zone. */
  public List<Map<String, @Nullable Object>> zones(List<Terminal> centres) {
    return distinct(centres).stream().map(this::terminal).toList();
  }

  private static List<Terminal> distinct(List<Terminal> centres) {
    Set<GridPoint> seen = new HashSet<>();
    return centres.stream().filter(centre -> seen.add(centre.onGrid())).toList();
  }

  /**
   * Returns an entry for each zone, with the length of each route by it that is closer than the
   * separation.
   */
  public List<Map<String, @Nullable Object>> zones(
      List<Terminal> centres, Ground ground, List<List<Stretch>> close) {
    List<Terminal> distinct = distinct(centres);
    List<double[]> lengths =
        close.stream()
            .map(
                stretches ->
                    Stretch.byNearest(
                        ground, stretches, distinct.stream().map(Terminal::onGrid).toList()))
            .toList();
    return IntStream.range(0, distinct.size())
        .mapToObj(
            zone -> {
              List<Double> each = lengths.stream().map(route -> route[zone]).toList();
              Map<String, @Nullable Object> entry = terminal(distinct.get(zone));
              entry.put("close_m", Collections.max(each));
              entry.put("route_close_m", each);
              return entry;
            })
        .toList();
  }

  public Map<String, Object> approach(Approach approach) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("distance_m", approach.metres());
    entry.put("from", place(projection -> projection.fromGrid(approach.from())));
    entry.put("to", place(projection -> projection.fromGrid(approach.to())));
    return entry;
  }

  private Map<String, @Nullable Object> place(Function<GridTransform, Coordinate> point) {
    Map<String, @Nullable Object> place = new LinkedHashMap<>();
    place.put("xy", pair(point.apply(output)));
    place.put("lon_lat", lonLat.map(point).map(Whereabouts::pair).orElse(null));
    return place;
  }

  private static List<Double> pair(Coordinate point) {
    return List.of(point.x, point.y);
  }
}
