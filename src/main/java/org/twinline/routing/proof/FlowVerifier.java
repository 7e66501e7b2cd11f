package org.twinline.routing.proof;

import java.util.List;
import java.util.stream.IntStream;
import org.twinline.Monitor;
import org.twinline.routing.cut.constraint.ConstraintPool;
import org.twinline.routing.cut.constraint.EdgePoint;
import org.twinline.routing.cut.dual.DualGraph;
import org.twinline.routing.cut.dual.IntegerCosts;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Step;

/**
 * Checks that a flow proves some routes the cheapest that satisfy the constraints. By weak duality,
 * a flow that is conserved at every node and keeps within every edge's cost has a value that no
 * such routes can undercut. So it is enough that this value reaches the cost of the routes.
 *
 * <p>Only the stored arcs are read. The solver's excesses, labels and heights are not, and none of
 * its code is run, so a fault in it cannot hide itself. All arithmetic is in integers, and exact.
 *
 * <p>The edges of the network must be those of the grid, with their costs. Pricing the grid again
 * after every round would be slow, and a copy of it large. So the grid is priced once, into a
 * 64-bit checksum that does not depend on the order of the edges, and the network must give the
 * same.
 */
public final class FlowVerifier {
  private final CostSurface surface;
  private final IntegerCosts costs;
  private final FlowNetwork network;
  private final ConstraintPool constraints;
  private final long gridChecksum;

  /**
   * The cost of the edges that have one face on both sides, such as those of a narrow pass. All
   * routes pay it whatever the heights are, so it is not in the network.
   */
  private final long unavoidable;

  public FlowVerifier(
      DualGraph dual,
      IntegerCosts costs,
      FlowNetwork network,
      ConstraintPool constraints,
      Monitor monitor) {
    this.costs = costs;
    this.network = network;
    this.constraints = constraints;
    surface = dual.surface();
    long checksum = 0;
    long fixed = 0;
    for (int i = 0; i < dual.region().size(); i++) {
      if ((i & 0x7fff) == 0) {
        monitor.checkpoint();
      }
      int cell = dual.region().cell(i);
      int col = surface.col(cell);
      int row = surface.row(cell);
      for (int step = 0; step < Step.COUNT; step++) {
        if (dual.isUsable(i, step) && (step < 4 || Step.isDiagonal(step))) {
          int left = dual.node(cell, (step + 7) & 7);
          int right = dual.node(cell, step);
          int jump = dual.jump(cell, step);
          long cost = costs.of(col, row, step);
          if (left == right) {
            fixed += cost * Math.abs(jump);
          } else {
            checksum += hash(left, right, -jump, 2 * cost) + hash(right, left, jump, 2 * cost);
          }
        }
      }
    }
    gridChecksum = checksum;
    unavoidable = fixed;
  }

  /** Tells whether the network's present flow proves that no routes cost less than these. */
  public boolean proves(List<Polyline> routes) {
    long checksum = 0;
    long value = unavoidable;
    for (int node = 0; node < network.nodeCount(); node++) {
      long outflow = 0;
      for (int arc = network.firstArc(node); arc < network.endArc(node); arc++) {
        int twin = network.twin(arc);
        int head = network.head(arc);
        int allowance = network.allowance(arc);
        long forward = network.residual(arc);
        long backward = network.residual(twin);
        if (forward < 0 || network.twin(twin) != arc || network.head(twin) != node) {
          return false;
        }
        long flow;
        if (forward + backward == FlowNetwork.UNLIMITED) {
          // A constraint carries flow in one direction only, that of its larger residual.
          flow = forward > backward ? backward : -forward;
          if (flow > 0 && !constraints.contains(node, head, allowance)) {
            return false;
          }
        } else {
          flow = (backward - forward) / 2;
          checksum += hash(node, head, allowance, forward + backward);
        }
        outflow += flow;
        // Each pair of arcs is counted once, in the direction of its flow.
        value -= Math.max(0, flow) * allowance;
      }
      if (outflow != 0) {
        return false;
      }
    }
    return checksum == gridChecksum && value >= routes.stream().mapToLong(this::costOf).sum();
  }

  /**
   * Tells whether constraints that were really added lead round a cycle, from each node to the one
   * before it, with allowances that add up to less than zero. No heights can satisfy them then.
   */
  public static boolean isNegative(
      List<Integer> cycle, FlowNetwork network, ConstraintPool constraints) {
    long sum = 0;
    for (int i = 0; i < cycle.size(); i++) {
      int upper = cycle.get(i);
      int lower = cycle.get((i + 1) % cycle.size());
      sum +=
          IntStream.range(network.firstArc(lower), network.endArc(lower))
              .filter(arc -> network.head(arc) == upper)
              .map(network::allowance)
              .filter(allowance -> constraints.contains(lower, upper, allowance))
              .min()
              .orElse(Integer.MAX_VALUE);
    }
    return sum < 0;
  }

  /** Leaves out the way from a terminal to the centre of its cell, which all routes pay alike. */
  private long costOf(Polyline route) {
    long cost = 0;
    int last = route.size() - (route.last().isCentre() ? 1 : 2);
    for (int i = route.first().isCentre() ? 0 : 1; i < last; i++) {
      boolean outward = route.get(i).isCentre();
      GridPoint centre = route.get(outward ? i : i + 1);
      int step = EdgePoint.step(centre, route.get(outward ? i + 1 : i));
      cost += costs.of((int) centre.x(), (int) centre.y(), step);
    }
    return cost;
  }

  /** Mixes an arc's figures with the multipliers of the SplitMix64 generator. */
  private static long hash(int tail, int head, int allowance, long bothResiduals) {
    long mixed = (((long) tail << 32) + head) * 0x9e3779b97f4a7c15L + allowance;
    mixed = (mixed ^ mixed >>> 30) * 0xbf58476d1ce4e5b9L + bothResiduals;
    mixed = (mixed ^ mixed >>> 27) * 0x94d049bb133111ebL;
    return mixed ^ mixed >>> 31;
  }
}
