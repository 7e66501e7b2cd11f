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
 * back to its start. Each point keeps the cheapest way of arriving in each sector of headings.
 *
 * <p>The ways to one point are settled in order of cost. So a move from it is tried only once, by
 * the first way that may turn into it, and again only by a way that goes straight on for nothing.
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

  /** A settled way to a point. */
  private record Way(GridPoint at, double cost, @Nullable Way before) {}

  /** The best known ways to one point, by sector. */
  private final class Arrivals {
    final Node node;
    final double[] costs = new double[moves.sectors()];
    final Way[] from = new Way[moves.sectors()];
    final short[] move = new short[moves.sectors()];
    final BitSet tried = new BitSet(moves.count());
    double cheapest = Double.POSITIVE_INFINITY;
    boolean triedStart;

    Arrivals(Node node) {
      this.node = node;
      Arrays.fill(costs, Double.POSITIVE_INFINITY);
    }
  }

  private final Objective objective;
  private final CostSurface surface;
  private final SearchArea area;
  private final Moves moves;
  private final BendLattice waypoints;
  private final boolean untouched;
  private final Monitor monitor;
  private final Frontier frontier = new Frontier();
  private final List<Arrivals> reached = new ArrayList<>();

  /** A way is dropped if another to the same point is cheaper by more than this. */
  private double usefulExcess;

  private double ceiling;
  private @Nullable Way best;
  private @Nullable Node farthest;
  private long work;
  private int expanded;
  private long reserved;

  /**
   * Prepares a search of some cells of an area.
   *
   * @param untouched whether the line must not touch itself or another route, which is slower
   */
  HeadingSearch(
      Objective objective,
      SearchArea area,
      IntPredicate cells,
      Moves moves,
      boolean untouched,
      Monitor monitor) {
    this.objective = objective;
    this.area = area;
    this.moves = moves;
    this.untouched = untouched;
    this.monitor = monitor;
    surface = objective.surface();
    waypoints = new BendLattice(surface, area, cells, moves.pitch());
    // Unless turns are limited, the cheapest way can take any heading for the price of a bend.
    usefulExcess =
        objective.rules().limitsTurns() ? Double.POSITIVE_INFINITY : objective.turnCost();
  }

  /** Makes this a beam search, which drops ways that cost some excess more than the best there. */
  void narrowTo(double excess) {
    usefulExcess = Math.min(usefulExcess, excess);
  }

  /** Returns the cheapest line under a price, or the best so far once the work is used up. */
  Optional<Polyline> cheapest(double under, long mostWork) {
    ceiling = under;
    Way origin = new Way(area.end(), 0, null);
    finish(origin, 0);
    for (Node node : waypoints.inSightOf(area.end(), sight())) {
      monitor.checkpoint();
      double cost = exactly(area.end(), node.at());
      offer(node, moves.sector(angle(area.end(), node.at())), cost, origin, NO_MOVE);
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

  /** Returns a way without the points between moves in one direction, whatever their rounding. */
  private static Polyline corners(Way last) {
    List<GridPoint> points = new ArrayList<>(List.of(last.at));
    for (Way way = last.before; way != null; way = way.before) {
      GridPoint corner = points.get(points.size() - 1);
      if (way.before == null
          || Angle.diff(angle(corner, way.at), angle(way.at, way.before.at)) > 1e-9) {
        points.add(way.at);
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
    // A sector takes 14 bytes of the tables, and about as many again in ways and in the frontier.
    long bytes = waypoints.bytes() + reached.size() * (200L + 28L * moves.sectors());
    if (bytes > reserved) {
      reserved = bytes + RESERVED_AT_ONCE;
      monitor.reserve(reserved);
    }
    return bytes < MOST_BYTES;
  }

  /** Returns the lattice steps within which a terminal is joined to every point. */
  private int sight() {
    return moves.directions() / 4;
  }

  private void settle(Arrivals here, int sector) {
    double cost = here.costs[sector];
    Way before = here.from[sector];
    Node node = here.node;
    if (cost == SETTLED || cost > here.cheapest + usefulExcess) {
      return;
    }
    if (untouched && touches(before, node.at())) {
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
    Way way = new Way(node.at(), cost, before);
    int arrival = here.move[sector];
    if (arrival != NO_MOVE && objective.rules().turnCost() > 0) {
      goStraightOn(here, way, arrival);
    }
    double inX = node.at().x() - before.at.x();
    double inY = node.at().y() - before.at.y();
    turn(
        here,
        way,
        inX,
        inY,
        arrival == NO_MOVE ? moves.firstFrom(angle(before.at, node.at())) : arrival);
    GridPoint start = area.start();
    if (!here.triedStart
        && objective.allowsTurn(
            node.metric(), inX, inY, start.x() - node.at().x(), start.y() - node.at().y())) {
      here.triedStart = true;
      if (waypoints.isInSight(node, start, sight())) {
        finish(way, objective.turnCost());
      }
    }
  }

  /** Tries the moves that continue the one by which a way arrived. They are its neighbours. */
  private void goStraightOn(Arrivals here, Way way, int arrival) {
    Move in = moves.get(arrival);
    for (int side = -1; side <= 1; side += 2) {
      for (int i = arrival + Math.min(0, side); i >= 0 && i < moves.count(); i += side) {
        Move out = moves.get(i);
        if ((long) in.across() * out.down() != (long) in.down() * out.across()) {
          break;
        }
        here.tried.set(i);
        tryMove(here.node, way, i, way.cost);
      }
    }
  }

  /** Tries the untried moves to each side of the one ahead, until the turn is too sharp. */
  private void turn(Arrivals here, Way way, double inX, double inY, int ahead) {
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
        tryMove(here.node, way, index, way.cost + objective.turnCost());
      }
    }
  }

  private void tryMove(Node from, Way way, int index, double costSoFar) {
    work++;
    Move move = moves.get(index);
    Node to = waypoints.at(from.column() + move.across(), from.row() + move.down());
    if (to == null) {
      return;
    }
    double allowance = useful(to, move.sector()) - costSoFar;
    if (allowance > 0) {
      double cost = price(from, to, move, allowance);
      if (cost < allowance) {
        offer(to, move.sector(), costSoFar + cost, way, index);
      }
    }
  }

  /** Returns the cost under which a way to a point, in a sector, is worth keeping. */
  private double useful(Node node, int sector) {
    double under = ceiling - node.estimate();
    if (node.number() < 0) {
      return under;
    }
    Arrivals there = reached.get(node.number());
    return Math.min(under, Math.min(there.costs[sector], there.cheapest + usefulExcess));
  }

  /**
   * Returns the cost of a move. Any figure from {@code allowance} up means that it is of no use.
   */
  private double price(Node from, Node to, Move move, double allowance) {
    Footprint footprint = move.footprints().get(moves.footprintAt(from.column(), from.row()));
    int[] cells = footprint.cells();
    double[] shares = footprint.shares();
    int first = from.cell();
    double mean = 0;
    for (int i = 0; i < cells.length; i++) {
      mean += shares[i] * surface.cost(first + cells[i]);
    }
    double cost = mean * moves.pitch() * from.pricedLength(move.across(), move.down());
    if (!(cost < allowance) || from.position().distanceTo(to.position()) < objective.leastLeg()) {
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
    if ((flags & CellFlags.FILTERED) != 0 && cost < allowance) {
      work += EXACT_WORK;
      return area.filter().allows(from.at(), to.at()) ? cost : Double.POSITIVE_INFINITY;
    }
    return cost;
  }

  /** Returns the cost of any leg, or infinity if it breaks a rule. */
  private double exactly(GridPoint from, GridPoint to) {
    work += EXACT_WORK;
    if (surface.ground().distance(from, to) < objective.leastLeg()) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = surface.integral(from, to);
    return cost < ceiling && area.filter().allows(from, to) ? cost : Double.POSITIVE_INFINITY;
  }

  private void offer(Node node, int sector, double cost, Way from, int move) {
    if (!(cost < useful(node, sector))) {
      return;
    }
    if (node.number() < 0) {
      node.number(reached.size());
      reached.add(new Arrivals(node));
    }
    Arrivals there = reached.get(node.number());
    there.costs[sector] = cost;
    there.from[sector] = from;
    there.move[sector] = (short) move;
    there.cheapest = Math.min(there.cheapest, cost);
    frontier.add(cost + node.estimate(), node.number() << SECTOR_BITS | sector);
  }

  /** Tries the leg from the end of a way to the route's start. */
  private void finish(Way way, double turnCost) {
    double cost = way.cost + turnCost + exactly(way.at, area.start());
    if (cost < ceiling && !(untouched && touches(way, area.start()))) {
      ceiling = cost;
      best = new Way(area.start(), cost, way);
    }
  }

  /** Tells whether the leg from the end of a way to a point touches that way or another route. */
  private boolean touches(Way way, GridPoint to) {
    for (Way leg = way.before; leg != null && leg.before != null; leg = leg.before) {
      if (RouteCrossings.meet(way.at, to, leg.at, leg.before.at)) {
        return true;
      }
    }
    work += EXACT_WORK;
    return area.filter().touches(way.at, to);
  }

  private static double angle(GridPoint from, GridPoint to) {
    return StrictMath.atan2(to.y() - from.y(), to.x() - from.x());
  }
}
