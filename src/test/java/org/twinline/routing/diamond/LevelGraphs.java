package org.twinline.routing.diamond;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Synthetic graphs. Costs are small whole numbers, so that floats add them exactly. */
final class LevelGraphs {
  private LevelGraphs() {}

  /** The paper's whole diamond of size K, exempt on the levels too narrow for the gap. */
  static Embedding diamond(Random random, int size, int moves, int gap, double closedShare) {
    int last = 2 * size / (moves - 1);
    List<LevelGraph.Level> levels = new ArrayList<>();
    for (int z = 0; z <= last; z++) {
      int width = Math.min(z, last - z) * (moves - 1) + 1;
      int first = (z * (moves - 1) + 1 - width) / 2;
      float[][] costs = costs(random, levels, moves, first, width, closedShare);
      levels.add(new LevelGraph.Level(first, costs, first, width <= gap ? first + width : first));
    }
    int[] gaps = new int[last + 1];
    Arrays.fill(gaps, gap);
    LevelGraph graph = new LevelGraph(levels);
    return new Embedding(graph, graph, gaps);
  }

  /** A graph whose levels and exempt runs begin and end anywhere. */
  static LevelGraph ragged(Random random, int last, int moves) {
    List<LevelGraph.Level> levels = new ArrayList<>();
    for (int z = 0; z <= last; z++) {
      int first = z * (moves - 1) / 2 - random.nextInt(4);
      int width = 2 + random.nextInt(6);
      int exempt = first + random.nextInt(width);
      float[][] costs = costs(random, levels, moves, first, width, 0.1);
      levels.add(new LevelGraph.Level(first, costs, exempt, exempt + random.nextInt(3)));
    }
    return new LevelGraph(levels);
  }

  private static float[][] costs(
      Random random,
      List<LevelGraph.Level> before,
      int moves,
      int first,
      int width,
      double closed) {
    float[][] costs = new float[moves][width];
    for (int move = 0; move < moves; move++) {
      for (int n = 0; n < width; n++) {
        boolean exists = before.isEmpty() || before.get(before.size() - 1).has(first + n - move);
        costs[move][n] =
            exists && random.nextDouble() >= closed ? random.nextInt(100) : LevelGraph.CLOSED;
      }
    }
    return costs;
  }
}
