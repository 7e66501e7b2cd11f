package org.twinline.gis.assembly;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.twinline.routing.line.ClosestApproach;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Looks for signs that the ends of some routes are not their true terminals, in a way that could
 * hide a fault. It is needed only when {@code start} and {@code end} are not given.
 */
final class HiddenTerminals {
  /** Lines that lie end to end, with less than this between them, may be one broken route. */
  private static final double WIDEST_BREAK_METRES = 100;

  /** Lines that leave two ends at a wider angle than this look like one that goes on. */
  private static final double IN_LINE_DEGREES = 135;

  /** A wiggle of less than this share of the separation cannot make a line turn back. */
  private static final double WIGGLE = 0.02;

  private final JoinContext context;
  private final double separation;
  private final double radius;

  HiddenTerminals(JoinContext context, Expectations expected) {
    this.context = context;
    separation = expected.separation();
    radius = expected.zones().radius();
  }

  /**
   * Two routes with a common terminal can be merged into one line, which has no separation to keep
   * from itself. So this looks for a line that would break the rule if it were cut at a corner.
   */
  Optional<String> mergedPair(List<PieceChain> routes) {
    boolean alone = routes.size() == 1;
    return routes.stream()
        .flatMap(route -> turningBack(route, alone).stream())
        .findFirst()
        .map(
            corner ->
                context.say(
                    "lines turns back at %s, so two routes may have been merged there. Give start"
                        + (alone
                            ? " and end, or give routes as 1."
                            : " and end, or routeAttribute."),
                    corner));
  }

  private Optional<GridPoint> turningBack(PieceChain route, boolean alone) {
    if (route.isClosed() || returnsToItsZone(route)) {
      return Optional.of(route.start());
    }
    Polyline line = GivenRoute.simplified(context.ground(), route.line(), WIGGLE * separation);
    boolean oneFeature =
        route.arcs().stream().map(arc -> arc.piece().featureIndex()).distinct().count() == 1;
    List<GridPoint> points = line.points();
    for (int i = 1; i + 1 < line.size(); i++) {
      GridPoint corner = line.get(i);
      if (alone || mayBeTerminal(corner, line, oneFeature)) {
        Zones zones = new Zones(List.of(line.first(), corner, line.last()), radius);
        List<Polyline> halves =
            List.of(
                new Polyline(points.subList(0, i + 1)),
                new Polyline(points.subList(i, line.size())));
        if (ClosestApproach.of(
                context.ground(), (a, b) -> zones, separation, halves, context.monitor())
            .filter(closest -> closest.metres() < separation)
            .isPresent()) {
          return Optional.of(corner);
        }
      }
    }
    return Optional.empty();
  }

  /** Two routes with common terminals that are both broken in one place join into such loops. */
  private boolean returnsToItsZone(PieceChain route) {
    Ground ground = context.ground();
    return ground.distance(route.start(), route.end()) <= radius
        && route.line().points().stream()
            .anyMatch(at -> ground.distance(route.start(), at) > 2 * radius);
  }

  /**
   * Two routes that are both broken where they are too close make four, whose ends excuse each
   * other. So among four or more, routes may share a zone only if all of them end at its centre.
   */
  Optional<String> brokenPair(List<PieceChain> routes) {
    return routes.stream()
        .flatMap(route -> Stream.of(route.start(), route.end()))
        .filter(
            end ->
                routes.size() >= 4
                    && ending(routes, end, radius) > 1
                    && ending(routes, end, 2 * context.metre()) < routes.size())
        .findFirst()
        .map(
            end ->
                context.say(
                    "Some of the lines end near %s, and they may be parts of routes that go on. Give start and end, routeAttribute, or the number of routes.",
                    end));
  }

  private long ending(List<PieceChain> routes, GridPoint at, double within) {
    Ground ground = context.ground();
    return routes.stream()
        .filter(
            route ->
                Math.min(ground.distance(at, route.start()), ground.distance(at, route.end()))
                    <= within)
        .count();
  }

  /**
   * A route among others may have a hairpin. From a terminal in its middle, its two ends would be
   * seen at an acute angle. A route of one feature has the benefit of the doubt near its ends too.
   */
  private boolean mayBeTerminal(GridPoint corner, Polyline line, boolean oneFeature) {
    Ground ground = context.ground();
    double nearerEnd =
        Math.min(ground.distance(corner, line.first()), ground.distance(corner, line.last()));
    return context.degrees(line.first(), corner, line.last()) < 90
        && !(oneFeature && nearerEnd < ground.distance(line.first(), line.last()) / 2);
  }

  /**
   * An attribute that names sections, and not routes, cuts routes at joints whose zones excuse each
   * other. That takes two routes of two sections each at least.
   */
  Optional<String> sections(List<PieceChain> routes) {
    List<PieceChain> ways = bothWays(routes);
    return ways.stream()
        .filter(way -> routes.size() >= 4 && ways.stream().anyMatch(other -> goesOn(way, other)))
        .findFirst()
        .map(
            way ->
                context.say(
                    "routeAttribute: the lines of one value go on as those of another at %s, so it may name sections and not routes. Give start and end, or the number of routes.",
                    way.start()));
  }

  /**
   * Tells whether two lines lead away from their starts as the two parts of a broken route would.
   * Across a narrow break a slight sign is enough. Across any that a zone spans, their far ends
   * must lie in opposite directions.
   */
  private boolean goesOn(PieceChain one, PieceChain other) {
    double apart = context.ground().distance(one.start(), other.start());
    double farEnds = context.degrees(one.end(), one.start(), other.end());
    if (apart > Math.min(WIDEST_BREAK_METRES, separation)) {
      return apart <= radius && farEnds > IN_LINE_DEGREES;
    }
    return farEnds > 90
        || context.degrees(one.first().vertex(1), one.start(), other.first().vertex(1))
            > IN_LINE_DEGREES;
  }

  private static List<PieceChain> bothWays(List<PieceChain> routes) {
    return routes.stream().flatMap(route -> Stream.of(route, route.reversed())).toList();
  }

  /** A gap too wide to bridge puts zones in the middle of a route. */
  Optional<String> brokenRoute(List<PieceChain> routes) {
    List<PieceChain> ways = bothWays(routes);
    for (int one = 0; one < ways.size(); one++) {
      for (int other = 0; other < one / 2 * 2; other++) {
        if (ways.get(one).from() != ways.get(other).from()
            && goesOn(ways.get(one), ways.get(other))) {
          return Optional.of(
              context.say(
                  "lines has a gap of over "
                      + context.tolerance()
                      + " at %s. Close it or raise tolerance; or if routes end there, give start and end, or routeAttribute.",
                  ways.get(one).start()));
        }
      }
    }
    return Optional.empty();
  }
}
