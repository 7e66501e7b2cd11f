package org.twinline.routing.cut;

import java.util.Arrays;
import org.twinline.Monitor;
import org.twinline.routing.grid.Frontier;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Step;

/**
 * Builds the network already solved for routes that need not keep apart.
 *
 * <p>In a plane graph, shortest-path distances are a maximum flow across the edges. Starting from
 * them leaves only the price of the separation to be found by pushing flow. Averaging the distances
 * from both ends fills only the edges on the best routes, and leaves room everywhere else.
 */
final class WarmStart {
  private static final byte UNREACHED = -1;
  private static final byte ROOT = Step.COUNT;

  private final Faces faces;
  private final Region region;
  private final CostSurface surface;
  private final Monitor monitor;

  /** For each cell and step, the cost as {@link Capacities} gives it; 0 if it is not usable. */
  private final long[] costs;

  /** The face in each wedge of each cell. */
  private final int[] wedges;

  private WarmStart(Faces faces, Capacities capacities, Monitor monitor) {
    this.faces = faces;
    this.monitor = monitor;
    region = faces.region();
    surface = faces.surface();
    costs = new long[Step.COUNT * region.size()];
    wedges = new int[costs.length];
    for (int i = 0; i < region.size(); i++) {
      int cell = region.cell(i);
      int col = surface.col(cell);
      int row = surface.row(cell);
      for (int step = 0; step < Step.COUNT; step++) {
        wedges[Step.COUNT * i + step] = faces.node(cell, step);
        if (faces.isUsable(i, step)) {
          costs[Step.COUNT * i + step] = capacities.of(cell, col, row, step);
        }
      }
    }
  }

  static Network network(Problem problem, Faces faces, double ceiling, Monitor monitor) {
    return new WarmStart(faces, new Capacities(problem.surface(), ceiling), monitor).build(problem);
  }

  private Network build(Problem problem) {
    Tree fromStart = new Tree();
    Tree fromEnd = new Tree();
    Arrays.stream(problem.startCells()).forEach(fromStart::growFrom);
    Arrays.stream(problem.endCells()).forEach(fromEnd::growFrom);
    int[] degrees = new int[faces.count()];
    for (int edge = 0; edge < costs.length; edge++) {
      if (isOwn(edge)) {
        degrees[left(edge)]++;
        degrees[wedges[edge]]++;
      }
    }
    Network network = new Network(degrees, heightsOf(routesAlong(fromStart, problem)));
    long[] potentials = new long[region.size()];
    Arrays.setAll(potentials, i -> (fromStart.distances[i] - fromEnd.distances[i]) >> 1);
    for (int edge = 0; edge < costs.length; edge++) {
      if ((edge & 0x3ffff) == 0) {
        monitor.checkpoint();
      }
      if (isOwn(edge)) {
        int i = edge / Step.COUNT;
        int step = edge % Step.COUNT;
        long there =
            Step.isDiagonal(step) ? atMiddle(potentials, i, step) : potentials[beyond(i, step)];
        long flow = Math.max(-costs[edge], Math.min(costs[edge], there - potentials[i]));
        network.addEdge(
            left(edge), wedges[edge], faces.jump(region.cell(i), step), costs[edge], flow);
      }
    }
    return network;
  }

  /** Tells whether a step is an edge between two faces that is not counted from its other end. */
  private boolean isOwn(int edge) {
    int step = edge % Step.COUNT;
    return costs[edge] > 0 && (step < 4 || Step.isDiagonal(step)) && left(edge) != wedges[edge];
  }

  private int left(int edge) {
    return wedges[(edge & -Step.COUNT) | ((edge + 7) & 7)];
  }

  private int beyond(int number, int step) {
    return region.numberOf(region.cell(number) + surface.offset(step));
  }

  /** Returns a potential for the middle of a square that overfills none of its half diagonals. */
  private long atMiddle(long[] potentials, int number, int step) {
    long most = Long.MAX_VALUE;
    long least = Long.MIN_VALUE;
    int cell = region.cell(number);
    int inward = step;
    for (int corner = 0; corner < 4; corner++) {
      int i = region.contains(cell) ? region.numberOf(cell) : -1;
      if (i >= 0 && faces.isUsable(i, inward)) {
        most = Math.min(most, potentials[i] + costs[Step.COUNT * i + inward]);
        least = Math.max(least, potentials[i] - costs[Step.COUNT * i + inward]);
      }
      cell += surface.offset(inward - 1);
      inward = (inward + 2) & 7;
    }
    return (most + least) >> 1;
  }

  /** Returns the routes on each step when every terminal is served along the tree. */
  private byte[] routesAlong(Tree tree, Problem problem) {
    byte[] routes = new byte[costs.length];
    int[] starts = problem.startCells();
    int[] ends = problem.endCells();
    for (int route = 0; route < 2 * starts.length; route++) {
      int charge = route < starts.length ? 1 : -1;
      int i = region.numberOf(charge > 0 ? starts[route] : ends[route - starts.length]);
      while (tree.homeward[i] != ROOT && tree.homeward[i] != UNREACHED) {
        int step = tree.homeward[i];
        int out = Step.COUNT * i + step;
        i = beyond(i, step);
        int back = Step.COUNT * i + Step.opposite(step);
        routes[out] = (byte) (routes[out] + charge);
        routes[back] = (byte) (routes[back] - charge);
      }
    }
    return routes;
  }

  /** Returns the heights whose contours are the given routes, by flooding from face to face. */
  private int[] heightsOf(byte[] routes) {
    int[] heights = new int[faces.count()];
    boolean[] known = new boolean[faces.count()];
    // Cells come in reading order, so the wedge up and to the left of each has been met before.
    for (int i = 0; i < region.size(); i++) {
      int cell = region.cell(i);
      known[wedges[Step.COUNT * i + 4]] = true;
      for (int turn = 5; turn < 4 + Step.COUNT; turn++) {
        int edge = Step.COUNT * i + (turn & 7);
        if (!known[wedges[edge]]) {
          known[wedges[edge]] = true;
          heights[wedges[edge]] = heights[left(edge)] + routes[edge] - faces.jump(cell, turn & 7);
        }
      }
    }
    return heights;
  }

  /** Exact distances within the region, from one root in each of its connected parts. */
  private final class Tree {
    final long[] distances = new long[region.size()];
    final byte[] homeward = new byte[region.size()];

    Tree() {
      Arrays.fill(homeward, UNREACHED);
    }

    void growFrom(int cell) {
      int root = region.numberOf(cell);
      if (homeward[root] != UNREACHED) {
        return;
      }
      Frontier frontier = new Frontier();
      homeward[root] = ROOT;
      frontier.add(0, root);
      while (!frontier.isEmpty()) {
        double key = frontier.leastKey();
        int i = frontier.poll();
        if ((i & 0x3fff) == 0) {
          monitor.checkpoint();
        }
        for (int step = 0; step < Step.COUNT && key == (double) distances[i]; step++) {
          if (faces.isUsable(i, step) && region.contains(region.cell(i) + surface.offset(step))) {
            relax(i, step, frontier);
          }
        }
      }
    }

    private void relax(int i, int step, Frontier frontier) {
      int j = beyond(i, step);
      int back = Step.opposite(step);
      long distance = distances[i] + costs[Step.COUNT * i + step];
      distance += Step.isDiagonal(step) ? costs[Step.COUNT * j + back] : 0;
      if (homeward[j] == UNREACHED || distance < distances[j]) {
        distances[j] = distance;
        homeward[j] = (byte) back;
        frontier.add((double) distance, j);
      }
    }
  }
}
