package org.twinline.gis.assembly;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LinearLocation;
import org.locationtech.jts.linearref.LocationIndexedLine;
import org.twinline.InvalidInputException;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Finds the routes among some pieces when {@code start} and {@code end} are given. */
final class KnownTerminals {
  /**
   * A point that was picked on a map may miss the lines by this share of the way from start to end.
   */
  private static final double PICKING_ERROR = 0.02;

  private final JoinContext context;
  private final List<GridPoint> starts;
  private final List<GridPoint> ends;

  /** How far from its terminal, in metres, a route may stop. */
  private final double reach;

  /** A route must stop within the zone of its terminal, if {@code radius} gives it one. */
  KnownTerminals(
      JoinContext context, List<GridPoint> starts, List<GridPoint> ends, Optional<Double> radius) {
    this.context = context;
    this.starts = starts;
    this.ends = ends;
    double span = starts.stream().mapToDouble(start -> distance(start, ends)).min().orElseThrow();
    if (span == 0) {
      throw new InvalidInputException(
          "start and end are the same point. Give two different points.");
    }
    reach = Math.max(context.gap(), Math.min(PICKING_ERROR * span, radius.orElse(span)));
  }

  /**
   * Returns the ways to join all pieces into routes.
   *
   * @param mayMeetAt tells whether routes may meet at a point. If they meet anywhere else, they
   *     break the rule however they are joined, and one way is enough.
   */
  Interpretations among(List<LinePiece> whole, Predicate<GridPoint> mayMeetAt) {
    List<LinePiece> pieces = whole;
    for (GridPoint terminal : Stream.concat(starts.stream(), ends.stream()).toList()) {
      pieces = cutAt(terminal, pieces);
    }
    LineGraph graph = LineGraph.of(context, pieces);
    List<Integer> first = nodes("start", starts, graph);
    List<Integer> last = nodes("end", ends, graph);
    List<Integer> others =
        graph.nodes().stream().filter(at -> !first.contains(at) && !last.contains(at)).toList();
    for (int node : others) {
      if (graph.degree(node) % 2 == 1) {
        throw context.refusal(
            graph.degree(node) == 1
                ? "lines has a loose end at %s, which is neither a start nor an end. Close any gap of over "
                    + context.tolerance()
                    + " or raise tolerance, remove a spur, or add the point to start or end."
                : "lines branches at %s. Remove a spur, and draw a stretch that routes share once"
                    + " for each of them.",
            graph.point(node));
      }
    }
    List<GridPoint> junctions =
        others.stream().filter(node -> graph.degree(node) > 2).map(graph::point).toList();
    boolean matters = junctions.stream().allMatch(mayMeetAt);
    PathCover cover =
        new PathCover(context, graph, first, last, matters ? Interpretations.MOST + 1 : 1);
    String doubt =
        junctions.isEmpty()
            ? "It is unclear which route passes through a terminal. Give routeAttribute."
            : context.say(
                "Routes meet at %s, and it is unclear which goes on where. Give routeAttribute.",
                junctions.get(0));
    if (cover.stoppedEarly() && (matters || cover.found().isEmpty())) {
      throw new InvalidInputException(doubt);
    }
    if (cover.found().isEmpty()) {
      throw new InvalidInputException(
          "lines cannot all be joined into routes from start to end. Give one point, or one for"
              + " each route, in both; remove other lines; or give routeAttribute.");
    }
    return new Interpretations(cover.found(), !matters || cover.found().size() > 1 ? doubt : "");
  }

  /** Tells whether a route runs between a start and an end. */
  boolean joins(PieceChain route) {
    return Math.min(miss(route), miss(route.reversed())) <= reach;
  }

  /** Returns whole routes turned to run from a start to an end, and refuses any that do not. */
  List<PieceChain> fit(List<PieceChain> routes) {
    List<PieceChain> turned = new ArrayList<>();
    for (PieceChain route : routes) {
      PieceChain way = miss(route) <= miss(route.reversed()) ? route : route.reversed();
      if (!joins(way)) {
        throw context.refusal(
            "A route of lines stops at %s, so it does not join a start to an end. Mend it, or"
                + " correct start or end.",
            distance(way.start(), starts) > reach ? way.start() : way.end());
      }
      turned.add(way);
    }
    requireReached("start", starts, turned.stream().map(PieceChain::start).toList());
    requireReached("end", ends, turned.stream().map(PieceChain::end).toList());
    return turned;
  }

  /** Returns the metres by which a route misses its start or its end, whichever is more. */
  double miss(PieceChain route) {
    return Math.max(distance(route.start(), starts), distance(route.end(), ends));
  }

  private void requireReached(String input, List<GridPoint> terminals, List<GridPoint> reached) {
    for (GridPoint terminal : terminals) {
      if (distance(terminal, reached) > reach) {
        throw context.refusal(
            input + " %s is not at the end of any of the lines. Correct it, or leave it out.",
            terminal);
      }
    }
  }

  /** Cuts the lines that run through a terminal, as routes do once they have been merged. */
  private List<LinePiece> cutAt(GridPoint terminal, List<LinePiece> pieces) {
    boolean someEndThere = pieces.stream().anyMatch(piece -> toEnds(terminal, piece) <= reach);
    List<LinePiece> cut = new ArrayList<>();
    pieces.forEach(piece -> cut(piece, terminal, someEndThere ? context.gap() : reach, cut));
    return cut;
  }

  /** Cuts a piece at its nearest point to a terminal, and wherever else it passes that point. */
  private void cut(LinePiece piece, GridPoint terminal, double within, List<LinePiece> into) {
    context.monitor().checkpoint();
    // A merged line may end at the terminal and pass through it too, so its ends are left out.
    List<GridPoint> points = piece.line().points();
    int from = 0;
    int to = points.size() - 1;
    while (from < to && distance(points.get(from), terminal) <= 2 * context.gap()) {
      from++;
    }
    while (from < to && distance(points.get(to), terminal) <= 2 * context.gap()) {
      to--;
    }
    if (from < to) {
      LineString inner = new Polyline(points.subList(from, to + 1)).toJts();
      LinearLocation at =
          new LocationIndexedLine(inner).project(new Coordinate(terminal.x(), terminal.y()));
      GridPoint foot = new GridPoint(at.getCoordinate(inner).x, at.getCoordinate(inner).y);
      if (distance(foot, terminal) <= within) {
        int after = from + at.getSegmentIndex() + 1;
        List<GridPoint> head = new ArrayList<>(points.subList(0, after));
        head.add(foot);
        List<GridPoint> tail = new ArrayList<>(points.subList(after, points.size()));
        tail.add(0, foot);
        cut(piece.with(new Polyline(head)), foot, context.gap(), into);
        cut(piece.with(new Polyline(tail)), foot, context.gap(), into);
        return;
      }
    }
    into.add(piece);
  }

  /** Returns the nodes of some terminals, each once for every route that stops there. */
  private List<Integer> nodes(String input, List<GridPoint> terminals, LineGraph graph) {
    requireReached(input, terminals, graph.nodes().stream().map(graph::point).toList());
    List<Integer> nodes = new ArrayList<>();
    for (GridPoint terminal : terminals) {
      List<Integer> near =
          graph.nodes().stream()
              .filter(node -> distance(graph.point(node), terminal) <= reach + context.gap())
              .sorted(Comparator.comparingDouble(node -> distance(graph.point(node), terminal)))
              .toList();
      // Some route must stop at a node of odd degree, while any other may be a mere joint.
      List<Integer> odd = near.stream().filter(node -> graph.degree(node) % 2 == 1).toList();
      boolean onNode = distance(graph.point(near.get(0)), terminal) <= 2 * context.gap();
      List<Integer> stops =
          Stream.concat(near.stream().limit(onNode || odd.isEmpty() ? 1 : 0), odd.stream())
              .distinct()
              .toList();
      if (terminals.size() > 1) {
        nodes.add(stops.get(0));
      } else {
        stops.forEach(node -> nodes.addAll(Collections.nCopies(graph.degree(node), node)));
      }
    }
    return nodes;
  }

  private double toEnds(GridPoint point, LinePiece piece) {
    return distance(point, List.of(piece.line().first(), piece.line().last()));
  }

  private double distance(GridPoint point, List<GridPoint> others) {
    return others.stream().mapToDouble(other -> distance(point, other)).min().orElseThrow();
  }

  private double distance(GridPoint one, GridPoint other) {
    return context.ground().distance(one, other);
  }
}
