package org.twinline.routing.diamond;

import java.util.List;
import java.util.Optional;

/**
 * The layered search of the paper's section 4.3, written plainly: every state tries each of its
 * predecessors and keeps a back-pointer. It is the reference for {@link Sweep}'s answers and speed.
 */
final class PublishedSweep {
  private PublishedSweep() {}

  static Optional<PathPair> run(Embedding embedding) {
    int last = embedding.lastLevel();
    // Costs are indexed by node, after a margin that saves testing whether a predecessor exists.
    int lowest = 0;
    int end = 0;
    for (int z = 0; z <= last; z++) {
      for (LevelGraph graph : List.of(embedding.left, embedding.right)) {
        lowest = Math.min(lowest, graph.level(z).first);
        end = Math.max(end, graph.level(z).end);
      }
    }
    int margin = 2 - lowest;
    float[][] before = new float[end + margin][end + margin];
    float[][] costs = new float[end + margin][end + margin];
    byte[][][] pointers = new byte[last + 1][][];
    for (int z = 0; z <= last; z++) {
      LevelGraph.Level left = embedding.left.level(z);
      float[][] free = before;
      before = costs;
      costs = free;
      pointers[z] = new byte[left.size()][];
      for (int i = left.first; i < left.end; i++) {
        pointers[z][i - left.first] = fillRow(embedding, z, i, before, costs[i + margin], margin);
      }
    }
    return lookBack(embedding, costs, margin, pointers);
  }

  private static byte[] fillRow(
      Embedding embedding, int z, int i, float[][] before, float[] row, int margin) {
    LevelGraph.Level left = embedding.left.level(z);
    LevelGraph.Level right = embedding.right.level(z);
    int apart = left.isExempt(i) ? right.first : i + embedding.gap(z);
    float[] edges = {
      left.cost(0, i), left.cost(1, i), embedding.moves() == 2 ? 0 : left.cost(2, i)
    };
    boolean three = embedding.moves() == 3;
    byte[] pointers = new byte[right.size()];
    for (int j = right.first; j < right.end; j++) {
      float best = LevelGraph.CLOSED;
      int pointer = 0;
      if (j >= apart || right.isExempt(j)) {
        for (int a = 0; a < 3 && (a < 2 || three); a++) {
          for (int b = 0; b < 3 && (b < 2 || three); b++) {
            float cost =
                before[i + margin - a][j + margin - b] + right.costs[b][j - right.first] + edges[a];
            if (cost < best) {
              best = cost;
              pointer = 3 * a + b;
            }
          }
        }
        best = z == 0 ? right.cost(0, j) + edges[0] : best;
      }
      row[j + margin] = best;
      pointers[j - right.first] = (byte) pointer;
    }
    return pointers;
  }

  private static Optional<PathPair> lookBack(
      Embedding embedding, float[][] costs, int margin, byte[][][] pointers) {
    int last = embedding.lastLevel();
    int[] left = new int[last + 1];
    int[] right = new int[last + 1];
    float best = LevelGraph.CLOSED;
    for (int i = embedding.left.level(last).first; i < embedding.left.level(last).end; i++) {
      for (int j = embedding.right.level(last).first; j < embedding.right.level(last).end; j++) {
        if (costs[i + margin][j + margin] < best) {
          best = costs[i + margin][j + margin];
          left[last] = i;
          right[last] = j;
        }
      }
    }
    if (best == LevelGraph.CLOSED) {
      return Optional.empty();
    }
    for (int z = last; z > 0; z--) {
      byte[] row = pointers[z][left[z] - embedding.left.level(z).first];
      int pointer = row[right[z] - embedding.right.level(z).first];
      left[z - 1] = left[z] - pointer / 3;
      right[z - 1] = right[z] - pointer % 3;
    }
    return Optional.of(new PathPair(left, right, best));
  }
}
