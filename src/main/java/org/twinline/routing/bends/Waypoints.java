package org.twinline.routing.bends;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Step;

/**
 * The places at which a route may bend, in an order in which it can visit them.
 *
 * @param stations from the route's first point to its last
 * @param dense the progress within which any two are tried as the ends of a leg
 * @param farthest the most progress that one leg makes
 */
record Waypoints(List<Station> stations, double dense, double farthest) {
  /** A place, and how far along the route it lies. */
  record Station(GridPoint at, double progress) {}

  private record Foot(double distance, double progress) {}

  /**
   * Returns a route's own points, and a lattice of a given pitch and any {@code further} points
   * within {@code reach} of it. All lengths are in cells.
   */
  static Waypoints band(
      Polyline route, List<GridPoint> further, double pitch, double reach, double dense) {
    List<Station> stations = new ArrayList<>();
    Map<GridPoint, Foot> lattice = new LinkedHashMap<>();
    double travelled = 0;
    double lastOwn = 0;
    for (int i = 1; i < route.size(); i++) {
      GridPoint from = route.get(i - 1);
      GridPoint to = route.get(i);
      double length = from.cellsTo(to);
      double pieces = Math.ceil(length / pitch);
      for (int piece = 1; piece <= pieces; piece++) {
        GridPoint at = piece == pieces ? to : from.towards(to, piece / pieces).offBorders();
        double progress = travelled + length * piece / pieces;
        if (progress - lastOwn >= pitch / 3 || pitch <= 1) {
          stations.add(new Station(at, progress));
          lastOwn = progress;
        }
        // Points that are nearest to one place on the route are put in order along its heading.
        for (GridPoint near :
            Stream.concat(
                    lattice(at, pitch, reach),
                    further.stream().filter(other -> other.cellsTo(at) <= reach))
                .toList()) {
          double ahead =
              ((near.x() - at.x()) * (to.x() - from.x())
                      + (near.y() - at.y()) * (to.y() - from.y()))
                  / length;
          lattice.merge(
              near,
              new Foot(near.cellsTo(at), progress + ahead / 2),
              (one, other) -> other.distance < one.distance ? other : one);
        }
      }
      travelled += length;
    }
    lattice.forEach((at, foot) -> stations.add(new Station(at, foot.progress)));
    return new Waypoints(between(route, stations, travelled), dense, Double.POSITIVE_INFINITY);
  }

  private static Stream<GridPoint> lattice(GridPoint near, double pitch, double reach) {
    Stream.Builder<GridPoint> points = Stream.builder();
    for (double row = Math.ceil((near.y() - reach) / pitch);
        row * pitch <= near.y() + reach;
        row++) {
      for (double col = Math.ceil((near.x() - reach) / pitch);
          col * pitch <= near.x() + reach;
          col++) {
        points.add(new GridPoint(col * pitch + 0.5, row * pitch + 0.5).offBorders());
      }
    }
    return points.build();
  }

  /**
   * Returns the places one step from each bend of a route and from the middle of each leg. Progress
   * counts legs.
   */
  static Waypoints around(Polyline route, double step) {
    List<Station> stations = new ArrayList<>();
    for (int half = 1; half < 2 * route.size() - 2; half++) {
      GridPoint centre =
          half % 2 == 0
              ? route.get(half / 2)
              : route.get(half / 2).towards(route.get(half / 2 + 1), 0.5).offBorders();
      stations.add(new Station(centre, half / 2.0));
      for (int direction = 0; direction < Step.COUNT; direction += 1 + half % 2) {
        stations.add(
            new Station(
                centre.plus(step * Step.cols(direction), step * Step.rows(direction)).offBorders(),
                half / 2.0));
      }
    }
    return new Waypoints(between(route, stations, route.size() - 1), 1, 2);
  }

  private static List<Station> between(Polyline route, List<Station> stations, double last) {
    List<Station> all = new ArrayList<>(List.of(new Station(route.first(), 0)));
    stations.stream()
        .filter(station -> !station.at.equals(route.first()) && !station.at.equals(route.last()))
        .sorted(Comparator.comparingDouble(Station::progress))
        .forEach(all::add);
    all.add(new Station(route.last(), last));
    return all;
  }

  /**
   * Returns, from the last back, the earlier stations from which a leg to one is tried. Longer legs
   * are ever fewer, which keeps the work in proportion to the route's length.
   */
  IntStream before(int to) {
    IntStream.Builder tried = IntStream.builder();
    int from = to - 1;
    while (from > 0 && progress(from, to) <= farthest) {
      tried.add(from);
      double sparseness = progress(from, to) / dense;
      // A stride that differs from station to station leaves no station out everywhere.
      from -=
          sparseness <= 1
              ? 1
              : 1
                  + (int)
                      ((from + 7L * to)
                          * 31
                          % (long) Math.ceil(2 * sparseness * sparseness * sparseness));
    }
    if (to > 0
        && progress(0, to)
            <= (to == stations.size() - 1 ? farthest : Math.min(farthest, 4 * dense))) {
      tried.add(0);
    }
    return tried.build();
  }

  private double progress(int from, int to) {
    return stations.get(to).progress - stations.get(from).progress;
  }
}
