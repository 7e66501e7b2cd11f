package org.twinline.gis.assembly;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.twinline.gis.assembly.PieceChain.Arc;
import org.twinline.surface.GridPoint;

/**
 * Pieces as the edges of a graph, whose nodes are the places where their ends meet. Lines that
 * cross or touch anywhere else are not connected.
 *
 * <p>A node with one edge is a <em>loose end</em>, one with two is a <em>joint</em>, and one with
 * more is a <em>junction</em>.
 */
final class LineGraph {
  private final List<Arc> edges;
  private final Map<Integer, List<Arc>> leaving = new LinkedHashMap<>();

  /** Each edge is given in the direction in which it was drawn. */
  private LineGraph(List<Arc> edges) {
    this.edges = edges;
    for (Arc edge : edges) {
      leaving.computeIfAbsent(edge.from(), node -> new ArrayList<>()).add(edge);
      leaving.computeIfAbsent(edge.to(), node -> new ArrayList<>()).add(edge.reversed());
    }
  }

  /** Connects the ends of pieces that are within the tolerance of each other. */
  static LineGraph of(JoinContext context, List<LinePiece> pieces) {
    EndClusters ends = new EndClusters(context, pieces);
    LineGraph graph =
        new LineGraph(
            IntStream.range(0, pieces.size())
                .mapToObj(i -> new Arc(i, pieces.get(i), ends.atFirst(i), ends.atLast(i), true))
                .toList());
    // A scrap of line that lies within a gap has both ends at one node, and joins nothing.
    Set<Integer> scraps =
        graph.chains().stream()
            .filter(chain -> chain.isClosed() && graph.degree(chain.from()) > 2)
            .filter(chain -> ends.isShort(chain.line(), context.gap()))
            .flatMap(chain -> chain.arcs().stream().map(Arc::edge))
            .collect(Collectors.toSet());
    List<Arc> kept = graph.edges.stream().filter(one -> !scraps.contains(one.edge())).toList();
    return kept.isEmpty() ? graph : new LineGraph(kept);
  }

  List<Arc> edges() {
    return edges;
  }

  List<Integer> nodes() {
    return List.copyOf(leaving.keySet());
  }

  List<Arc> leaving(int node) {
    return leaving.getOrDefault(node, List.of());
  }

  int degree(int node) {
    return leaving(node).size();
  }

  GridPoint point(int node) {
    Arc any = leaving(node).get(0);
    return any.asDrawn() ? any.piece().line().first() : any.piece().line().last();
  }

  /** Returns the pieces joined at every joint. A ring is one closed chain. */
  List<PieceChain> chains() {
    return chains(node -> false);
  }

  /** Returns the pieces joined at every joint but some, in the order of the input. */
  List<PieceChain> chains(IntPredicate stopsAt) {
    IntPredicate stops = stopsAt.or(node -> degree(node) != 2);
    Set<Integer> used = new HashSet<>();
    List<PieceChain> chains = new ArrayList<>();
    for (int node : nodes()) {
      for (Arc arc : leaving(node)) {
        if (stops.test(node) && !used.contains(arc.edge())) {
          chains.add(follow(arc, stops, used));
        }
      }
    }
    for (Arc onRing : edges) {
      if (!used.contains(onRing.edge())) {
        chains.add(follow(onRing, node -> node == onRing.from(), used));
      }
    }
    chains.sort(Comparator.comparingInt(PieceChain::earliestEdge));
    return chains;
  }

  private PieceChain follow(Arc first, IntPredicate stops, Set<Integer> used) {
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc = first; ; ) {
      arcs.add(arc);
      used.add(arc.edge());
      if (stops.test(arc.to())) {
        return new PieceChain(arcs);
      }
      List<Arc> both = leaving(arc.to());
      arc = both.get(both.get(0).edge() == arc.edge() ? 1 : 0);
    }
  }

  /** Returns the connected components. */
  List<LineGraph> components() {
    Set<Integer> seen = new HashSet<>();
    List<LineGraph> components = new ArrayList<>();
    for (int root : nodes()) {
      List<Arc> found = new ArrayList<>();
      Deque<Integer> open = new ArrayDeque<>(seen.add(root) ? List.of(root) : List.of());
      while (!open.isEmpty()) {
        for (Arc arc : leaving(open.pop())) {
          if (arc.asDrawn()) {
            found.add(arc);
          }
          if (seen.add(arc.to())) {
            open.push(arc.to());
          }
        }
      }
      if (!found.isEmpty()) {
        found.sort(Comparator.comparingInt(Arc::edge));
        components.add(new LineGraph(found));
      }
    }
    return components;
  }

  /** Returns a graph of each feature's own parts. Nodes keep their numbers. */
  List<LineGraph> byFeature() {
    return edges.stream()
        .collect(
            Collectors.groupingBy(
                edge -> edge.piece().featureIndex(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(LineGraph::new)
        .toList();
  }
}
