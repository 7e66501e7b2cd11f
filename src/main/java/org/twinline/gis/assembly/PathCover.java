package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.twinline.Monitor;
import org.twinline.surface.Ground;

/**
 * Finds, by backtracking, the ways to cover a graph with simple paths from starts to ends, so that
 * each piece is used once. There are several where routes meet at a junction, since either may take
 * either branch.
 */
final class PathCover {
  /** These bound the time and the depth of the recursion. */
  private static final int MOST_STEPS = 200_000;

  private static final int MOST_LINKS = 1000;

  /** Two chains of one length are compared at this many points. */
  private static final int SAMPLES = 64;

  /**
   * A chain between two junctions or terminals, followed in one direction.
   *
   * @param course the same for chains that lie on each other, since swapping those changes nothing
   */
  private record Link(int number, int course, PieceChain chain) {}

  private final Map<Integer, List<Link>> leaving = new HashMap<>();
  private final List<Integer> starts;
  private final List<Integer> endsLeft;
  private final int wanted;
  private final Monitor monitor;
  private final boolean[] used;
  private final List<List<Link>> paths = new ArrayList<>();
  private final Map<List<String>, List<PieceChain>> covers = new LinkedHashMap<>();
  private int steps;

  /**
   * Searches for up to {@code wanted} covers. A node is listed in {@code starts} or {@code ends}
   * once for each route that begins or ends there.
   */
  PathCover(
      JoinContext context, LineGraph graph, List<Integer> starts, List<Integer> ends, int wanted) {
    this.starts = starts;
    this.wanted = wanted;
    monitor = context.monitor();
    endsLeft = new ArrayList<>(ends);
    List<PieceChain> chains = graph.chains(node -> starts.contains(node) || ends.contains(node));
    used = new boolean[chains.size()];
    if (chains.size() > MOST_LINKS) {
      steps = MOST_STEPS;
    } else if (starts.size() == ends.size()) {
      for (int i = 0; i < chains.size(); i++) {
        add(i, chains.get(i), context.ground(), context.metre());
      }
      beginPath();
    }
  }

  /** Returns the covers, first the one that keeps best to the features and their directions. */
  List<List<PieceChain>> found() {
    return List.copyOf(covers.values());
  }

  /** Tells whether there may be other covers. */
  boolean stoppedEarly() {
    return covers.size() >= wanted || steps >= MOST_STEPS;
  }

  private void add(int number, PieceChain chain, Ground ground, double gap) {
    double cells = 2 * gap / ground.shortestSide(chain.start());
    int course =
        leaving.getOrDefault(chain.from(), List.of()).stream()
            .filter(link -> link.chain.to() == chain.to() && coincide(link.chain, chain, cells))
            .map(Link::course)
            .findFirst()
            .orElse(number);
    for (PieceChain way : List.of(chain, chain.reversed())) {
      leaving
          .computeIfAbsent(way.from(), node -> new ArrayList<>())
          .add(new Link(number, course, way));
    }
  }

  private static boolean coincide(PieceChain one, PieceChain other, double cells) {
    LengthIndexedLine first = new LengthIndexedLine(one.line().toJts());
    LengthIndexedLine second = new LengthIndexedLine(other.line().toJts());
    double length = first.getEndIndex();
    return Math.abs(length - second.getEndIndex()) <= 2 * cells
        && IntStream.range(1, SAMPLES)
            .mapToDouble(i -> length * i / SAMPLES)
            .allMatch(at -> first.extractPoint(at).distance(second.extractPoint(at)) <= 2 * cells);
  }

  private void beginPath() {
    if (paths.size() < starts.size()) {
      int start = starts.get(paths.size());
      paths.add(new ArrayList<>());
      extend(start, new HashSet<>(Set.of(start)));
      paths.remove(paths.size() - 1);
    } else if (paths.stream().mapToInt(List::size).sum() == used.length) {
      covers.putIfAbsent(
          paths.stream()
              .map(path -> path.stream().map(Link::course).toList().toString())
              .sorted()
              .toList(),
          paths.stream()
              .map(path -> PieceChain.of(path.stream().map(Link::chain).toList()))
              .toList());
    }
  }

  private void extend(int node, Set<Integer> visited) {
    monitor.checkpoint();
    steps++;
    List<Link> path = paths.get(paths.size() - 1);
    if (!path.isEmpty() && endsLeft.remove((Integer) node)) {
      beginPath();
      endsLeft.add(node);
    }
    Set<Integer> tried = new HashSet<>();
    for (Link link : choices(node, path)) {
      if (!stoppedEarly() && tried.add(link.course) && visited.add(link.chain.to())) {
        used[link.number] = true;
        path.add(link);
        extend(link.chain.to(), visited);
        path.remove(path.size() - 1);
        used[link.number] = false;
        visited.remove(link.chain.to());
      }
    }
  }

  private List<Link> choices(int node, List<Link> path) {
    List<Link> free =
        leaving.getOrDefault(node, List.of()).stream().filter(link -> !used[link.number]).toList();
    if (path.isEmpty()) {
      // If a route begins along every free link, the order in which they do makes no difference.
      long beginning =
          starts.subList(paths.size() - 1, starts.size()).stream().filter(at -> at == node).count();
      return beginning == free.size() ? free.subList(0, 1) : free;
    }
    PieceChain.Arc last = path.get(path.size() - 1).chain.last();
    return free.stream()
        .sorted(
            Comparator.comparing(
                    (Link link) ->
                        link.chain.first().piece().featureIndex() != last.piece().featureIndex())
                .thenComparing(link -> link.chain.first().asDrawn() != last.asDrawn()))
        .toList();
  }
}
