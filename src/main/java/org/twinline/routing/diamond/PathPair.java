package org.twinline.routing.diamond;

/** The nodes that the two routes visit, by level, and what they cost together. */
final class PathPair {
  final int[] left;
  final int[] right;
  final float cost;

  PathPair(int[] left, int[] right, float cost) {
    this.left = left;
    this.right = right;
    this.cost = cost;
  }
}
