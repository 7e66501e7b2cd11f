package org.twinline.routing.cut;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.twinline.Monitor;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Chooses the limits that push conflicting routes apart.
 *
 * <p>Each conflict gets the one limit that it breaks, which guarantees progress, and a fan of
 * others across the ground that the routes are about to be pushed onto, which keeps the rounds few.
 * The deeper the conflict, the larger the places that the fan joins.
 */
final class Spreader {
  /** A fan has this many places across the depth of its conflict, and twice as many at most. */
  private static final int PLACES_ACROSS = 2;

  /** A fan reaches this many places further on either side. */
  private static final int PLACES_BEYOND = 4;

  private static final int LARGEST_PLACE = 1 << 20;

  private final Faces faces;
  private final Network network;
  private final Limits limits;
  private final Separation rule;
  private final Ground ground;
  private final Places places;
  private final Set<Fan> fans = new LinkedHashSet<>();

  Spreader(Faces faces, Network network, Limits limits, Separation rule) {
    this.faces = faces;
    this.network = network;
    this.limits = limits;
    this.rule = rule;
    ground = faces.surface().ground();
    places = new Places(faces, rule);
  }

  /**
   * Adds limits that the conflicts break, and tells whether there were any. Limits that are not
   * known to be sound are a last resort.
   */
  boolean resolve(List<Conflict> conflicts, Monitor monitor) {
    for (boolean onlyIfSound : new boolean[] {true, false}) {
      for (int i = 0; i < conflicts.size(); i++) {
        if ((i & 0xff) == 0) {
          monitor.checkpoint();
        }
        resolve(conflicts.get(i), onlyIfSound);
      }
      if (limits.anyBroken()) {
        return true;
      }
    }
    return false;
  }

  private void resolve(Conflict conflict, boolean onlyIfSound) {
    Edge one = Edge.under(conflict.one(), faces).map(edge -> edge.rising(network)).orElse(null);
    Edge other = Edge.under(conflict.other(), faces).map(edge -> edge.rising(network)).orElse(null);
    if (one == null || other == null) {
      return;
    }
    if (climb(one, other) > 1) {
      fan(conflict.one(), one.point(), other.point(), conflict.distance());
      limits.join(one, other, onlyIfSound);
    } else if (climb(other, one) > 1) {
      fan(conflict.other(), other.point(), one.point(), conflict.distance());
      limits.join(other, one, onlyIfSound);
    }
  }

  private int climb(Edge from, Edge to) {
    return to.right().height(network)
        - from.left().height(network)
        + faces.seams().crossed(from.point(), to.point());
  }

  private void fan(Conflict.Spot lower, GridPoint from, GridPoint to, double distance) {
    // Between routes that all but touch, the line from one to the other could point anywhere.
    boolean close = distance < rule.gap() / 4 || from.cellsTo(to) < 1e-3;
    GridPoint across = close ? rightOf(lower) : to.plus(-from.x(), -from.y());
    double norm = across.cellsTo(new GridPoint(0, 0));
    GridPoint direction = new GridPoint(across.x() / norm, across.y() / norm);
    spread(
        new Fan(
            from,
            to,
            direction,
            (rule.gap() - distance) / ground.stepLength(from, direction.x(), direction.y())));
  }

  /** Returns the heights of all nodes, given those of the faces. */
  int[] withPlaces(int[] ofFaces) {
    int[] heights = Arrays.copyOf(ofFaces, network.nodes);
    places.all().forEach(place -> place.level(heights));
    return heights;
  }

  /** Returns the fans so far. */
  List<Fan> fans() {
    return List.copyOf(fans);
  }

  /** Adds the sound limits of a fan. */
  void spread(Fan fan) {
    if (!fans.add(fan)) {
      return;
    }
    GridPoint from = fan.from();
    GridPoint to = fan.to();
    double dx = fan.direction().x();
    double dy = fan.direction().y();
    double depth = fan.depth();
    int size =
        Integer.highestOneBit((int) Math.max(1, Math.min(LARGEST_PLACE, depth / PLACES_ACROSS)));
    double beyond = (double) PLACES_BEYOND * size;
    for (double back = -beyond; back <= depth + beyond; back += 0.7 * size) {
      places
          .at(from.plus(-back * dx, -back * dy), size)
          .ifPresent(place -> reachOut(place, dx, dy, size));
    }
    for (int shift = -2; size == 1 && shift <= 2; shift++) {
      double x = Math.rint(shift * dx);
      double y = Math.rint(shift * dy);
      Optional<Place> near = places.at(from.plus(x, y), 1);
      Optional<Place> far = places.at(to.plus(x, y), 1);
      if (near.isPresent() && far.isPresent() && near.get().farthestFrom(far.get()) < rule.gap()) {
        limits.join(near.get(), far.get());
      }
    }
  }

  /** Returns a direction to the right of a route's general course, which is where heights rise. */
  private GridPoint rightOf(Conflict.Spot spot) {
    Polyline route = spot.route();
    int reach = (int) Math.min(route.size(), rule.gap() / ground.stepLength(spot.point(), 1, 1));
    GridPoint behind = route.get(Math.max(0, spot.segment() - reach));
    GridPoint ahead = route.get(Math.min(route.size() - 1, spot.segment() + 1 + reach));
    return behind.equals(ahead)
        ? new GridPoint(1, 0)
        : new GridPoint(behind.y() - ahead.y(), ahead.x() - behind.x());
  }

  /** Joins a place to the farthest one in a direction that is within the gap. */
  private void reachOut(Place from, double dx, double dy, int size) {
    double gap = rule.gap() / ground.stepLength(from.anchor(), dx, dy);
    double extent = (double) faces.surface().width() + faces.surface().height();
    for (double reach = Math.min(gap + 1 - size / 2.0, extent); reach > 0; reach -= size / 2.0) {
      Place to = places.at(from.anchor().plus(reach * dx, reach * dy), size).orElse(null);
      if (to != null && from.farthestFrom(to) < rule.gap()) {
        limits.join(from, to);
        return;
      }
    }
  }
}
