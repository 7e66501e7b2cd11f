package org.twinline.routing.proof;

import java.util.Arrays;
import java.util.BitSet;
import org.twinline.Monitor;
import org.twinline.routing.cut.dual.DualGraph;
import org.twinline.routing.cut.dual.GridMoves;
import org.twinline.routing.cut.dual.Region;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.routing.tree.Frontier;
import org.twinline.surface.Step;

/**
 * The reduced costs of a solved network: what each step costs beyond the flow across its edge. By
 * duality, any routes cost the optimum, plus the reduced costs of their steps, less the shadow
 * price of a constraint for each time that they violate it.
 */
final class ReducedCosts {
  private final DualGraph dual;
  private final Region region;

  /**
   * For each cell and step, in the network's units. An edge with one face on both sides counts as
   * free.
   */
  private final float[] leaving;

  private final float[] arriving;

  ReducedCosts(DualGraph dual, FlowNetwork network) {
    this.dual = dual;
    region = dual.region();
    leaving = new float[Step.COUNT * region.size()];
    arriving = new float[leaving.length];
    // A face's first arcs are those of its edges, which were added in the same order as
    // this loop visits them. Counting them therefore finds each edge's arc.
    int[] met = new int[dual.count()];
    for (int edge = 0; edge < leaving.length; edge++) {
      int step = edge % Step.COUNT;
      if (dual.ownsEdge(edge / Step.COUNT, step)) {
        int cell = region.cell(edge / Step.COUNT);
        int left = dual.node(cell, (step + 7) & 7);
        int arc = network.firstArc(left) + met[left]++;
        met[dual.node(cell, step)]++;
        leaving[edge] = (float) network.residual(arc);
        arriving[edge] = (float) network.residual(network.twin(arc));
        if (!Step.isDiagonal(step)) {
          int back =
              Step.COUNT * region.numberOf(cell + dual.surface().offset(step))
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
        GridMoves.from(
            from,
            dual,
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
