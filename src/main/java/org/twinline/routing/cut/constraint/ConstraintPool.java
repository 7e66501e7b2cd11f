package org.twinline.routing.cut.constraint;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.twinline.routing.cut.dual.BranchCuts;
import org.twinline.routing.cut.flow.BellmanFord;
import org.twinline.routing.cut.flow.FlowNetwork;

/** The separation constraints that have been added to a network so far. Duplicates are dropped. */
public final class ConstraintPool {
  private record Span(int lower, int upper, int allowance) {}

  private final FlowNetwork network;
  private final BranchCuts branchCuts;

  private final Set<Span> spans = new HashSet<>();
  private final List<SeparationConstraint> added = new ArrayList<>();
  private final BitSet violated = new BitSet();

  /** The cluster that each extra node belongs to. */
  private final Map<Integer, FaceCluster> clusters = new HashMap<>();

  public ConstraintPool(FlowNetwork network, BranchCuts branchCuts) {
    this.network = network;
    this.branchCuts = branchCuts;
  }

  public List<SeparationConstraint> added() {
    return added;
  }

  /** Tells whether a constraint was added, or is part of a cluster that such a one joins. */
  public boolean contains(int lower, int upper, int allowance) {
    // Extra nodes are numbered after all faces.
    FaceCluster cluster = clusters.get(Math.max(lower, upper));
    return spans.contains(new Span(lower, upper, allowance))
        || (cluster != null && cluster.ties(lower, upper, allowance));
  }

  /**
   * Returns the tightest constraint between each two neighbours in a cycle from {@link
   * BellmanFord}. Neighbours that are joined only by the arcs inside a {@link FaceCluster} have
   * none.
   */
  public List<SeparationConstraint> along(List<Integer> cycle) {
    Map<Integer, Integer> uppers = new HashMap<>();
    for (int i = 0; i < cycle.size(); i++) {
      uppers.put(cycle.get((i + 1) % cycle.size()), cycle.get(i));
    }
    Map<Integer, SeparationConstraint> tightest = new TreeMap<>();
    for (SeparationConstraint constraint : added) {
      if (uppers.getOrDefault(constraint.lower(), -1) == constraint.upper()) {
        tightest.merge(
            constraint.lower(),
            constraint,
            (one, other) -> other.allowance() < one.allowance() ? other : one);
      }
    }
    return List.copyOf(tightest.values());
  }

  public boolean anyViolated() {
    return !violated.isEmpty();
  }

  /**
   * Returns the lower nodes of the constraints that the heights violated when they were added, and
   * clears that set.
   */
  public BitSet takeViolated() {
    BitSet taken = (BitSet) violated.clone();
    violated.clear();
    return taken;
  }

  /**
   * Allows at most one route between two clusters that are closer than the separation, if that
   * constraint is valid.
   */
  void join(ConstraintValidity validity, FaceCluster from, FaceCluster to) {
    double spread = Math.max(from.spread(), to.spread());
    if (!from.equals(to) && validity.holds(from.anchor(), to.anchor(), spread)) {
      clusters.put(from.minNode(network), from);
      clusters.put(to.maxNode(network), to);
      add(
          new SeparationConstraint(
              validity.rule(),
              from.minNode(network),
              to.maxNode(network),
              1 - branchCuts.crossed(from.anchor(), to.anchor()),
              from.anchor(),
              to.anchor(),
              spread,
              true));
    }
  }

  /**
   * Allows at most one route between the left side of one point and the right side of another,
   * which are closer than the separation.
   */
  public void join(ConstraintValidity validity, EdgePoint from, EdgePoint to, boolean onlyIfValid) {
    boolean valid = from.direct() && to.direct() && validity.holds(from.point(), to.point(), 0);
    if (valid || !onlyIfValid) {
      int allowance =
          1 - branchCuts.crossed(from.point(), to.point()) + from.left().rise() - to.right().rise();
      add(
          new SeparationConstraint(
              validity.rule(),
              from.left().node(),
              to.right().node(),
              allowance,
              from.point(),
              to.point(),
              0,
              valid));
    }
  }

  private void add(SeparationConstraint constraint) {
    int allowance = constraint.allowance();
    boolean empty = constraint.lower() == constraint.upper() && allowance >= 0;
    if (!empty && spans.add(new Span(constraint.lower(), constraint.upper(), allowance))) {
      added.add(constraint);
      network.addConstraint(constraint.lower(), constraint.upper(), allowance);
      if (network.height(constraint.upper()) - network.height(constraint.lower()) > allowance) {
        violated.set(constraint.lower());
      }
    }
  }
}
