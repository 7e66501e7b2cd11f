package org.twinline.routing.diamond;

import java.util.Arrays;
import java.util.List;

/**
 * The nodes and edge costs that one route may use, level by level.
 *
 * <p>Nodes are numbered from left to right, and move {@code m} leads from node {@code n} to node
 * {@code n + m} of the next level. So with two moves 0 is left and 1 right, and with three 1 is
 * straight on. A route begins anywhere on the first level and ends anywhere on the last.
 */
record LevelGraph(List<Level> levels) {
  static final float CLOSED = Float.POSITIVE_INFINITY;

  /** The consecutive nodes of one level, and the edges that lead to them. */
  static final class Level {
    final int first;
    final int end;

    /**
     * The cost of arriving, by move and then by node counted from {@link #first}. It is {@link
     * #CLOSED} where the move would come from no node. On level 0, move 0 is the cost of beginning.
     */
    final float[][] costs;

    /** The nodes from here to before {@link #exemptEnd} need keep no gap. */
    final int exemptFirst;

    final int exemptEnd;

    Level(int first, float[][] costs, int exemptFirst, int exemptEnd) {
      this.first = first;
      this.end = first + costs[0].length;
      this.costs = costs;
      boolean none = Math.max(exemptFirst, first) >= Math.min(exemptEnd, end);
      this.exemptFirst = none ? end : Math.max(exemptFirst, first);
      this.exemptEnd = none ? end : Math.min(exemptEnd, end);
    }

    int size() {
      return end - first;
    }

    boolean has(int node) {
      return node >= first && node < end;
    }

    boolean isExempt(int node) {
      return node >= exemptFirst && node < exemptEnd;
    }

    float cost(int move, int node) {
      return has(node) ? costs[move][node - first] : CLOSED;
    }
  }

  Level level(int level) {
    return levels.get(level);
  }

  int lastLevel() {
    return levels.size() - 1;
  }

  int moves() {
    return level(0).costs.length;
  }

  int widest() {
    return levels.stream().mapToInt(Level::size).max().orElseThrow();
  }

  /** Returns the least cost of reaching each node, by level and then counted from its first. */
  float[][] leastCosts() {
    float[][] least = new float[levels.size()][];
    least[0] = level(0).costs[0];
    for (int z = 1; z < least.length; z++) {
      Level here = level(z);
      Level before = level(z - 1);
      float[] row = new float[here.size()];
      Arrays.fill(row, CLOSED);
      for (int move = 0; move < here.costs.length; move++) {
        int end = Math.min(here.end, before.end + move);
        for (int node = Math.max(here.first, before.first + move); node < end; node++) {
          int n = node - here.first;
          row[n] = Math.min(row[n], least[z - 1][node - move - before.first] + here.costs[move][n]);
        }
      }
      least[z] = row;
    }
    return least;
  }

  /** Trims from both sides of each level the nodes whose {@link #leastCosts} exceed a limit. */
  LevelGraph within(float[][] least, float limit) {
    Level[] kept = new Level[levels.size()];
    for (int z = 0; z < kept.length; z++) {
      Level whole = level(z);
      int from = 0;
      int to = whole.size();
      while (from < to && least[z][from] > limit) {
        from++;
      }
      while (from < to && least[z][to - 1] > limit) {
        to--;
      }
      int first = whole.first + from;
      float[][] costs = new float[moves()][to - from];
      for (int move = 0; move < costs.length; move++) {
        Arrays.fill(costs[move], CLOSED);
        int open = z == 0 ? first : Math.max(first, kept[z - 1].first + move);
        int end = Math.min(whole.first + to, z == 0 ? whole.end : kept[z - 1].end + move);
        if (open < end) {
          System.arraycopy(
              whole.costs[move], open - whole.first, costs[move], open - first, end - open);
        }
      }
      kept[z] = new Level(first, costs, whole.exemptFirst, whole.exemptEnd);
    }
    return new LevelGraph(List.of(kept));
  }
}
