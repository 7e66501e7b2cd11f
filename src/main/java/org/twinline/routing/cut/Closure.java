package org.twinline.routing.cut;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.twinline.Monitor;

/**
 * Lowers heights no more than it takes to keep every limit (Bellman-Ford over the limits alone).
 * Where that never ends, a ring of limits asks for the impossible, and proves that no heights do.
 */
final class Closure {
  private static final int NONE = -1;
  private static final int LOWERINGS_BETWEEN_CHECKS = 256;

  private Closure() {}

  /**
   * Mends the limits that lead from the given nodes. Returns the nodes of an impossible ring, each
   * held down by the next, or an empty list if the heights now keep every limit.
   */
  static List<Integer> mend(Network network, BitSet lowers, Monitor monitor) {
    int[] heldBy = new int[network.nodes];
    Arrays.fill(heldBy, NONE);
    BitSet queued = (BitSet) lowers.clone();
    Deque<Integer> queue = new ArrayDeque<>(lowers.stream().boxed().toList());
    long lowerings = 0;
    while (!queue.isEmpty()) {
      int lower = queue.poll();
      queued.clear(lower);
      for (int arc = network.first[lower]; arc < network.end[lower]; arc++) {
        if (!network.isLimit(arc) || network.slack(lower, arc) >= 0) {
          continue;
        }
        int upper = network.heads[arc];
        network.lift(upper, network.slack(lower, arc));
        heldBy[upper] = lower;
        if (!queued.get(upper)) {
          queued.set(upper);
          queue.add(upper);
        }
        if (++lowerings % LOWERINGS_BETWEEN_CHECKS == 0) {
          monitor.checkpoint();
          List<Integer> ring = ringAbove(upper, heldBy);
          if (!ring.isEmpty()) {
            return ring;
          }
        }
      }
    }
    for (int node = 0; node < heldBy.length; node++) {
      for (int arc = network.first[node]; heldBy[node] != NONE && arc < network.end[node]; arc++) {
        network.settle(node, arc);
      }
    }
    return List.of();
  }

  private static List<Integer> ringAbove(int node, int[] heldBy) {
    List<Integer> chain = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (int at = node; at != NONE; at = heldBy[at]) {
      if (!seen.add(at)) {
        return chain.subList(chain.indexOf(at), chain.size());
      }
      chain.add(at);
    }
    return List.of();
  }
}
