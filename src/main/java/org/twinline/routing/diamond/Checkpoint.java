package org.twinline.routing.diamond;

/** The costs of all states of one level, filled row by row while another thread may read them. */
final class Checkpoint {
  final int level;
  private final LevelGraph.Level left;
  private final LevelGraph.Level right;
  private final float[][] rows;
  private int readyBefore = Integer.MIN_VALUE;

  Checkpoint(Embedding embedding, int level) {
    this.level = level;
    left = embedding.left.level(level);
    right = embedding.right.level(level);
    rows = new float[left.size()][];
  }

  /** Returns level 0, where a state costs what it costs both routes to begin there. */
  static Checkpoint first(Embedding embedding) {
    Checkpoint first = new Checkpoint(embedding, 0);
    for (int i = first.left.first; i < first.left.end; i++) {
      float[] row = new float[first.right.size()];
      for (int j = first.right.first; j < first.right.end; j++) {
        row[j - first.right.first] =
            embedding.allows(0, i, j)
                ? first.left.cost(0, i) + first.right.cost(0, j)
                : LevelGraph.CLOSED;
      }
      first.rows[i - first.left.first] = row;
    }
    first.publish(Integer.MAX_VALUE);
    return first;
  }

  float cost(int leftNode, int rightNode) {
    if (!left.has(leftNode) || !right.has(rightNode)) {
      return LevelGraph.CLOSED;
    }
    float[] row = rows[leftNode - left.first];
    int index = row.length - (right.end - rightNode);
    return index < 0 ? LevelGraph.CLOSED : row[index];
  }

  void read(int leftNode, Row into) {
    if (left.has(leftNode)) {
      into.restore(rows[leftNode - left.first], right.size());
    } else {
      into.close();
    }
  }

  void write(int leftNode, Row row) {
    if (left.has(leftNode)) {
      rows[leftNode - left.first] = row.saved();
    }
  }

  /** Announces that the rows of all left nodes before {@code end} are written. */
  synchronized void publish(int end) {
    readyBefore = end;
    notifyAll();
  }

  /** Tells whether the rows before {@code end} are written, after a short wait if they are not. */
  synchronized boolean isReady(int end, long millis) throws InterruptedException {
    long deadline = System.nanoTime() + millis * 1_000_000;
    while (readyBefore < end && deadline - System.nanoTime() > 0) {
      wait(millis);
    }
    return readyBefore >= end;
  }
}
