package org.twinline.routing.cut;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.twinline.Monitor;
import org.twinline.routing.grid.Frontier;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Step;

/**
 * Shortest paths in whole numbers within a region, from one root in each of its connected parts.
 * Cells are named by their numbers in the region.
 */
final class Paths {
  private static final byte UNREACHED = -1;
  private static final byte ROOT = Step.COUNT;

  /** What a step between two cells costs. */
  interface Prices {
    long of(int from, int step, int to);
  }

  private final Problem problem;
  private final Faces faces;
  private final Region region;
  private final CostSurface surface;
  private final long[] distances;
  private final byte[] homeward;

  Paths(Problem problem, Faces faces, int[] roots, Prices prices, Monitor monitor) {
    this.problem = problem;
    this.faces = faces;
    region = faces.region();
    surface = faces.surface();
    distances = new long[region.size()];
    homeward = new byte[region.size()];
    Arrays.fill(homeward, UNREACHED);
    for (int root : roots) {
      if (homeward[region.numberOf(root)] == UNREACHED) {
        grow(region.numberOf(root), prices, monitor);
      }
    }
  }

  /** Returns paths from the starts that are short whatever they cost. */
  static Paths shortest(Problem problem, Faces faces, Monitor monitor) {
    return new Paths(
        problem,
        faces,
        problem.startCells(),
        (from, step, to) -> Step.isDiagonal(step) ? 7 : 5,
        monitor);
  }

  long distance(int cell) {
    return distances[cell];
  }

  /** Tells whether the paths lead as many ends as starts to each root. */
  boolean pairsTerminals() {
    return Arrays.equals(
        IntStream.of(problem.startCells()).map(this::rootOf).sorted().toArray(),
        IntStream.of(problem.endCells()).map(this::rootOf).sorted().toArray());
  }

  private int rootOf(int terminal) {
    int cell = terminal;
    for (int step = homeward[region.numberOf(cell)];
        step != ROOT && step != UNREACHED;
        step = homeward[region.numberOf(cell)]) {
      cell += surface.offset(step);
    }
    return cell;
  }

  /** Returns the heights whose contours serve every terminal along these paths. */
  int[] heights() {
    return heights(faces, routesOnSteps());
  }

  /**
   * Returns the heights whose contours are the given numbers of routes on each step of each cell.
   */
  static int[] heights(Faces faces, byte[] routes) {
    Region region = faces.region();
    int[] heights = new int[faces.count()];
    boolean[] known = new boolean[faces.count()];
    // Cells come in reading order, so the wedge up and to the left of each has been met before.
    for (int i = 0; i < region.size(); i++) {
      int cell = region.cell(i);
      int before = faces.node(cell, 4);
      known[before] = true;
      for (int turn = 5; turn < 4 + Step.COUNT; turn++) {
        int step = turn & 7;
        int face = faces.node(cell, step);
        if (!known[face]) {
          known[face] = true;
          heights[face] = heights[before] + routes[Step.COUNT * i + step] - faces.jump(cell, step);
        }
        before = face;
      }
    }
    return heights;
  }

  private byte[] routesOnSteps() {
    byte[] routes = new byte[Step.COUNT * region.size()];
    for (int charge : new int[] {1, -1}) {
      for (int terminal : charge > 0 ? problem.startCells() : problem.endCells()) {
        int i = region.numberOf(terminal);
        while (homeward[i] != ROOT && homeward[i] != UNREACHED) {
          int step = homeward[i];
          int out = Step.COUNT * i + step;
          i = region.numberOf(region.cell(i) + surface.offset(step));
          int back = Step.COUNT * i + Step.opposite(step);
          routes[out] = (byte) (routes[out] + charge);
          routes[back] = (byte) (routes[back] - charge);
        }
      }
    }
    return routes;
  }

  private void grow(int root, Prices prices, Monitor monitor) {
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
        int next = region.cell(i) + surface.offset(step);
        if (faces.isUsable(i, step) && region.contains(next)) {
          int j = region.numberOf(next);
          long distance = distances[i] + prices.of(i, step, j);
          if (homeward[j] == UNREACHED || distance < distances[j]) {
            distances[j] = distance;
            homeward[j] = (byte) Step.opposite(step);
            frontier.add((double) distance, j);
          }
        }
      }
    }
  }
}
