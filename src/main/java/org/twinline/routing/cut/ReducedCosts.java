package org.twinline.routing.cut;

import java.util.Arrays;
import java.util.BitSet;
import org.twinline.Monitor;
import org.twinline.routing.grid.Frontier;
import org.twinline.surface.Step;

/**
 * What each step costs beyond what a solved network's flow accounts for. Any routes cost the
 * optimum, plus the reduced costs of their steps, less the toll of each limit for every time that
 * they exceed it.
 */
final class ReducedCosts {
  private final Faces faces;
  private final Region region;

  /**
   * For each cell and step, in the network's units. An edge with one face on both sides counts as
   * free.
   */
  private final float[] leaving;

  private final float[] arriving;

  ReducedCosts(Faces faces, Network network) {
    this.faces = faces;
    region = faces.region();
    leaving = new float[Step.COUNT * region.size()];
    arriving = new float[leaving.length];
    // Each face's arcs begin with its edges, in the order in which they are met here.
    int[] met = new int[faces.count()];
    for (int edge = 0; edge < leaving.length; edge++) {
      int step = edge % Step.COUNT;
      if (faces.ownsEdge(edge / Step.COUNT, step)) {
        int cell = region.cell(edge / Step.COUNT);
        int left = faces.node(cell, (step + 7) & 7);
        int arc = network.first[left] + met[left]++;
        met[faces.node(cell, step)]++;
        leaving[edge] = (float) network.rooms[arc];
        arriving[edge] = (float) network.rooms[network.twins[arc]];
        if (!Step.isDiagonal(step)) {
          int back =
              Step.COUNT * region.numberOf(cell + faces.surface().offset(step))
                  + Step.opposite(step);
          leaving[back] = arriving[edge];
          arriving[back] = leaving[edge];
        }
      }
    }
  }

  /** Returns, by number in the region, each cell's reduced distance from some cells. */
  double[] from(BitSet cells, Monitor monitor) {
    return distances(cells, leaving, arriving, monitor);
  }

  /** Returns, by number in the region, each cell's reduced distance to some cells. */
  double[] to(BitSet cells, Monitor monitor) {
    return distances(cells, arriving, leaving, monitor);
  }

  private double[] distances(BitSet roots, float[] out, float[] in, Monitor monitor) {
    double[] distances = new double[region.size()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    Frontier frontier = new Frontier();
    roots.stream()
        .filter(region::contains)
        .map(region::numberOf)
        .forEach(
            root -> {
              distances[root] = 0;
              frontier.add(0, root);
            });
    while (!frontier.isEmpty()) {
      double key = frontier.leastKey();
      int from = frontier.poll();
      if ((from & 0x3fff) == 0) {
        monitor.checkpoint();
      }
      if (key == distances[from]) {
        Moves.from(
            from,
            faces,
            (step, to, stepBack) -> {
              double distance =
                  key
                      + out[Step.COUNT * from + step]
                      + (Step.isDiagonal(step) ? in[Step.COUNT * to + stepBack] : 0);
              if (distance < distances[to]) {
                distances[to] = distance;
                frontier.add(distance, to);
              }
            });
      }
    }
    return distances;
  }
}
