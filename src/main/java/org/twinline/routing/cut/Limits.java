package org.twinline.routing.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The limits of the separation rule that have been put in a network so far. */
final class Limits {
  private record Span(int lower, int upper, int allowance) {}

  private final Network network;
  private final Seams seams;
  private final Soundness soundness;
  private final Set<Span> spans = new HashSet<>();
  private final List<Limit> added = new ArrayList<>();
  private final BitSet broken = new BitSet();

  Limits(Network network, Seams seams, Soundness soundness) {
    this.network = network;
    this.seams = seams;
    this.soundness = soundness;
  }

  List<Limit> added() {
    return added;
  }

  /**
   * Returns the tightest limit on each link of a ring that has one; each node is held down by the
   * next.
   */
  List<Limit> along(List<Integer> ring) {
    Map<Integer, Integer> uppers = new HashMap<>();
    for (int i = 0; i < ring.size(); i++) {
      uppers.put(ring.get((i + 1) % ring.size()), ring.get(i));
    }
    Map<Integer, Limit> tightest = new TreeMap<>();
    for (Limit limit : added) {
      if (uppers.getOrDefault(limit.lower(), -1) == limit.upper()) {
        tightest.merge(
            limit.lower(),
            limit,
            (one, other) -> other.allowance() < one.allowance() ? other : one);
      }
    }
    return List.copyOf(tightest.values());
  }

  boolean anyBroken() {
    return !broken.isEmpty();
  }

  /** Returns the lower nodes of the limits that were broken when added, and forgets them. */
  BitSet takeBroken() {
    BitSet taken = (BitSet) broken.clone();
    broken.clear();
    return taken;
  }

  /** Limits the climb from one place to another within the gap, if that is sound. */
  void join(Place from, Place to) {
    double spread = Math.max(from.spread(), to.spread());
    if (!from.equals(to) && soundness.holds(from.anchor(), to.anchor(), spread)) {
      add(
          new Limit(
              from.floor(network),
              to.ceiling(network),
              1 - seams.crossed(from.anchor(), to.anchor()),
              from.anchor(),
              to.anchor(),
              spread,
              true));
    }
  }

  /** Limits the climb from the left of one edge to the right of another within the gap. */
  void join(Edge from, Edge to, boolean onlyIfSound) {
    boolean sound = from.direct() && to.direct() && soundness.holds(from.point(), to.point(), 0);
    if (sound || !onlyIfSound) {
      int allowance =
          1 - seams.crossed(from.point(), to.point()) + from.left().rise() - to.right().rise();
      add(
          new Limit(
              from.left().node(),
              to.right().node(),
              allowance,
              from.point(),
              to.point(),
              0,
              sound));
    }
  }

  private void add(Limit limit) {
    int allowance = limit.allowance();
    boolean empty = limit.lower() == limit.upper() && allowance >= 0;
    if (!empty && spans.add(new Span(limit.lower(), limit.upper(), allowance))) {
      added.add(limit);
      network.addLimit(limit.lower(), limit.upper(), allowance);
      if (network.height(limit.upper()) - network.height(limit.lower()) > allowance) {
        broken.set(limit.lower());
      }
    }
  }
}
