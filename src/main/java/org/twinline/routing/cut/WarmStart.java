package org.twinline.routing.cut;

import java.util.Arrays;
import org.twinline.Monitor;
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

  /**
   * The heights are those of the draft, if there is one; what its routes cost extra is left as
   * excess.
   */
  static Network network(
      Problem problem, Faces faces, Capacities capacities, Draft draft, Monitor monitor) {
    return new WarmStart(faces, capacities, monitor).build(problem, draft);
  }

  private Network build(Problem problem, Draft draft) {
    Paths fromStart = new Paths(problem, faces, problem.startCells(), this::wholeStep, monitor);
    Paths fromEnd = new Paths(problem, faces, problem.endCells(), this::wholeStep, monitor);
    int[] degrees = new int[faces.count()];
    for (int edge = 0; edge < costs.length; edge++) {
      if (isOwn(edge)) {
        degrees[left(edge)]++;
        degrees[wedges[edge]]++;
      }
    }
    Network network =
        new Network(
            degrees,
            draft.routes().isEmpty()
                ? fromStart.heights()
                : Paths.heights(faces, draft.routesOnSteps(faces)));
    long[] potentials = new long[region.size()];
    Arrays.setAll(potentials, i -> (fromStart.distance(i) - fromEnd.distance(i)) >> 1);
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

  private long wholeStep(int from, int step, int to) {
    long near = costs[Step.COUNT * from + step];
    return Step.isDiagonal(step) ? near + costs[Step.COUNT * to + Step.opposite(step)] : near;
  }

  private boolean isOwn(int edge) {
    return costs[edge] > 0 && Faces.ownsEdge(edge % Step.COUNT, left(edge), wedges[edge]);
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
}
