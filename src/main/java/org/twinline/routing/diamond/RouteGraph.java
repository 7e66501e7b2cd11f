package org.twinline.routing.diamond;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.twinline.Monitor;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * The paper's diamond graph for one route, from one start to one end, with edges priced by line
 * integrals.
 *
 * <p>Edges carry <em>reduced costs</em>: what taking an edge loses against the cheapest path on to
 * the end. That changes no choice, but costs that every route must pay cannot swamp the sweep's
 * floats. The cost of reaching a node is then its <em>detour</em>: how much dearer the cheapest
 * route through it is than the cheapest of all.
 */
final class RouteGraph {
  private static final double BLOCKED = Double.POSITIVE_INFINITY;

  /** Sums of many edges this dear still fit a float. */
  private static final double DEAREST_EDGE = 1e33;

  /** Added to diagonals, as a share of the least cost, so that free ground is crossed straight. */
  private static final double TIE_BREAK = 1e-6;

  private final CostSurface surface;
  private final Lattice lattice;
  private final TerminalSubgraph start;
  private final TerminalSubgraph end;
  private final int[] firsts;
  private final int[] sizes;
  private final double tieBreak;
  private final LevelGraph graph;
  private final float[][] detours;
  private double cheapest = BLOCKED;

  RouteGraph(
      Problem problem,
      Lattice lattice,
      GridPoint from,
      GridPoint to,
      MemoryAccount memory,
      Monitor monitor) {
    surface = problem.surface();
    this.lattice = lattice;
    int last = lattice.lastLevel();
    firsts = new int[last + 1];
    sizes = new int[last + 1];
    double startBase = base(from, problem.terminalRadius());
    double endBase = base(to, problem.terminalRadius());
    for (int level = 0; level <= last; level++) {
      double out = startBase + Math.max(0, lattice.along(level) - lattice.along(from));
      double in = endBase + Math.max(0, lattice.along(to) - lattice.along(level));
      double left = Math.max(lattice.across(from) - out, lattice.across(to) - in);
      double right = Math.min(lattice.across(from) + out, lattice.across(to) + in);
      firsts[level] = lattice.nodeNear(level, left);
      sizes[level] = Math.max(0, lattice.nodeNear(level, right) + 1 - firsts[level]);
    }
    // The graph, its trimmed copy and the detours.
    memory.keep(
        Arrays.stream(sizes).asLongStream().sum() * Float.BYTES * (2L * lattice.moves() + 1));
    int halfWay = Math.min(last - 1, (lattice.levelNear(from) + lattice.levelNear(to)) / 2);
    start = new TerminalSubgraph(problem, lattice, from, 1, halfWay, monitor);
    end = new TerminalSubgraph(problem, lattice, to, -1, halfWay + 1, monitor);
    tieBreak =
        TIE_BREAK
            * surface.leastPositiveCost()
            * surface.pricedLength(from.x(), from.y(), lattice.resolution(), 0);
    graph = price(halfWay, monitor);
    detours = graph.leastCosts();
  }

  /** Returns the cost of the cheapest route, which is infinite if the lattice has none. */
  double cheapest() {
    return cheapest;
  }

  /** Returns the part of the graph that holds every route with at most a given detour. */
  LevelGraph within(float detour) {
    return graph.within(detours, detour);
  }

  /** Estimates the detour that a pair needs, to be this many nodes apart on every level. */
  float detourToSpread(int nodes) {
    float needed = 0;
    for (float[] level : detours) {
      float least = LevelGraph.CLOSED;
      float leastBefore = LevelGraph.CLOSED;
      for (int n = nodes; n < level.length; n++) {
        leastBefore = Math.min(leastBefore, level[n - nodes]);
        least = Math.min(least, leastBefore + level[n]);
      }
      needed = least == LevelGraph.CLOSED ? needed : Math.max(needed, least);
    }
    return needed;
  }

  boolean isExempt(int level, int node) {
    return graph.level(level).isExempt(node);
  }

  /** Returns the route, from terminal to terminal, that visits the given node of each level. */
  Polyline line(int[] nodes) {
    int level = 0;
    while (start.holds(level + 1, nodes[level + 1])) {
      level++;
    }
    List<GridPoint> points = new ArrayList<>(start.pathFrom(level, nodes[level]));
    Collections.reverse(points);
    for (; !end.holds(level, nodes[level]); level++) {
      points.add(lattice.point(level, nodes[level]));
    }
    points.add(lattice.point(level, nodes[level]));
    points.addAll(end.pathFrom(level, nodes[level]));
    return new Polyline(points);
  }

  /**
   * Returns the half-width of the diamond at a terminal: that of the diagonals which touch its
   * zone, and two nodes and two cells for rounding.
   */
  private double base(GridPoint terminal, double radius) {
    double cell = lattice.spacing() / lattice.resolution();
    return Math.hypot(radius, lattice.reachAcross(terminal, radius))
        + 2 * (lattice.spacing() + cell);
  }

  /** Works back from the end, so that nothing is priced that cannot lead there. */
  private LevelGraph price(int halfWay, Monitor monitor) {
    int last = lattice.lastLevel();
    LevelGraph.Level[] levels = new LevelGraph.Level[last + 1];
    double[] onward = new double[sizes[last]];
    Arrays.setAll(onward, n -> end.holds(last, firsts[last] + n) ? 0 : BLOCKED);
    GridPoint[] points = points(last);
    for (int level = last; level >= 0; level--) {
      monitor.checkpoint();
      float[][] costs = new float[lattice.moves()][sizes[level]];
      for (float[] byMove : costs) {
        Arrays.fill(byMove, LevelGraph.CLOSED);
      }
      if (level > 0) {
        GridPoint[] before = points(level - 1);
        onward = priceEdges(level, before, points, onward, costs);
        points = before;
      } else {
        priceBeginnings(onward, costs[0]);
      }
      TerminalSubgraph subgraph = level <= halfWay ? start : end;
      levels[level] =
          new LevelGraph.Level(firsts[level], costs, subgraph.first(level), subgraph.end(level));
    }
    return new LevelGraph(List.of(levels));
  }

  private GridPoint[] points(int level) {
    GridPoint[] points = new GridPoint[sizes[level]];
    Arrays.setAll(points, n -> lattice.point(level, firsts[level] + n));
    return points;
  }

  /** Fills in the edges into a level, and returns the onward costs from the level before. */
  private double[] priceEdges(
      int level, GridPoint[] tails, GridPoint[] heads, double[] onward, float[][] costs) {
    double[] before = new double[tails.length];
    double[] totals = new double[costs.length];
    for (int n = 0; n < tails.length; n++) {
      int node = firsts[level - 1] + n;
      double least = BLOCKED;
      for (int move = 0; move < totals.length; move++) {
        int head = node + move - firsts[level];
        boolean leadsOn = head >= 0 && head < heads.length && onward[head] != BLOCKED;
        totals[move] =
            leadsOn ? onward[head] + edge(level, node, move, tails[n], heads[head]) : BLOCKED;
        least = totals[move] < least ? totals[move] : least;
      }
      for (int move = 0; move < totals.length; move++) {
        if (totals[move] != BLOCKED) {
          costs[move][node + move - firsts[level]] = loss(totals[move], least);
        }
      }
      before[n] = least;
    }
    return before;
  }

  private void priceBeginnings(double[] onward, float[] costs) {
    int first = Math.max(0, start.first(0) - firsts[0]);
    int stop = Math.min(costs.length, start.end(0) - firsts[0]);
    for (int n = first; n < stop; n++) {
      cheapest = Math.min(cheapest, onward[n]);
    }
    for (int n = first; n < stop; n++) {
      costs[n] = onward[n] == BLOCKED ? LevelGraph.CLOSED : loss(onward[n], cheapest);
    }
  }

  private static float loss(double cost, double least) {
    return (float) Math.min(DEAREST_EDGE, cost - least);
  }

  private double edge(int level, int tail, int move, GridPoint from, GridPoint to) {
    boolean leaves = start.holds(level - 1, tail);
    boolean arrives = end.holds(level, tail + move);
    if (start.holds(level, tail + move)) {
      return leaves ? 0 : BLOCKED;
    }
    if (end.holds(level - 1, tail)) {
      return arrives ? 0 : BLOCKED;
    }
    return surface.integral(from, to)
        + (move == 1 && lattice.moves() == 3 ? 0 : tieBreak)
        + (leaves ? start.cost(level - 1, tail) : 0)
        + (arrives ? end.cost(level, tail + move) : 0);
  }
}
