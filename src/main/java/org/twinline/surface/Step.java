package org.twinline.surface;

/**
 * The eight steps from a cell to its neighbours, numbered clockwise from the step to the next
 * column. Even numbers are sides and odd numbers diagonals. They are plain integers because the
 * solvers keep millions of them in arrays.
 */
public final class Step {
  public static final int COUNT = 8;

  private static final int[] COLS = {1, 1, 0, -1, -1, -1, 0, 1};
  private static final int[] ROWS = {0, 1, 1, 1, 0, -1, -1, -1};

  private Step() {}

  public static int cols(int step) {
    return COLS[step];
  }

  public static int rows(int step) {
    return ROWS[step];
  }

  public static int opposite(int step) {
    return step ^ 4;
  }

  public static boolean isDiagonal(int step) {
    return (step & 1) != 0;
  }
}
