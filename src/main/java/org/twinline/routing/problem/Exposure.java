package org.twinline.routing.problem;

import java.util.List;
import org.twinline.surface.Chord;
import org.twinline.surface.Vector3;

/**
 * The exposed parts of one line, in a tree for distance queries. Neighbours along a line are
 * neighbours in space, so halving the list is all the sorting it needs, and a run of chords lies
 * within a small distance of the single chord between its ends.
 */
public final class Exposure {
  private final List<Chord> chords;
  private final int[] segments;
  private final Chord[] axes;
  private final double[] radii;

  Exposure(List<Chord> chords, int[] segments) {
    this.chords = List.copyOf(chords);
    this.segments = segments;
    axes = new Chord[4 * chords.size()];
    radii = new double[axes.length];
    if (!chords.isEmpty()) {
      build(1, 0, chords.size());
    }
  }

  public List<Chord> chords() {
    return chords;
  }

  /** Returns the index of the line's segment that a chord is part of. */
  public int segmentOf(int chord) {
    return segments[chord];
  }

  /** Returns the distance to a position, or {@code limit} if that is less. */
  public double distanceTo(Vector3 position, double limit) {
    return chords.isEmpty()
        ? limit
        : distance(1, 0, chords.size(), position, axes[1].distanceTo(position), limit);
  }

  /** Returns the index of the chord nearest to another, or -1 if none is closer than the limit. */
  public int nearest(Chord to, double limit) {
    Search search = new Search(to, limit);
    if (!chords.isEmpty()) {
      search.visit(1, 0, chords.size(), axes[1].distanceTo(to));
    }
    return search.found;
  }

  /** Tells whether any of the given chords is closer than the limit. */
  public boolean comesWithin(List<Chord> others, double limit) {
    for (Chord other : others) {
      if (!chords.isEmpty() && within(1, 0, chords.size(), other, limit)) {
        return true;
      }
    }
    return false;
  }

  private void build(int node, int from, int to) {
    Chord first = chords.get(from);
    Chord last = chords.get(to - 1);
    Chord axis = new Chord(first.from(), last.to(), first.start(), last.end());
    axes[node] = axis;
    if (to - from > 1) {
      for (Chord chord : chords.subList(from, to)) {
        double reach = Math.max(axis.distanceTo(chord.start()), axis.distanceTo(chord.end()));
        radii[node] = Math.max(radii[node], reach);
      }
      int middle = (from + to) >>> 1;
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  private boolean within(int node, int from, int to, Chord other, double limit) {
    if (axes[node].distanceTo(other) - radii[node] >= limit) {
      return false;
    }
    int middle = (from + to) >>> 1;
    return to - from == 1
        || within(2 * node, from, middle, other, limit)
        || within(2 * node + 1, middle, to, other, limit);
  }

  private double distance(
      int node, int from, int to, Vector3 position, double toAxis, double best) {
    if (toAxis - radii[node] >= best) {
      return best;
    }
    if (to - from == 1) {
      return toAxis;
    }
    int middle = (from + to) >>> 1;
    double left = axes[2 * node].distanceTo(position);
    double right = axes[2 * node + 1].distanceTo(position);
    if (left <= right) {
      double found = distance(2 * node, from, middle, position, left, best);
      return distance(2 * node + 1, middle, to, position, right, found);
    }
    double found = distance(2 * node + 1, middle, to, position, right, best);
    return distance(2 * node, from, middle, position, left, found);
  }

  private final class Search {
    private final Chord target;
    private double best;
    private int found = -1;

    Search(Chord target, double limit) {
      this.target = target;
      best = limit;
    }

    void visit(int node, int from, int to, double toAxis) {
      if (toAxis - radii[node] >= best) {
        return;
      }
      if (to - from == 1) {
        best = toAxis;
        found = from;
        return;
      }
      int middle = (from + to) >>> 1;
      double left = axes[2 * node].distanceTo(target);
      double right = axes[2 * node + 1].distanceTo(target);
      if (left <= right) {
        visit(2 * node, from, middle, left);
        visit(2 * node + 1, middle, to, right);
      } else {
        visit(2 * node + 1, middle, to, right);
        visit(2 * node, from, middle, left);
      }
    }
  }
}
