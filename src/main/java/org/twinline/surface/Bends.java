package org.twinline.surface;

import java.util.Arrays;

/**
 * The vertices at which a line really changes direction, as against those added for reprojection.
 */
public final class Bends {
  /** The least change of direction that counts, in degrees on the ground. */
  public static final double LEAST_DEGREES = 0.05;

  private Bends() {}

  /**
   * Returns the change of direction at each vertex, positive to the right; 0 at the ends and where
   * there is no bend.
   */
  public static double[] of(Ground ground, Polyline line) {
    double[] degrees = new double[line.size()];
    for (int i = 1; i + 1 < line.size(); i++) {
      double turn = ground.turn(line.get(i - 1), line.get(i), line.get(i + 1));
      degrees[i] = Math.abs(turn) < LEAST_DEGREES ? 0 : turn;
    }
    return degrees;
  }

  public static int count(Ground ground, Polyline line) {
    return (int) Arrays.stream(of(ground, line)).filter(turn -> turn != 0).count();
  }
}
