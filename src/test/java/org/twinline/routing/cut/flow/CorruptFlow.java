package org.twinline.routing.cut.flow;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.Monitor;

/** Stands in for {@link PushRelabel}, and has one of several faults. */
public final class CorruptFlow {
  /** What goes wrong in every round. */
  public enum Fault {
    NONE,
    /** The flow is not conserved, though the solver's own count of the excess is zero. */
    LEAK,
    /** One edge carries more than it costs, in a flow that is still conserved. */
    OVERFLOW,
    /** One edge is dearer than the raster says. */
    WRONG_COST,
    /** The network has an edge that the grid lacks. */
    FALSE_EDGE,
    /** A constraint that no rule asks for keeps the routes off their best course. */
    FALSE_CONSTRAINT,
    /** The flow is feasible, but its value is below the cost of the routes. */
    TOO_LITTLE
  }

  private static Fault fault = Fault.NONE;

  private CorruptFlow() {}

  public static void choose(String name) {
    fault = Fault.valueOf(name);
  }

  public static boolean optimise(FlowNetwork network, WorkLimit limit, Monitor monitor) {
    if (fault == Fault.FALSE_CONSTRAINT) {
      int arc = find(network, one -> isEdge(network, one) && slack(network, one) == -1);
      int tail = network.heads[network.twins[arc]];
      network.addConstraint(tail, network.heads[arc], network.allowance(arc));
      BitSet violated = new BitSet();
      violated.set(tail);
      BellmanFord.repair(network, violated, monitor);
    }
    boolean solved = PushRelabel.optimise(network, limit, monitor);
    // An edge with room both ways has no route on it.
    int idle =
        find(
            network,
            arc ->
                isEdge(network, arc)
                    && Math.min(network.residuals[arc], network.residuals[network.twins[arc]]) > 9);
    switch (fault) {
      case LEAK -> send(network, idle, 1);
      case OVERFLOW -> overflow(network);
      case WRONG_COST -> {
        network.residuals[idle]++;
        network.residuals[network.twins[idle]]++;
      }
      case FALSE_EDGE -> network.addEdge(0, 1, network.height(0) - network.height(1), 1, 0);
      case TOO_LITTLE -> empty(network);
      default -> {}
    }
    return solved;
  }

  /** Sends too much round four faces that have no route between them, which keeps the value. */
  private static void overflow(FlowNetwork network) {
    for (int node = 1; ; node++) {
      List<Integer> ring = ring(network, node, node, List.of());
      if (!ring.isEmpty()) {
        long amount = network.residuals[ring.get(0)] + 1;
        ring.forEach(arc -> send(network, arc, amount));
        return;
      }
    }
  }

  private static List<Integer> ring(FlowNetwork network, int start, int at, List<Integer> path) {
    if (path.size() == 4) {
      return at == start ? path : List.of();
    }
    return arcsOf(network, at)
        .filter(arc -> isEdge(network, arc) && slack(network, arc) == 0)
        .filter(arc -> !path.contains(network.twins[arc]))
        .mapToObj(
            arc ->
                ring(
                    network,
                    start,
                    network.heads[arc],
                    Stream.concat(path.stream(), Stream.of(arc)).toList()))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static void empty(FlowNetwork network) {
    for (int arc : arcs(network).toArray()) {
      long forward = network.residuals[arc];
      long backward = network.residuals[network.twins[arc]];
      if (forward > backward) {
        send(network, arc, isEdge(network, arc) ? (forward - backward) / 2 : -backward);
      }
    }
  }

  private static void send(FlowNetwork network, int arc, long amount) {
    network.residuals[arc] -= amount;
    network.residuals[network.twins[arc]] += amount;
  }

  private static boolean isEdge(FlowNetwork network, int arc) {
    return !network.isConstraint(arc) && !network.isConstraint(network.twins[arc]);
  }

  private static int slack(FlowNetwork network, int arc) {
    return network.slack(network.heads[network.twins[arc]], arc);
  }

  private static int find(FlowNetwork network, IntPredicate wanted) {
    return arcs(network).filter(wanted).findFirst().orElseThrow();
  }

  private static IntStream arcs(FlowNetwork network) {
    return IntStream.range(0, network.nodes).flatMap(node -> arcsOf(network, node));
  }

  private static IntStream arcsOf(FlowNetwork network, int node) {
    return IntStream.range(network.first[node], network.end[node]);
  }
}
