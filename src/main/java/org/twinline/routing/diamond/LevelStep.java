package org.twinline.routing.diamond;

import java.util.Arrays;

/**
 * The sweep's kernel: carries rows from one level to the next, in the order of their left nodes.
 *
 * <p>The step is separable. The right route moves within a row; the left route then moves between
 * rows, for which this step remembers the last ones. HotSpot 17 vectorises a loop only if it is
 * short and reads every array at the same index, so shifts are array copies and the loops stand
 * alone in small methods.
 */
final class LevelStep {
  private final LevelGraph.Level left;
  private final LevelGraph.Level right;
  private final int gap;
  private final int moves;
  private final int shift;
  private final int firstRow;
  private final float[][] spares;

  /** The last three rows after the right route's move, newest first. */
  private float[] newest;

  private float[] older;
  private float[] oldest;

  /** Leads to {@code level}; steps on one thread may share their {@code spares}, one per move. */
  LevelStep(Embedding embedding, int level, float[][] spares) {
    left = embedding.left.level(level);
    right = embedding.right.level(level);
    gap = embedding.gap(level);
    moves = embedding.moves();
    shift = embedding.right.level(level - 1).first - right.first;
    firstRow = left.first - (moves - 1);
    this.spares = spares;
    newest = new float[right.size()];
    older = new float[moves == 2 ? 0 : right.size()];
    oldest = new float[older.length];
  }

  /** Turns the row of a left node on the level before into its row on this level. */
  void advance(int node, Row row) {
    if (node < firstRow || node >= left.end) {
      row.close();
      return;
    }
    int size = right.size();
    int apart = Math.min(size, Math.max(0, node + gap - right.first));
    int open = Math.min(apart, right.exemptFirst - right.first);
    boolean feedsExempt = node + moves > left.exemptFirst && node < left.exemptEnd;
    move(node, row, feedsExempt ? 0 : open, size);
    row.to = size;
    if (left.isExempt(node)) {
      row.from = 0;
    } else {
      row.from = open;
      if (right.exemptEnd - right.first < apart) {
        Arrays.fill(row.costs, right.exemptEnd - right.first, apart, LevelGraph.CLOSED);
      }
    }
  }

  private void move(int node, Row row, int from, int to) {
    float[][] edges = right.costs;
    float[] by0 = row.shifted(shift, from, to, spares[0]);
    float[] by1 = row.shifted(shift + 1, from, to, spares[1]);
    float cost0 = left.cost(0, node);
    float cost1 = left.cost(1, node);
    if (moves == 2) {
      moveBoth(by0, edges[0], by1, edges[1], newest, cost0, cost1, row.costs, from, to);
      return;
    }
    float[] by2 = row.shifted(shift + 2, from, to, spares[2]);
    float[] free = oldest;
    oldest = older;
    older = newest;
    newest = free;
    moveRight(by0, edges[0], by1, edges[1], by2, edges[2], newest, from, to);
    moveLeft(newest, cost0, older, cost1, oldest, left.cost(2, node), row.costs, from, to);
  }

  private static void moveBoth(
      float[] by0,
      float[] edges0,
      float[] by1,
      float[] edges1,
      float[] last,
      float cost0,
      float cost1,
      float[] out,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      float moved = Math.min(by0[j] + edges0[j], by1[j] + edges1[j]);
      out[j] = Math.min(moved + cost0, last[j] + cost1);
      last[j] = moved;
    }
  }

  private static void moveRight(
      float[] by0,
      float[] edges0,
      float[] by1,
      float[] edges1,
      float[] by2,
      float[] edges2,
      float[] out,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      out[j] = Math.min(Math.min(by0[j] + edges0[j], by1[j] + edges1[j]), by2[j] + edges2[j]);
    }
  }

  private static void moveLeft(
      float[] by0,
      float cost0,
      float[] by1,
      float cost1,
      float[] by2,
      float cost2,
      float[] out,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      out[j] = Math.min(Math.min(by0[j] + cost0, by1[j] + cost1), by2[j] + cost2);
    }
  }
}
