package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.text.Literals;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Joins the pieces of {@code lines} into routes, by whatever the request says about them. */
public final class RouteAssembler {
  private static final int MOST_ROUTES = 200;

  /**
   * The routes that some lines make up.
   *
   * @param interpretations the routes in the order of the input, for each way of joining the
   *     pieces; the likeliest way is first
   * @param doubt says what is unclear and which input would settle it; empty if nothing is
   * @param suspicion a refusal that applies if no fault is found, since one may be hidden
   */
  public record Assembly(
      List<List<GivenRoute>> interpretations,
      String doubt,
      Optional<String> suspicion,
      List<String> warnings) {}

  private final JoinContext context;
  private final Expectations expected;
  private final Optional<KnownTerminals> terminals;
  private final List<LinePiece> duplicates = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private RouteAssembler(JoinContext context, Expectations expected) {
    this.context = context;
    this.expected = expected;
    terminals =
        expected.starts().isEmpty()
            ? Optional.empty()
            : Optional.of(
                new KnownTerminals(
                    context,
                    expected.starts(),
                    expected.ends(),
                    Optional.of(expected.zones().radius()).filter(radius -> radius > 0)));
  }

  /**
   * Joins the pieces.
   *
   * @param tolerance the widest gap or overshoot to close, in metres, unless that is the default
   * @throws InvalidInputException if the routes or their terminals cannot be told
   */
  public static Assembly assemble(
      GivenLines given, Expectations expected, Optional<Double> tolerance, Monitor monitor) {
    RouteAssembler assembler =
        new RouteAssembler(JoinContext.of(given, tolerance, monitor), expected);
    Interpretations found = assembler.interpret(given);
    return new Assembly(
        found.each().stream().map(routes -> assembler.joined(routes, given.pieces())).toList(),
        found.doubt(),
        assembler
            .lostRoute(given, found.likeliest())
            .or(() -> assembler.hiddenTerminal(given, found.likeliest())),
        assembler.warnings.stream().distinct().toList());
  }

  /** The pieces that no route uses are scraps within a gap, and stay with the ends beside them. */
  private List<GivenRoute> joined(List<PieceChain> routes, List<LinePiece> pieces) {
    Set<Geometry> used =
        routes.stream()
            .flatMap(route -> route.arcs().stream())
            .map(arc -> arc.piece().shape())
            .collect(Collectors.toSet());
    STRtree index = new STRtree();
    for (LinePiece scrap : pieces) {
      if (!used.contains(scrap.shape())) {
        Envelope near = scrap.line().toJts().getEnvelopeInternal();
        near.expandBy(3 * context.gap() / context.ground().shortestSide(scrap.line().first()));
        index.insert(near, scrap.line());
      }
    }
    if (!index.isEmpty()) {
      warnings.add(
          "lines: short pieces that end at a joint and were left out: " + index.size() + ".");
    }
    Function<GridPoint, List<Polyline>> scraps =
        at -> {
          List<Polyline> found = new ArrayList<>();
          index.query(
              new Envelope(at.x(), at.x(), at.y(), at.y()), line -> found.add((Polyline) line));
          return found;
        };
    List<GivenRoute> joined =
        routes.stream().map(route -> GivenRoute.of(context, route, scraps)).toList();
    List<GivenRoute> trimmed = new ArrayList<>(joined);
    joined.forEach(other -> trimmed.replaceAll(route -> route.stoppingAt(other, context)));
    return trimmed;
  }

  private Interpretations interpret(GivenLines given) {
    Interpretations found;
    if (expected.attribute().isPresent()) {
      found = whole(byAttribute(given.byAttribute(expected.attribute().get())));
    } else if (given.areWholeRoutes()
        && terminals.stream().allMatch(known -> asDrawn(given).stream().allMatch(known::joins))) {
      found = whole(asDrawn(given));
    } else {
      found = fromPieces(given.pieces());
    }
    if (!duplicates.isEmpty()) {
      warnings.add(
          "lines: pieces that are there more than once and count once: %s, the first in feature %s."
              .formatted(duplicates.size(), duplicates.get(0).feature().id()));
    }
    double miss =
        terminals.isEmpty()
            ? 0
            : found.likeliest().stream().mapToDouble(terminals.get()::miss).max().orElseThrow();
    if (miss > context.metre()) {
      warnings.add(
          "The lines stop up to %s m from start or end. The zones lie round the points that were given."
              .formatted(Math.round(miss)));
    }
    return inOrder(found);
  }

  /** Keeps the ways that have the expected number of routes, and sorts the routes of each. */
  private Interpretations inOrder(Interpretations found) {
    List<List<PieceChain>> fitting =
        found.each().stream()
            .filter(routes -> expected.routes().orElse(routes.size()) == routes.size())
            .map(
                routes ->
                    routes.stream()
                        .map(route -> expected.starts().isEmpty() ? route.mostlyAsDrawn() : route)
                        .sorted(Comparator.comparingInt(PieceChain::earliestEdge))
                        .toList())
            .toList();
    int count = found.likeliest().size();
    if (count > MOST_ROUTES) {
      throw new InvalidInputException(
          "lines holds more than " + MOST_ROUTES + " routes. Check fewer at a time.");
    }
    if (fitting.isEmpty()) {
      throw new InvalidInputException(
          "routes is %s, but the pieces of lines join into %s. Correct it, or say where they belong."
                  .formatted(expected.routes().orElseThrow(), count)
              + InferredTerminals.REMEDY);
    }
    return new Interpretations(fitting, found.doubt());
  }

  private Interpretations whole(List<PieceChain> routes) {
    return Interpretations.certain(terminals.map(known -> known.fit(routes)).orElse(routes));
  }

  private Interpretations fromPieces(List<LinePiece> pieces) {
    Duplicates copies = new Duplicates(context, pieces, false);
    Interpretations found =
        terminals
            .map(known -> known.among(copies.kept(), this::isInZone))
            .orElseGet(() -> inferred(copies.kept()));
    // A route that is there twice from end to end may be two circuits on the same towers.
    List<PieceChain> twins =
        expected.routes().equals(Optional.of(found.likeliest().size()))
            ? List.of()
            : found.likeliest().stream()
                .filter(route -> route.arcs().stream().allMatch(arc -> copies.doubled(arc.piece())))
                .toList();
    if (twins.isEmpty()) {
      duplicates.addAll(copies.spare());
      return found;
    }
    warnings.add(
        "lines holds the route of feature "
            + twins.get(0).first().piece().feature().id()
            + " twice, and both count. If one is a mere copy, remove it or give the number of routes.");
    return Interpretations.certain(
        Stream.concat(found.likeliest().stream(), twins.stream()).toList());
  }

  /** Says so if a piece that was left out may have been a route, or the part of one at fault. */
  private Optional<String> lostRoute(GivenLines given, List<PieceChain> routes) {
    return given
        .skipped()
        .or(() -> duplicates.stream().findFirst().map(piece -> piece.feature().id()))
        .filter(id -> expected.several() && routes.size() == 1)
        .map(
            id ->
                "lines makes only one route without the piece of feature "
                    + id
                    + " that was left out. Mend it, or give routes as 1.");
  }

  private Optional<String> hiddenTerminal(GivenLines given, List<PieceChain> routes) {
    if (!expected.several() || terminals.isPresent() || given.areWholeRoutes()) {
      return Optional.empty();
    }
    HiddenTerminals hidden = new HiddenTerminals(context, expected);
    if (expected.attribute().isPresent()) {
      return routes.size() == 1
          ? hidden.mergedPair(routes)
          : hidden.sections(routes).filter(any -> expected.routes().isEmpty());
    }
    return hidden
        .brokenRoute(routes)
        .or(() -> hidden.mergedPair(routes))
        .or(() -> expected.routes().isPresent() ? Optional.empty() : hidden.brokenPair(routes));
  }

  private boolean isInZone(GridPoint point) {
    double radius = expected.zones().radius() + 2 * context.gap();
    return expected.zones().centres().stream()
        .anyMatch(centre -> context.ground().distance(centre, point) <= radius);
  }

  private static List<PieceChain> asDrawn(GivenLines given) {
    return IntStream.range(0, given.pieces().size())
        .mapToObj(i -> new PieceChain.Arc(i, given.pieces().get(i), 2 * i, 2 * i + 1, true))
        .map(arc -> new PieceChain(List.of(arc)))
        .toList();
  }

  private List<PieceChain> byAttribute(Map<String, List<LinePiece>> groups) {
    List<PieceChain> routes = new ArrayList<>();
    groups.forEach(
        (value, pieces) -> {
          Duplicates copies = new Duplicates(context, pieces, true);
          duplicates.addAll(copies.spare());
          LineGraph graph = LineGraph.of(context, copies.kept());
          List<PieceChain> chains = graph.chains();
          if (chains.size() > 1 || chains.get(0).isClosed()) {
            throw new InvalidInputException(
                "routeAttribute: the lines with the value "
                    + Literals.quote(value)
                    + context.say(flaw(graph), graph.point(placeOfFlaw(graph)))
                    + " Each value must be that of one unbroken route.");
          }
          routes.add(chains.get(0));
        });
    return routes;
  }

  private String flaw(LineGraph graph) {
    if (graph.nodes().stream().anyMatch(node -> graph.degree(node) > 2)) {
      return " branch at %s.";
    }
    return graph.chains().stream().allMatch(PieceChain::isClosed)
        ? " close into a ring at %s."
        : " have a gap of over "
            + context.tolerance()
            + " at %s, which a larger tolerance would close.";
  }

  /** Returns a junction, or else the loose end that is nearest to another chain's. */
  private int placeOfFlaw(LineGraph graph) {
    List<PieceChain> chains = graph.chains();
    PieceChain first = chains.get(0);
    Comparator<Integer> nearestToOthers =
        Comparator.comparingDouble(
            node ->
                chains.stream()
                    .skip(1)
                    .flatMap(other -> Stream.of(other.start(), other.end()))
                    .mapToDouble(graph.point(node)::cellsTo)
                    .min()
                    .orElse(0));
    return graph.nodes().stream()
        .filter(node -> graph.degree(node) > 2)
        .findFirst()
        .orElseGet(() -> Stream.of(first.from(), first.to()).min(nearestToOthers).orElseThrow());
  }

  /** Returns the likeliest routes of each component, and then each other way, one at a time. */
  private Interpretations inferred(List<LinePiece> pieces) {
    List<LineGraph> components = LineGraph.of(context, pieces).components();
    if (components.size() == 1 && components.get(0).chains().size() == 1 && !expected.several()) {
      PieceChain only = components.get(0).chains().get(0);
      if (!only.isClosed()) {
        return Interpretations.certain(List.of(only));
      }
    }
    boolean several = components.size() == 1 && expected.several();
    List<Interpretations> parts =
        components.stream().map(one -> InferredTerminals.among(context, one, several)).toList();
    List<PieceChain> likeliest = parts.stream().flatMap(part -> part.likeliest().stream()).toList();
    String doubt =
        parts.stream()
            .map(Interpretations::doubt)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    List<List<PieceChain>> each = new ArrayList<>(List.of(likeliest));
    for (Interpretations part : parts) {
      for (List<PieceChain> other : part.each().subList(1, part.each().size())) {
        if (each.size() == Interpretations.MOST) {
          throw new InvalidInputException(doubt);
        }
        each.add(
            Stream.concat(
                    likeliest.stream().filter(route -> !part.likeliest().contains(route)),
                    other.stream())
                .toList());
      }
    }
    return new Interpretations(each, doubt);
  }
}
