package org.twinline.gis.assembly;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.gis.assembly.PieceChain.Arc;
import org.twinline.surface.GridPoint;

/**
 * Finds the routes in a connected graph of pieces when no terminal is given. It knows the shapes
 * that routes with common or separate terminals make, and refuses any other:
 *
 * <pre>
 *   chain        fork          star           ring         bundle
 *                  .----o        .----o      .-----.      .-----.
 *   o--o--o      o             o------o     o       o    o-------o
 *                  '----o        '----o      '-----'      '-----'
 * </pre>
 *
 * <p>A fork is a chain with a terminal at one of its joints, and a ring does not show its terminals
 * at all. There the clues are the features that hold the pieces, the directions in which these were
 * drawn, and how far apart the nodes lie. Each clue can mislead, so none is trusted alone.
 */
final class InferredTerminals {
  static final String REMEDY = " Give start and end, or routeAttribute.";

  /** Routes that cross or touch leave their junction on opposite sides; those of a star do not. */
  private static final double WIDEST_STAR_DEGREES = 120;

  private final JoinContext context;
  private final LineGraph graph;

  private InferredTerminals(JoinContext context, LineGraph graph) {
    this.context = context;
    this.graph = graph;
  }

  /**
   * @param severalExpected whether these are all the lines, and the request implies that they are
   *     more than one route
   */
  static Interpretations among(JoinContext context, LineGraph graph, boolean severalExpected) {
    InferredTerminals inference = new InferredTerminals(context, graph);
    List<PieceChain> chains = graph.chains();
    if (chains.size() == 1 && (!chains.get(0).isClosed() || graph.edges().size() == 1)) {
      return inference.ofChain(chains.get(0), severalExpected);
    }
    if (chains.size() > 2 && (isBundle(chains) || inference.isStar(chains))) {
      return Interpretations.certain(chains);
    }
    return inference.ofNetwork();
  }

  private Interpretations ofChain(PieceChain chain, boolean severalExpected) {
    List<Arc> arcs = chain.arcs();
    List<PieceChain> joined = List.of(chain);
    if (arcs.size() == 1) {
      return Interpretations.certain(joined);
    }
    // From nearly every point of one route, its two ends are seen at an obtuse angle.
    int sharpest =
        IntStream.range(1, arcs.size())
            .boxed()
            .min(Comparator.comparingDouble(joint -> degreesAt(chain, joint)))
            .orElseThrow();
    Optional<Integer> byFeature = onlyChange(arcs, arc -> arc.piece().featureIndex());
    Optional<Integer> byDirection = onlyChange(arcs, Arc::asDrawn);
    boolean drawnAsFork = byFeature.isPresent() && byFeature.equals(byDirection);
    int apex =
        byFeature.filter(joint -> drawnAsFork || degreesAt(chain, joint) < 90).orElse(sharpest);
    boolean acute = degreesAt(chain, apex) < 90;
    List<PieceChain> fork = chain.cutAfter(apex);
    String doubt =
        context.say(
            "It is unclear whether two routes end at %s, or one goes on." + REMEDY,
            graph.point(arcs.get(apex).from()));
    if (severalExpected && drawnAsFork) {
      return new Interpretations(List.of(fork), acute ? "" : doubt);
    }
    if (!acute) {
      return Interpretations.certain(joined);
    }
    if (!severalExpected) {
      return new Interpretations(
          drawnAsFork ? List.of(fork, joined) : List.of(joined, fork), doubt);
    }
    if (arcs.size() > 2 && Stream.of(byFeature, byDirection).noneMatch(Optional.of(apex)::equals)) {
      throw new InvalidInputException(doubt);
    }
    return new Interpretations(
        Stream.of(apex, sharpest).distinct().map(chain::cutAfter).toList(), doubt);
  }

  /** Returns the joint at which a property of the pieces changes, if it changes just once. */
  private static Optional<Integer> onlyChange(List<Arc> arcs, Function<Arc, Object> property) {
    List<Integer> changes =
        IntStream.range(1, arcs.size())
            .filter(i -> !property.apply(arcs.get(i - 1)).equals(property.apply(arcs.get(i))))
            .boxed()
            .toList();
    return changes.size() == 1 ? Optional.of(changes.get(0)) : Optional.empty();
  }

  private double degreesAt(PieceChain chain, int joint) {
    return context.degrees(
        graph.point(chain.from()),
        graph.point(chain.arcs().get(joint).from()),
        graph.point(chain.to()));
  }

  private Interpretations ofNetwork() {
    List<PieceChain> features = featuresAsRoutes();
    boolean byFeature = isBundle(features) || isStar(features) || haveOwnEnds(features);
    if (byFeature && (!isBundle(features) || isDrawnBetween(endNodes(features.get(0))))) {
      return Interpretations.certain(features);
    }
    List<Integer> farthest = farthestNodes();
    Optional<List<PieceChain>> byShape = between(farthest.get(0), farthest.get(1));
    String doubt = "It is unclear at which of their joints the routes begin and end." + REMEDY;
    if (byFeature) {
      return byShape.isEmpty() || endNodes(features.get(0)).containsAll(farthest)
          ? Interpretations.certain(features)
          : new Interpretations(List.of(features, byShape.get()), doubt);
    }
    if (byShape.isPresent() && isDrawnBetween(farthest) && spansAllLines(farthest)) {
      boolean meetOnTheWay = graph.nodes().stream().anyMatch(node -> graph.degree(node) > 2);
      if (!meetOnTheWay) {
        return Interpretations.certain(byShape.get());
      }
      PathCover cover = cover(farthest.get(0), farthest.get(1), Interpretations.MOST + 1);
      if (!cover.stoppedEarly()) {
        return new Interpretations(
            cover.found(),
            "Routes meet on the way, and it is unclear which goes on where. Give routeAttribute.");
      }
    }
    throw context.refusal(
        "lines has pieces that meet, as at %s, and it is unclear where the routes begin and end."
            + REMEDY,
        graph.point(Collections.max(graph.nodes(), Comparator.comparingInt(graph::degree))));
  }

  /** Joins the parts of each feature, but for those that close into a ring. */
  private List<PieceChain> featuresAsRoutes() {
    return graph.byFeature().stream()
        .flatMap(feature -> feature.chains().stream())
        .flatMap(
            chain ->
                chain.isClosed()
                    ? chain.arcs().stream().map(arc -> new PieceChain(List.of(arc)))
                    : Stream.of(chain))
        .toList();
  }

  private static boolean isBundle(List<PieceChain> routes) {
    return routes.size() > 1
        && !routes.get(0).isClosed()
        && routes.stream().map(InferredTerminals::endNodes).distinct().count() == 1;
  }

  private static boolean haveOwnEnds(List<PieceChain> routes) {
    return distinctEnds(routes) == 2L * routes.size();
  }

  /**
   * Tells whether some routes share one terminal and no other. A shared stretch that is drawn only
   * once, or two routes that are cut where they cross, have the same graph. So the arms must all
   * have been drawn outwards, or all inwards.
   */
  private boolean isStar(List<PieceChain> routes) {
    Optional<Integer> centre =
        endNodes(routes.get(0)).stream()
            .filter(node -> routes.stream().allMatch(route -> endNodes(route).contains(node)))
            .findFirst();
    if (routes.size() < 2 || centre.isEmpty() || distinctEnds(routes) != routes.size() + 1L) {
      return false;
    }
    List<PieceChain> arms = routes.stream().map(route -> route.leaving(centre.get())).toList();
    boolean oneWay =
        arms.stream().flatMap(arm -> arm.arcs().stream()).map(Arc::asDrawn).distinct().count() == 1;
    return oneWay && (arms.size() % 2 == 1 || leadToOneSide(arms));
  }

  private boolean leadToOneSide(List<PieceChain> arms) {
    GridPoint centre = arms.get(0).start();
    List<GridPoint> tips = arms.stream().map(PieceChain::end).toList();
    return tips.stream()
        .allMatch(
            one ->
                tips.stream()
                    .allMatch(other -> context.degrees(one, centre, other) < WIDEST_STAR_DEGREES));
  }

  private static long distinctEnds(List<PieceChain> routes) {
    return routes.stream().flatMap(route -> endNodes(route).stream()).distinct().count();
  }

  private static Set<Integer> endNodes(PieceChain route) {
    return Stream.of(route.from(), route.to()).collect(Collectors.toSet());
  }

  private Optional<List<PieceChain>> between(int start, int end) {
    return cover(start, end, 1).found().stream().findFirst();
  }

  private PathCover cover(int start, int end, int wanted) {
    return new PathCover(
        context,
        graph,
        Collections.nCopies(graph.degree(start), start),
        Collections.nCopies(graph.degree(end), end),
        wanted);
  }

  /** Tells whether the pieces were all drawn on their way from one of two nodes to the other. */
  private boolean isDrawnBetween(Collection<Integer> terminals) {
    return graph.nodes().stream()
        .allMatch(
            node -> {
              long out = graph.leaving(node).stream().filter(Arc::asDrawn).count();
              return terminals.contains(node)
                  ? out % graph.degree(node) == 0
                  : 2 * out == graph.degree(node);
            });
  }

  /** Tells whether no two points of the lines are farther apart than two nodes. */
  private boolean spansAllLines(List<Integer> nodes) {
    List<GridPoint> widest =
        FarthestPair.among(
            context,
            graph.edges().stream().flatMap(edge -> edge.line().points().stream()).toList());
    return context.ground().distance(widest.get(0), widest.get(1))
        <= context.ground().distance(graph.point(nodes.get(0)), graph.point(nodes.get(1)))
            + 2 * context.gap();
  }

  private List<Integer> farthestNodes() {
    List<Integer> nodes = graph.nodes();
    List<GridPoint> points = nodes.stream().map(graph::point).toList();
    return FarthestPair.among(context, points).stream()
        .map(point -> nodes.get(points.indexOf(point)))
        .toList();
  }
}
