package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Pieces of a {@link LineGraph} that follow each other, each beginning where the last one ends. */
record PieceChain(List<Arc> arcs) {
  /**
   * A piece, followed in one of its two directions.
   *
   * @param edge the piece's place in the input
   * @param asDrawn whether that is the direction of its vertices
   */
  record Arc(int edge, LinePiece piece, int from, int to, boolean asDrawn) {
    Arc reversed() {
      return new Arc(edge, piece, to, from, !asDrawn);
    }

    Polyline line() {
      return asDrawn ? piece.line() : piece.line().reversed();
    }

    /** Returns a vertex of {@link #line}, without making that. */
    GridPoint vertex(int index) {
      return piece.line().get(asDrawn ? index : piece.line().size() - 1 - index);
    }
  }

  PieceChain {
    arcs = List.copyOf(arcs);
  }

  static PieceChain of(List<PieceChain> parts) {
    return new PieceChain(parts.stream().flatMap(part -> part.arcs.stream()).toList());
  }

  Arc first() {
    return arcs.get(0);
  }

  Arc last() {
    return arcs.get(arcs.size() - 1);
  }

  int from() {
    return first().from();
  }

  int to() {
    return last().to();
  }

  GridPoint start() {
    return first().vertex(0);
  }

  GridPoint end() {
    return last().reversed().vertex(0);
  }

  boolean isClosed() {
    return from() == to();
  }

  /** Returns the earliest place in the input among its pieces. */
  int earliestEdge() {
    return arcs.stream().mapToInt(Arc::edge).min().orElseThrow();
  }

  PieceChain reversed() {
    List<Arc> back = new ArrayList<>(arcs.stream().map(Arc::reversed).toList());
    Collections.reverse(back);
    return new PieceChain(back);
  }

  /** Returns this chain as it leaves one of its two end nodes. */
  PieceChain leaving(int node) {
    return from() == node ? this : reversed();
  }

  /** Returns this chain in the direction in which most of its pieces were drawn. */
  PieceChain mostlyAsDrawn() {
    return 2 * arcs.stream().filter(Arc::asDrawn).count() >= arcs.size() ? this : reversed();
  }

  /** Returns the two chains that leave the joint after the first {@code count} pieces. */
  List<PieceChain> cutAfter(int count) {
    return List.of(
        new PieceChain(arcs.subList(0, count)).reversed(),
        new PieceChain(arcs.subList(count, arcs.size())));
  }

  /** Returns the vertices of all its pieces, with a straight segment across each gap. */
  Polyline line() {
    return new Polyline(arcs.stream().flatMap(arc -> arc.line().points().stream()).toList());
  }
}
