package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Groups the ends of pieces that meet, by union-find. Ends that coincide are grouped first, and
 * gaps are bridged only where an end is left over, the narrow ones before the wide. Otherwise a
 * line that is cut into pieces shorter than a gap would collapse into one point.
 */
final class EndClusters {
  /** Each round bridges gaps that are so many times as wide as those of the last. */
  private static final double WIDENING = 5;

  private final Ground ground;

  /** The first and the last vertex of each piece in turn. */
  private final List<GridPoint> ends = new ArrayList<>();

  private final STRtree index = new STRtree();
  private final int[] parent;

  EndClusters(JoinContext context, List<LinePiece> pieces) {
    ground = context.ground();
    for (LinePiece piece : pieces) {
      for (GridPoint end : List.of(piece.line().first(), piece.line().last())) {
        index.insert(box(end, 0), ends.size());
        ends.add(end);
      }
    }
    parent = IntStream.range(0, ends.size()).toArray();
    unite(context.rounding(), end -> true, (one, other) -> true);
    for (double metres = context.metre();
        metres > 0 && metres < context.gap();
        metres *= WIDENING) {
      bridge(pieces, metres);
    }
    bridge(pieces, context.gap());
  }

  private void bridge(List<LinePiece> pieces, double metres) {
    int[] group = IntStream.range(0, ends.size()).map(this::root).toArray();
    int[] sizes = new int[ends.size()];
    boolean[] hasShort = new boolean[ends.size()];
    for (int end = 0; end < ends.size(); end++) {
      sizes[group[end]]++;
      hasShort[group[end]] |= isShort(pieces.get(end / 2).line(), metres);
    }
    BiPredicate<Integer, Integer> takes =
        (leftOver, other) ->
            !(hasShort[group[other]] && (sizes[group[other]] == 2 || other == (leftOver ^ 1)));
    unite(metres, end -> sizes[group[end]] % 2 == 1, takes);
  }

  /** Returns the number of the group that holds a piece's first vertex. */
  int atFirst(int piece) {
    return root(2 * piece);
  }

  int atLast(int piece) {
    return root(2 * piece + 1);
  }

  /** Tells whether a line is so short that gaps at its two ends could span it. */
  boolean isShort(Polyline line, double gap) {
    return line.points().stream().allMatch(at -> ground.distance(line.first(), at) <= 3 * gap);
  }

  private void unite(double metres, IntPredicate seeks, BiPredicate<Integer, Integer> allowed) {
    for (int end : IntStream.range(0, ends.size()).filter(seeks).toArray()) {
      GridPoint at = ends.get(end);
      for (Object near : index.query(box(at, 2 * metres / ground.shortestSide(at)))) {
        int other = (Integer) near;
        if (allowed.test(end, other) && ground.distance(at, ends.get(other)) <= metres) {
          parent[root(other)] = root(end);
        }
      }
    }
  }

  private int root(int end) {
    int at = end;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private static Envelope box(GridPoint at, double cells) {
    return new Envelope(at.x() - cells, at.x() + cells, at.y() - cells, at.y() + cells);
  }
}
