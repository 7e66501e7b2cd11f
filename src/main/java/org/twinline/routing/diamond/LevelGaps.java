package org.twinline.routing.diamond;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.twinline.routing.problem.Exposure;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Chord;
import org.twinline.surface.Polyline;

/**
 * How many nodes apart the routes must be on each level. That is the separation at first, which is
 * enough only where both run along the axis: two diagonals need √2 times as much.
 */
final class LevelGaps {
  /** A little over √2, for ground whose scale changes along a level. */
  private static final double WIDEST = 1.5;

  private final Lattice lattice;
  private final Separation rule;
  private final double[] separations;
  private final int[] nodes;

  LevelGaps(Lattice lattice, Separation rule) {
    this.lattice = lattice;
    this.rule = rule;
    separations = new double[lattice.lastLevel() + 1];
    Arrays.setAll(separations, level -> rule.gap() / lattice.groundSpacing(level));
    nodes = new int[separations.length];
    Arrays.setAll(nodes, level -> wholeNodes(separations[level]));
  }

  int[] byLevel() {
    return nodes.clone();
  }

  /** Widens the gap where the lines of a pair come too close; tells whether that changed it. */
  boolean widen(PathPair pair, List<Polyline> lines, IntPredicate binds) {
    int[] before = byLevel();
    Exposure left = rule.exposure(lines.get(0));
    Exposure right = rule.exposure(lines.get(1));
    widenNear(left, right, pair, binds);
    widenNear(right, left, pair, binds);
    return !Arrays.equals(before, nodes);
  }

  /** Widens the gap everywhere to what is enough in any direction. */
  void widenAll() {
    Arrays.setAll(
        nodes, level -> Math.max(nodes[level], wholeNodes(Math.sqrt(2) * separations[level])));
  }

  private void widenNear(Exposure route, Exposure other, PathPair pair, IntPredicate binds) {
    for (Chord chord : route.chords()) {
      int nearest = other.nearest(chord, rule.gap());
      if (nearest < 0) {
        continue;
      }
      Chord near = other.chords().get(nearest);
      int here = lattice.levelNear(chord.pointAt(chord.nearestTo(near)));
      int there = lattice.levelNear(near.pointAt(near.nearestTo(chord)));
      int from = Math.max(0, Math.min(here, there) - 1);
      int to = Math.min(lattice.lastLevel(), Math.max(here, there) + 1);
      int tightest = Integer.MAX_VALUE;
      for (int level = from; level <= to; level++) {
        if (binds.test(level)) {
          tightest = Math.min(tightest, pair.right[level] - pair.left[level]);
        }
      }
      double wanted = Math.max(tightest + 1.0, tightest * rule.gap() / chord.distanceTo(near));
      for (int level = from; level <= to; level++) {
        nodes[level] =
            Math.max(nodes[level], wholeNodes(Math.min(wanted, WIDEST * separations[level] + 1)));
      }
    }
  }

  /** Rounds up, and stays small enough to be added to a node's number. */
  private static int wholeNodes(double spacings) {
    return (int) Math.max(1, Math.min(1 << 24, Math.ceil(spacings)));
  }
}
