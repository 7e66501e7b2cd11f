package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;

/**
 * Tells pieces that were stored twice from stretches that routes share. Between two junctions the
 * number of routes cannot change, so a copy is spare if a neighbouring piece has fewer.
 */
final class Duplicates {
  private final Map<Geometry, Integer> spare = new HashMap<>();
  private final List<LinePiece> kept = new ArrayList<>();
  private final List<LinePiece> leftOut = new ArrayList<>();

  /** If the pieces are known to be of {@code oneRoute}, every copy is spare. */
  Duplicates(JoinContext context, List<LinePiece> pieces, boolean oneRoute) {
    Map<Geometry, Integer> copies = new HashMap<>();
    List<LinePiece> distinct = new ArrayList<>();
    for (LinePiece piece : pieces) {
      if (copies.merge(piece.shape(), 1, Integer::sum) == 1) {
        distinct.add(piece);
      }
    }
    if (distinct.size() < pieces.size()) {
      for (PieceChain chain : LineGraph.of(context, distinct).chains()) {
        List<Geometry> shapes = chain.arcs().stream().map(arc -> arc.piece().shape()).toList();
        int routes =
            oneRoute
                ? 1
                : shapes.stream()
                    .mapToInt(shape -> copies.getOrDefault(shape, 1))
                    .min()
                    .orElseThrow();
        shapes.forEach(shape -> spare.put(shape, copies.getOrDefault(shape, 1) - routes));
      }
    }
    for (LinePiece piece : pieces) {
      int later = copies.merge(piece.shape(), -1, Integer::sum);
      (later >= spare.getOrDefault(piece.shape(), 0) ? kept : leftOut).add(piece);
    }
  }

  /** Returns the pieces in their order, without the spare copies. */
  List<LinePiece> kept() {
    return kept;
  }

  List<LinePiece> spare() {
    return leftOut;
  }

  /** Tells whether a copy of a piece was left out. */
  boolean doubled(LinePiece piece) {
    return spare.getOrDefault(piece.shape(), 0) > 0;
  }
}
