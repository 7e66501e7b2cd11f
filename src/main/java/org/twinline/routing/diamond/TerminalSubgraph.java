package org.twinline.routing.diamond;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.twinline.Monitor;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.tree.CostTree;
import org.twinline.routing.tree.DijkstraTree;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Vector3;

/**
 * Joins a terminal to the lattice by paths in any direction through its zone, as the paper adds
 * subgraphs round the source and sink of its truncated diamond (section 5.2).
 *
 * <p>It holds the nodes in the zone, and <em>padding</em> nodes from there back to the end of the
 * lattice. Edges among all those are free and exempt from the gap, so that two routes may leave
 * their zones on different levels. A route pays at a <em>gate</em>, the node at which it leaves or
 * enters the subgraph: for the cheapest path within the zone between there and the terminal.
 */
final class TerminalSubgraph {
  private static final int[] NO_CELLS = {};

  /** In spacings: the least half-width at which the padding is connected on staggered levels. */
  private static final double NARROWEST_PADDING = 0.75;

  private record Node(int level, int number) {}

  private final CostSurface surface;
  private final Lattice lattice;
  private final GridPoint terminal;
  private final GridPoint centre;
  private final Vector3 position;
  private final double radius;
  private final double paddingHalfWidth;
  private final int outwards;
  private final int ownLevel;
  private final int[] firsts;
  private final int[] ends;
  private final Map<Node, Double> costs = new HashMap<>();
  private final Map<Node, int[]> paths = new HashMap<>();

  /**
   * Builds the subgraph of a start if {@code outwards} is 1, and of an end if it is -1. It reaches
   * towards the other terminal no further than level {@code limit}.
   */
  TerminalSubgraph(
      Problem problem,
      Lattice lattice,
      GridPoint terminal,
      int outwards,
      int limit,
      Monitor monitor) {
    surface = problem.surface();
    this.lattice = lattice;
    this.terminal = terminal;
    this.outwards = outwards;
    centre = surface.centre(surface.openCellAt(terminal));
    position = surface.ground().position(terminal);
    radius = problem.rule().zoneRadius();
    paddingHalfWidth =
        Math.max(lattice.reachAcross(centre, radius), NARROWEST_PADDING * lattice.spacing());
    ownLevel = lattice.levelNear(centre);
    firsts = new int[lattice.lastLevel() + 1];
    ends = new int[firsts.length];
    int outermost = outwards > 0 ? 0 : lattice.lastLevel();
    for (int level = outermost; (limit - level) * outwards >= 0; level += outwards) {
      findNodesOn(level);
    }
    // The tree is as large as the raster, so only the paths are kept.
    CostTree tree =
        new DijkstraTree(
            surface,
            new int[] {surface.openCellAt(terminal)},
            (from, to, cost) -> isInZone(surface.centre(to)),
            monitor);
    tree.growTo(Double.MAX_VALUE);
    for (int level = 0; level < firsts.length; level++) {
      monitor.checkpoint();
      for (int node = firsts[level]; node < ends[level]; node++) {
        if (isOnBoundary(level, node)) {
          priceGate(new Node(level, node), tree);
        }
      }
    }
  }

  int first(int level) {
    return firsts[level];
  }

  int end(int level) {
    return ends[level];
  }

  boolean holds(int level, int node) {
    return node >= firsts[level] && node < ends[level];
  }

  /** Returns the cost between the terminal and a node, which is infinite unless that is a gate. */
  double cost(int level, int node) {
    return costs.getOrDefault(new Node(level, node), Double.POSITIVE_INFINITY);
  }

  /** Returns the points between a gate and the terminal, with the terminal last. */
  List<GridPoint> pathFrom(int level, int node) {
    List<GridPoint> points = new ArrayList<>();
    Arrays.stream(Objects.requireNonNull(paths.get(new Node(level, node))))
        .mapToObj(surface::centre)
        .forEach(points::add);
    points.add(terminal);
    return points;
  }

  private void findNodesOn(int level) {
    double middle = lattice.across(centre);

    boolean behind = (level - ownLevel) * outwards <= 0;
    if (!behind && Math.abs(lattice.along(level) - lattice.along(centre)) > 2 * radius) {
      return;
    }
    int first = lattice.nodeNear(level, middle - paddingHalfWidth);
    int last = lattice.nodeNear(level, middle + paddingHalfWidth);
    while (first <= last && !belongs(level, first, behind)) {
      first++;
    }
    while (first <= last && !belongs(level, last, behind)) {
      last--;
    }
    firsts[level] = first;
    ends[level] = last + 1;
  }

  private boolean belongs(int level, int node, boolean behind) {
    double across = Math.abs(lattice.across(level, node) - lattice.across(centre));
    if (behind) {
      return across <= paddingHalfWidth;
    }
    GridPoint point = lattice.point(level, node);
    boolean onRaster =
        point.x() > 0
            && point.y() > 0
            && point.x() < surface.width()
            && point.y() < surface.height();
    // Off the raster the ground is unknown, but a route may still need the free edges there.
    return onRaster
        ? isInZone(point) && isInZone(GridPoint.centreOf((int) point.x(), (int) point.y()))
        : Math.hypot(across, lattice.along(level) - lattice.along(centre)) <= radius;
  }

  private boolean isInZone(GridPoint point) {
    return surface.ground().position(point).distanceTo(position) <= radius;
  }

  private boolean isOnBoundary(int level, int node) {
    int next = level + outwards;
    return !holds(next, node) || !holds(next, node + outwards * (lattice.moves() - 1));
  }

  private void priceGate(Node gate, CostTree tree) {
    GridPoint point = lattice.point(gate.level, gate.number);
    int cell = surface.openCellAt(point);
    if (cell < 0 || (gate.level != ownLevel && !isInZone(point))) {
      return;
    }
    double straight = surface.integral(terminal, point);
    double bent =
        tree.reaches(cell)
            ? surface.integral(terminal, centre)
                + tree.atLeast(cell)
                + surface.integral(surface.centre(cell), point)
            : Double.POSITIVE_INFINITY;
    costs.put(gate, Math.min(straight, bent));
    paths.put(gate, bent < straight ? tree.pathFrom(cell) : NO_CELLS);
  }
}
