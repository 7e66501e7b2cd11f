package org.twinline.routing.diamond;

import java.util.Arrays;

/**
 * The costs of the states of one level that share a left node, by the right node counted from the
 * level's first. Outside {@link #from} to {@link #to} the states are closed whatever the array
 * holds, which saves clearing it.
 */
final class Row {
  final float[] costs;
  int from;
  int to;

  Row(int capacity) {
    costs = new float[capacity];
  }

  /**
   * Returns an array that holds at each index from {@code first} on what this row holds {@code
   * shift} places earlier: the row's own array if the shift is 0, else {@code spare}. Places past
   * the row's end are left as they are, since the edges from there are closed.
   */
  float[] shifted(int shift, int first, int end, float[] spare) {
    float[] target = shift == 0 ? costs : spare;
    int open = from < to ? Math.min(end, Math.max(first, from + shift)) : end;
    for (int j = first; j < open; j++) {
      target[j] = LevelGraph.CLOSED;
    }
    int length = Math.min(end, to + shift) - open;
    if (shift != 0 && length > 0) {
      System.arraycopy(costs, open - shift, target, open, length);
    }
    return target;
  }

  float[] saved() {
    return Arrays.copyOfRange(costs, from, to);
  }

  /** Takes back a {@link #saved} row of a level with {@code size} right nodes. */
  void restore(float[] saved, int size) {
    from = size - saved.length;
    to = size;
    System.arraycopy(saved, 0, costs, from, saved.length);
  }

  void close() {
    from = 0;
    to = 0;
  }
}
