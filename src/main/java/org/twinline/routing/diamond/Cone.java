package org.twinline.routing.diamond;

/**
 * Recovers routes without back-pointers, by working out again the few states between a checkpoint
 * and a chosen state that can lead to it.
 */
final class Cone {
  /** Straight on comes first, so that free ground is not crossed in zigzags. */
  private static final int[] PREFERRED_MOVES = {1, 0, 2};

  private final Embedding embedding;
  private final int moves;

  /** Costs by depth below the tip, then by how many nodes each route is short of the tip's. */
  private final float[][] costs;

  private final float[] halfMoved;

  Cone(Embedding embedding, int depth) {
    this.embedding = embedding;
    moves = embedding.moves();
    costs = new float[depth + 1][];
    for (int d = 0; d <= depth; d++) {
      costs[d] = new float[side(d) * side(d)];
    }
    halfMoved = new float[costs[depth].length];
  }

  /** Fills in the pair from level {@code tip}, where it is known, back to the checkpoint. */
  void trace(Checkpoint base, int tip, Pair pair) {
    int depth = tip - base.level;
    int left = pair.left[tip];
    int right = pair.right[tip];
    int side = side(depth);
    for (int a = 0; a < side; a++) {
      for (int b = 0; b < side; b++) {
        costs[depth][a * side + b] = base.cost(left - a, right - b);
      }
    }
    for (int d = depth - 1; d > 0; d--) {
      fill(d, tip - d, left, right);
    }
    for (int d = 0; d < depth; d++) {
      stepBack(d, tip - d, pair, left, right);
    }
  }

  private int side(int depth) {
    return depth * (moves - 1) + 1;
  }

  private void fill(int depth, int level, int left, int right) {
    Track.Level lefts = embedding.left.level(level);
    Track.Level rights = embedding.right.level(level);
    int side = side(depth);
    int wider = side(depth + 1);
    float[] before = costs[depth + 1];
    for (int b = 0; b < side; b++) {
      float cost0 = rights.cost(0, right - b);
      float cost1 = rights.cost(1, right - b);
      float cost2 = moves == 2 ? Track.CLOSED : rights.cost(2, right - b);
      for (int at = b; at < wider * wider; at += wider) {
        halfMoved[at] = least(before, at, 1, cost0, cost1, cost2);
      }
    }
    float[] here = costs[depth];
    int gap = embedding.gap(level);
    for (int a = 0; a < side; a++) {
      float cost0 = lefts.cost(0, left - a);
      float cost1 = lefts.cost(1, left - a);
      float cost2 = moves == 2 ? Track.CLOSED : lefts.cost(2, left - a);
      for (int b = 0; b < side; b++) {
        here[a * side + b] = least(halfMoved, a * wider + b, wider, cost0, cost1, cost2);
      }
      for (int b = Math.max(0, right - (left - a) - gap + 1); b < side; b++) {
        if (!embedding.allows(level, left - a, right - b)) {
          here[a * side + b] = Track.CLOSED;
        }
      }
    }
  }

  private float least(float[] from, int at, int stride, float cost0, float cost1, float cost2) {
    float least = Math.min(from[at] + cost0, from[at + stride] + cost1);
    return moves == 2 ? least : Math.min(least, from[at + 2 * stride] + cost2);
  }

  private void stepBack(int depth, int level, Pair pair, int tipLeft, int tipRight) {
    int left = pair.left[level];
    int right = pair.right[level];
    int wider = side(depth + 1);
    float best = Track.CLOSED;
    for (int m = 0; m < moves; m++) {
      for (int n = 0; n < moves; n++) {
        int a = PREFERRED_MOVES[m];
        int b = PREFERRED_MOVES[n];
        float cost =
            costs[depth + 1][(tipLeft - left + a) * wider + tipRight - right + b]
                + embedding.right.level(level).cost(b, right)
                + embedding.left.level(level).cost(a, left);
        if (cost < best) {
          best = cost;
          pair.left[level - 1] = left - a;
          pair.right[level - 1] = right - b;
        }
      }
    }
  }
}
