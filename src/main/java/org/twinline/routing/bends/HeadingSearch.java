package org.twinline.routing.bends;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.twinline.Monitor;
import org.twinline.routing.bends.BendLattice.Node;
import org.twinline.routing.bends.Moves.Footprint;
import org.twinline.routing.bends.Moves.Move;
import org.twinline.routing.problem.RouteCrossings;
import org.twinline.routing.tree.Frontier;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Metric;
import org.twinline.surface.Polyline;

/**
 * Finds the cheapest line on a lattice that keeps the rules for bends, by A* from the route's end
 * back to its start. A <em>label</em> is a path to a point, and each point keeps the cheapest label
 * for each sector of headings.
 *
 * <p>The labels of one point are settled in order of cost. So a move from it is tried only once, by
 * the first label that may turn into it, and again only by one that goes straight on and so pays
 * for no bend.
 */
final class HeadingSearch {
  /** The search gives up when its tables reach this size. */
  private static final long MOST_BYTES = 160L << 20;

  private static final long RESERVED_AT_ONCE = 8L << 20;

  /** The work of measuring a leg exactly, in moves that need no more than their cells' values. */
  private static final int EXACT_WORK = 10;

  private static final int SECTOR_BITS = 8;
  private static final double SETTLED = -1;
  private static final short NO_MOVE = -1;

  /** A settled path to a point. */
  private record Label(GridPoint at, double cost, @Nullable Label before) {}

  /** The cheapest known labels of one point, by sector. */
  private final class NodeLabels {
    final Node node;
    final double[] costs = new double[moves.sectors()];
    final Label[] from = new Label[moves.sectors()];
    final short[] move = new short[moves.sectors()];
    final BitSet tried = new BitSet(moves.count());
    double cheapest = Double.POSITIVE_INFINITY;
    boolean triedStart;

    NodeLabels(Node node) {
      this.node = node;
      Arrays.fill(costs, Double.POSITIVE_INFINITY);
    }
  }

  private final Objective objective;
  private final CostSurface surface;
  private final SearchArea area;
  private final Moves moves;
  private final BendLattice lattice;
  private final boolean forbidsContact;
  private final Monitor monitor;
  private final Frontier frontier = new Frontier();
  private final List<NodeLabels> reached = new ArrayList<>();

  /** A label is dropped if another of the same point is cheaper by more than this. */
  private double beamWidth;

  private double ceiling;
  private @Nullable Label best;
  private @Nullable Node farthest;
  private long work;
  private int expanded;
  private long reserved;

  /**
   * Prepares a search of some cells of an area.
   *
   * @param forbidsContact whether the line must not touch itself or another route, which is slower
   */
  HeadingSearch(
      Objective objective,
      SearchArea area,
      IntPredicate cells,
      Moves moves,
      boolean forbidsContact,
      Monitor monitor) {
    this.objective = objective;
    this.area = area;
    this.moves = moves;
    this.forbidsContact = forbidsContact;
    this.monitor = monitor;
    surface = objective.surface();
    lattice = new BendLattice(surface, area, cells, moves.pitch());
    // Unless turns are limited, the cheapest label can take any heading for the price of a bend.
    beamWidth = objective.rules().limitsTurns() ? Double.POSITIVE_INFINITY : objective.turnCost();
  }

  /** Makes this a beam search, which drops labels that exceed their point's best by so much. */
  void limitBeam(double excess) {
    beamWidth = Math.min(beamWidth, excess);
  }

  /** Returns the cheapest line under a price, or the best so far once the work is used up. */
  Optional<Polyline> cheapest(double priceLimit, long mostWork) {
    ceiling = priceLimit;
    Label origin = new Label(area.end(), 0, null);
    tryLastLeg(origin, 0);
    for (Node node : lattice.linkedTo(area.end(), linkRadius())) {
      monitor.checkpoint();
      double cost = exactCost(area.end(), node.at());
      relax(node, moves.sector(angle(area.end(), node.at())), cost, origin, NO_MOVE);
    }
    for (int polls = 0; frontier.leastKey() < ceiling && work < mostWork; polls++) {
      if (polls % 1024 == 0 && !hasMemory()) {
        break;
      }
      int item = frontier.poll();
      settle(reached.get(item >> SECTOR_BITS), item & ((1 << SECTOR_BITS) - 1));
    }
    return Optional.ofNullable(best).map(HeadingSearch::corners);
  }

  /** Returns the line of a label, without the points at which it goes straight on. */
  private static Polyline corners(Label last) {
    List<GridPoint> points = new ArrayList<>(List.of(last.at));
    for (Label label = last.before; label != null; label = label.before) {
      GridPoint corner = points.get(points.size() - 1);
      if (label.before == null
          || Angle.diff(angle(corner, label.at), angle(label.at, label.before.at)) > 1e-9) {
        points.add(label.at);
      }
    }
    return new Polyline(points);
  }

  /** Returns the point nearest to the start that any line got to. */
  GridPoint farthest() {
    return farthest == null ? area.end() : farthest.at();
  }

  /** Returns the work done, in moves tried. */
  long work() {
    return work;
  }

  /** Returns the number of points from which moves were tried. */
  int expanded() {
    return expanded;
  }

  private boolean hasMemory() {
    monitor.checkpoint();
    // A sector takes 14 bytes of the tables, and about as many again in labels and the frontier.
    long bytes = lattice.bytes() + reached.size() * (200L + 28L * moves.sectors());
    if (bytes > reserved) {
      reserved = bytes + RESERVED_AT_ONCE;
      monitor.reserve(reserved);
    }
    return bytes < MOST_BYTES;
  }

  /** Returns the lattice steps within which a terminal is joined to every point. */
  private int linkRadius() {
    return moves.directions() / 4;
  }

  private void settle(NodeLabels here, int sector) {
    double cost = here.costs[sector];
    Label before = here.from[sector];
    Node node = here.node;
    if (cost == SETTLED || cost > here.cheapest + beamWidth) {
      return;
    }
    if (forbidsContact && touches(before, node.at())) {
      here.costs[sector] = Double.POSITIVE_INFINITY;
      return;
    }
    if (Double.isInfinite(cost)) {
      return;
    }
    here.costs[sector] = SETTLED;
    expanded += here.tried.isEmpty() ? 1 : 0;
    work++;
    if (farthest == null || node.estimate() < farthest.estimate()) {
      farthest = node;
    }
    Label label = new Label(node.at(), cost, before);
    int arrival = here.move[sector];
    if (arrival != NO_MOVE && objective.rules().turnCost() > 0) {
      goStraightOn(here, label, arrival);
    }
    double inX = node.at().x() - before.at.x();
    double inY = node.at().y() - before.at.y();
    turn(
        here,
        label,
        inX,
        inY,
        arrival == NO_MOVE ? moves.firstFrom(angle(before.at, node.at())) : arrival);
    GridPoint start = area.start();
    if (!here.triedStart
        && objective.allowsTurn(
            node.metric(), inX, inY, start.x() - node.at().x(), start.y() - node.at().y())) {
      here.triedStart = true;
      if (lattice.isLinkedTo(node, start, linkRadius())) {
        tryLastLeg(label, objective.turnCost());
      }
    }
  }

  /** Tries the moves in the direction of arrival, which lie next to it in the list of moves. */
  private void goStraightOn(NodeLabels here, Label label, int arrival) {
    Move in = moves.get(arrival);
    for (int side = -1; side <= 1; side += 2) {
      for (int i = arrival + Math.min(0, side); i >= 0 && i < moves.count(); i += side) {
        Move out = moves.get(i);
        if ((long) in.across() * out.down() != (long) in.down() * out.across()) {
          break;
        }
        here.tried.set(i);
        tryMove(here.node, label, i, label.cost);
      }
    }
  }

  /** Tries the untried moves to each side of the one ahead, until the turn is too sharp. */
  private void turn(NodeLabels here, Label label, double inX, double inY, int ahead) {
    BitSet tried = here.tried;
    Metric metric = here.node.metric();
    int count = moves.count();
    for (int side = -1; side <= 1; side += 2) {
      int index = side > 0 ? ahead : ahead - 1;
      while (true) {
        index = side > 0 ? tried.nextClearBit(index) : tried.previousClearBit(index);
        if (index < 0 || index >= count) {
          index = side > 0 ? tried.nextClearBit(0) : tried.previousClearBit(count - 1);
        }
        if (index < 0 || index >= count) {
          return;
        }
        Move move = moves.get(index);
        if (!objective.allowsTurn(metric, inX, inY, move.across(), move.down())) {
          break;
        }
        tried.set(index);
        tryMove(here.node, label, index, label.cost + objective.turnCost());
      }
    }
  }

  private void tryMove(Node from, Label label, int index, double costSoFar) {
    work++;
    Move move = moves.get(index);
    Node to = lattice.at(from.column() + move.across(), from.row() + move.down());
    if (to == null) {
      return;
    }
    double limit = costToBeat(to, move.sector()) - costSoFar;
    if (limit > 0) {
      double cost = price(from, to, move, limit);
      if (cost < limit) {
        relax(to, move.sector(), costSoFar + cost, label, index);
      }
    }
  }

  /** Returns the cost under which a new label of a point, in a sector, is worth keeping. */
  private double costToBeat(Node node, int sector) {
    double priceLimit = ceiling - node.estimate();
    if (node.number() < 0) {
      return priceLimit;
    }
    NodeLabels there = reached.get(node.number());
    return Math.min(priceLimit, Math.min(there.costs[sector], there.cheapest + beamWidth));
  }

  /** Returns the cost of a move. Any figure from {@code limit} up means that it is of no use. */
  private double price(Node from, Node to, Move move, double limit) {
    Footprint footprint = move.footprints().get(moves.footprintAt(from.column(), from.row()));
    int[] cells = footprint.cells();
    double[] shares = footprint.shares();
    int first = from.cell();
    double mean = 0;
    for (int i = 0; i < cells.length; i++) {
      mean += shares[i] * surface.cost(first + cells[i]);
    }
    double cost = mean * moves.pitch() * from.pricedLength(move.across(), move.down());
    if (!(cost < limit) || from.position().distanceTo(to.position()) < objective.leastLeg()) {
      return Double.POSITIVE_INFINITY;
    }
    int flags = 0;
    for (int cell : cells) {
      flags |= area.flags().of(first + cell);
    }
    if ((flags & CellFlags.CLOSED) != 0) {
      return Double.POSITIVE_INFINITY;
    }
    if ((flags & CellFlags.PRICED) != 0) {
      work += EXACT_WORK;
      cost = surface.integral(from.at(), to.at());
    }
    if ((flags & CellFlags.FILTERED) != 0 && cost < limit) {
      work += EXACT_WORK;
      return area.filter().allows(from.at(), to.at()) ? cost : Double.POSITIVE_INFINITY;
    }
    return cost;
  }

  /** Returns the cost of any leg, or infinity if it breaks a rule. */
  private double exactCost(GridPoint from, GridPoint to) {
    work += EXACT_WORK;
    if (surface.ground().distance(from, to) < objective.leastLeg()) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = surface.integral(from, to);
    return cost < ceiling && area.filter().allows(from, to) ? cost : Double.POSITIVE_INFINITY;
  }

  private void relax(Node node, int sector, double cost, Label from, int move) {
    if (!(cost < costToBeat(node, sector))) {
      return;
    }
    if (node.number() < 0) {
      node.number(reached.size());
      reached.add(new NodeLabels(node));
    }
    NodeLabels there = reached.get(node.number());
    there.costs[sector] = cost;
    there.from[sector] = from;
    there.move[sector] = (short) move;
    there.cheapest = Math.min(there.cheapest, cost);
    frontier.add(cost + node.estimate(), node.number() << SECTOR_BITS | sector);
  }

  /** Tries the leg from a label's point to the route's start. */
  private void tryLastLeg(Label label, double turnCost) {
    double cost = label.cost + turnCost + exactCost(label.at, area.start());
    if (cost < ceiling && !(forbidsContact && touches(label, area.start()))) {
      ceiling = cost;
      best = new Label(area.start(), cost, label);
    }
  }

  /** Tells whether a further leg would touch the label's own path or another route. */
  private boolean touches(Label label, GridPoint to) {
    for (Label leg = label.before; leg != null && leg.before != null; leg = leg.before) {
      if (RouteCrossings.meet(label.at, to, leg.at, leg.before.at)) {
        return true;
      }
    }
    work += EXACT_WORK;
    return area.filter().touches(label.at, to);
  }

  private static double angle(GridPoint from, GridPoint to) {
    return StrictMath.atan2(to.y() - from.y(), to.x() - from.x());
  }
}
