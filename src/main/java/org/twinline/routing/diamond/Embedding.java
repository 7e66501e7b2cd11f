package org.twinline.routing.diamond;

/**
 * The paper's three-dimensional graph. A state is a node of the left route and a node of the right
 * route on one level. It exists if the right node is at least the level's gap further right, or if
 * either is exempt.
 */
final class Embedding {
  final LevelGraph left;
  final LevelGraph right;
  private final int[] gaps;

  Embedding(LevelGraph left, LevelGraph right, int[] gaps) {
    this.left = left;
    this.right = right;
    this.gaps = gaps.clone();
  }

  int lastLevel() {
    return left.lastLevel();
  }

  int moves() {
    return left.moves();
  }

  int gap(int level) {
    return gaps[level];
  }

  boolean allows(int level, int leftNode, int rightNode) {
    return rightNode - leftNode >= gaps[level]
        || left.level(level).isExempt(leftNode)
        || right.level(level).isExempt(rightNode);
  }

  /** Returns about how many states there are, which measures the work of a sweep. */
  long states() {
    long states = 0;
    for (int z = 0; z <= lastLevel(); z++) {
      LevelGraph.Level rows = left.level(z);
      LevelGraph.Level columns = right.level(z);
      for (int node = rows.first; node < rows.end; node++) {
        int from = Math.max(columns.first, Math.min(node + gaps[z], columns.exemptFirst));
        states += rows.isExempt(node) ? columns.size() : columns.end - from;
      }
    }
    return states;
  }
}
