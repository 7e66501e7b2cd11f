package org.twinline.routing.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.twinline.Monitor;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Chooses which of the separation's limits to put in the network.
 *
 * <p>Coarse limits everywhere keep routes roughly apart from the first round. After that, each
 * conflict gets the one limit that it breaks, which guarantees progress, and a fan of others across
 * the ground that the routes are about to be pushed onto, which keeps the rounds few. The deeper
 * the conflict, the larger the places that the fan joins.
 */
final class Limits {
  private static final int SEED_DIRECTIONS = 16;
  private static final double SEED_PLACES_PER_GAP = 8;
  private static final int BEYOND = 2;
  private static final double DEPTH = 2;
  private static final int SHIFT = 1;

  private record Span(int lower, int upper, int allowance) {}

  private final Faces faces;
  private final Network network;
  private final Ground ground;
  private final Separation rule;
  private final Places places;
  private final Soundness soundness;
  private final Set<Span> spans = new HashSet<>();
  private final List<Limit> added = new ArrayList<>();
  private final BitSet broken = new BitSet();

  Limits(Problem problem, Faces faces, Network network) {
    this.faces = faces;
    this.network = network;
    ground = problem.surface().ground();
    rule = problem.rule();
    places = new Places(faces, rule);
    soundness = new Soundness(problem, faces.seams());
  }

  List<Limit> added() {
    return added;
  }

  /** Returns the lower nodes of the limits that were broken when added, and forgets them. */
  BitSet takeBroken() {
    BitSet taken = (BitSet) broken.clone();
    broken.clear();
    return taken;
  }

  void seed(Monitor monitor) {
    CostSurface surface = faces.surface();
    GridPoint somewhere = surface.centre(faces.region().cell(faces.region().size() / 2));
    double cells =
        rule.gap()
            / Math.max(ground.stepLength(somewhere, 1, 0), ground.stepLength(somewhere, 0, 1));
    if (cells < SEED_PLACES_PER_GAP) {
      return;
    }
    int size =
        Integer.highestOneBit(
            (int) Math.max(2, Math.min(1 << 20, 1.4 * cells / SEED_PLACES_PER_GAP)));
    BitSet blocks = new BitSet();
    for (int i = 0; i < faces.region().size(); i++) {
      int cell = faces.region().cell(i);
      blocks.set(surface.cell(surface.col(cell) & -size, surface.row(cell) & -size));
    }
    for (int block : blocks.stream().toArray()) {
      monitor.checkpoint();
      Place place = places.at(surface.centre(block), size).orElse(null);
      for (int turn = 0; place != null && turn < SEED_DIRECTIONS; turn++) {
        double angle = 2 * Math.PI * turn / SEED_DIRECTIONS;
        reachOut(place, StrictMath.cos(angle), StrictMath.sin(angle), size, 0.5);
      }
    }
  }

  /**
   * Adds limits that the conflicts break, and tells whether there were any. Limits that are not
   * known to be sound are a last resort.
   */
  boolean resolve(List<Conflict> conflicts, Monitor monitor) {
    for (boolean soundOnly : new boolean[] {true, false}) {
      for (int i = 0; i < conflicts.size(); i++) {
        if ((i & 0xff) == 0) {
          monitor.checkpoint();
        }
        resolve(conflicts.get(i), soundOnly);
      }
      if (!broken.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private void resolve(Conflict conflict, boolean soundOnly) {
    Edge one = Edge.under(conflict.one(), faces, network).orElse(null);
    Edge other = Edge.under(conflict.other(), faces, network).orElse(null);
    if (one == null || other == null) {
      return;
    }
    if (climb(one, other) > 1) {
      separate(conflict, one, other, soundOnly);
    } else if (climb(other, one) > 1) {
      separate(conflict.swapped(), other, one, soundOnly);
    }
  }

  private int climb(Edge from, Edge to) {
    return to.high().height(network)
        - from.low().height(network)
        + faces.seams().crossed(from.point(), to.point());
  }

  private void separate(Conflict conflict, Edge lower, Edge upper, boolean soundOnly) {
    GridPoint from = lower.point();
    GridPoint to = upper.point();
    double cells = from.cellsTo(to);
    boolean close = conflict.distance() < rule.gap() / 4 || cells < 1e-3;
    GridPoint across =
        close ? rightOf(conflict.one()) : new GridPoint(to.x() - from.x(), to.y() - from.y());
    double norm = across.cellsTo(new GridPoint(0, 0));
    double dx = across.x() / norm;
    double dy = across.y() / norm;
    double depth = (rule.gap() - conflict.distance()) / ground.stepLength(from, dx, dy);
    int size = Integer.highestOneBit((int) Math.max(1, Math.min(1 << 20, depth / DEPTH)));
    for (double back = -BEYOND * size; back <= depth + BEYOND * size; back += 0.7 * size) {
      places
          .at(from.plus(-back * dx, -back * dy), size)
          .ifPresent(place -> reachOut(place, dx, dy, size, 0));
    }
    if (size == 1) {
      for (int shift = -SHIFT; shift <= SHIFT; shift++) {
        double x = Math.rint(shift * dx);
        double y = Math.rint(shift * dy);
        Optional<Place> near = places.at(from.plus(x, y), 1);
        Optional<Place> far = places.at(to.plus(x, y), 1);
        if (near.isPresent()
            && far.isPresent()
            && near.get().farthestFrom(far.get()) < rule.gap()) {
          join(near.get(), far.get());
        }
      }
    }
    boolean sound = lower.direct() && upper.direct() && soundness.holds(from, to, 0);
    if (sound || !soundOnly) {
      int allowance =
          1 - faces.seams().crossed(from, to) + lower.low().rise() - upper.high().rise();
      add(new Limit(lower.low().node(), upper.high().node(), from, to, 0, sound), allowance);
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

  /** Joins a place to the farthest one in a direction that is within the gap and beyond a share. */
  private void reachOut(Place from, double dx, double dy, int size, double leastShare) {
    double gap = rule.gap() / ground.stepLength(from.anchor(), dx, dy);
    double farthest =
        Math.min(
            gap - 0.5 * (size - 2), faces.surface().width() + (double) faces.surface().height());
    for (double reach = farthest; reach > leastShare * gap; reach -= size / 2.0) {
      Place to = places.at(from.anchor().plus(reach * dx, reach * dy), size).orElse(null);
      if (to != null && from.farthestFrom(to) < rule.gap()) {
        join(from, to);
        return;
      }
    }
  }

  private void join(Place from, Place to) {
    double spread = Math.max(from.spread(), to.spread());
    if (!from.equals(to) && soundness.holds(from.anchor(), to.anchor(), spread)) {
      add(
          new Limit(
              from.floor(network), to.ceiling(network), from.anchor(), to.anchor(), spread, true),
          1 - faces.seams().crossed(from.anchor(), to.anchor()));
    }
  }

  private void add(Limit limit, int allowance) {
    if (spans.add(new Span(limit.lower(), limit.upper(), allowance))) {
      added.add(limit);
      network.addLimit(limit.lower(), limit.upper(), allowance);
      if (network.height(limit.upper()) - network.height(limit.lower()) > allowance) {
        broken.set(limit.lower());
      }
    }
  }
}
