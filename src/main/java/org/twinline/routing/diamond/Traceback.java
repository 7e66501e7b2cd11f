package org.twinline.routing.diamond;

/**
 * Recovers the routes after a sweep, which stores no back-pointers. It works out again the few
 * states that lie between a checkpoint and a known later state and can lead to that.
 */
final class Traceback {
  /** Straight on comes first, so that free ground is not crossed in zigzags. */
  private static final int[] PREFERRED_MOVES = {1, 0, 2};

  private final Embedding embedding;
  private final int moves;

  /** Costs by levels before the known state, then by how many nodes each route is short of it. */
  private final float[][] costs;

  private final float[] halfMoved;

  Traceback(Embedding embedding, int depth) {
    this.embedding = embedding;
    moves = embedding.moves();
    costs = new float[depth + 1][];
    for (int d = 0; d <= depth; d++) {
      costs[d] = new float[side(d) * side(d)];
    }
    halfMoved = new float[costs[depth].length];
  }

  /** Fills in the pair from {@code lastLevel}, where it is known, back to the checkpoint. */
  void trace(Checkpoint base, int lastLevel, PathPair pair) {
    int depth = lastLevel - base.level;
    int left = pair.left[lastLevel];
    int right = pair.right[lastLevel];
    int side = side(depth);
    for (int a = 0; a < side; a++) {
      for (int b = 0; b < side; b++) {
        costs[depth][a * side + b] = base.cost(left - a, right - b);
      }
    }
    for (int d = depth - 1; d > 0; d--) {
      fill(d, lastLevel - d, left, right);
    }
    for (int d = 0; d < depth; d++) {
      stepBack(d, lastLevel - d, pair, left, right);
    }
  }

  private int side(int depth) {
    return depth * (moves - 1) + 1;
  }

  private void fill(int depth, int level, int left, int right) {
    LevelGraph.Level lefts = embedding.left.level(level);
    LevelGraph.Level rights = embedding.right.level(level);
    int side = side(depth);
    int wider = side(depth + 1);
    float[] before = costs[depth + 1];
    for (int b = 0; b < side; b++) {
      float cost0 = rights.cost(0, right - b);
      float cost1 = rights.cost(1, right - b);
      float cost2 = moves == 2 ? LevelGraph.CLOSED : rights.cost(2, right - b);
      for (int at = b; at < wider * wider; at += wider) {
        halfMoved[at] = least(before, at, 1, cost0, cost1, cost2);
      }
    }
    float[] here = costs[depth];
    int gap = embedding.gap(level);
    for (int a = 0; a < side; a++) {
      float cost0 = lefts.cost(0, left - a);
      float cost1 = lefts.cost(1, left - a);
      float cost2 = moves == 2 ? LevelGraph.CLOSED : lefts.cost(2, left - a);
      for (int b = 0; b < side; b++) {
        here[a * side + b] = least(halfMoved, a * wider + b, wider, cost0, cost1, cost2);
      }
      for (int b = Math.max(0, right - (left - a) - gap + 1); b < side; b++) {
        if (!embedding.allows(level, left - a, right - b)) {
          here[a * side + b] = LevelGraph.CLOSED;
        }
      }
    }
  }

  private float least(float[] from, int at, int stride, float cost0, float cost1, float cost2) {
    float least = Math.min(from[at] + cost0, from[at + stride] + cost1);
    return moves == 2 ? least : Math.min(least, from[at + 2 * stride] + cost2);
  }

  private void stepBack(int depth, int level, PathPair pair, int lastLeft, int lastRight) {
    int left = pair.left[level];
    int right = pair.right[level];
    int wider = side(depth + 1);
    float best = LevelGraph.CLOSED;
    for (int m = 0; m < moves; m++) {
      for (int n = 0; n < moves; n++) {
        int a = PREFERRED_MOVES[m];
        int b = PREFERRED_MOVES[n];
        float cost =
            costs[depth + 1][(lastLeft - left + a) * wider + lastRight - right + b]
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
