package org.twinline.routing.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.Monitor;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Finds and undoes the places where one route passes from one side of another to the other. Routes
 * may touch and run together inside the terminal zones; that is no crossing.
 */
public final class RouteCrossings {
  private static final int MOST_SWAPS = 400;
  private static final double ROUNDING = 1e-9;

  /** A point that lies on segment {@code i} of one line and segment {@code j} of the other. */
  private record Contact(int i, int j, GridPoint point, boolean transversal) {}

  private record Segment(int line, int j) {}

  private RouteCrossings() {}

  public static boolean cross(Polyline a, Polyline b) {
    return first(a, b, at -> false).isPresent();
  }

  /** Returns where one line first crosses another, at a place that is not {@code allowed}. */
  public static Optional<GridPoint> first(Polyline a, Polyline b, Predicate<GridPoint> allowed) {
    return firstCrossing(a, b, allowed).map(Contact::point);
  }

  /**
   * Returns for each line the earlier ones that it crosses, by their places in the list, with what
   * {@link #first} gives for the two. One index serves all, so lines that do not meet cost nothing.
   */
  public static List<SortedMap<Integer, GridPoint>> amongAll(
      List<Polyline> lines, IntFunction<Predicate<GridPoint>> allowed, Monitor monitor) {
    STRtree index = index(lines.subList(0, Math.max(0, lines.size() - 1)));
    List<SortedMap<Integer, GridPoint>> all = new ArrayList<>();
    for (Polyline line : lines) {
      monitor.checkpoint();
      SortedMap<Integer, GridPoint> crossed = new TreeMap<>();
      Predicate<GridPoint> free = allowed.apply(all.size());
      contacts(line, lines.subList(0, all.size()), index)
          .forEach(
              (other, contacts) ->
                  firstCrossing(line, lines.get(other), contacts, free)
                      .ifPresent(contact -> crossed.put(other, contact.point)));
      all.add(crossed);
    }
    return all;
  }

  /** Tells whether two segments have any point in common. */
  public static boolean meet(GridPoint a, GridPoint b, GridPoint c, GridPoint d) {
    return boxesMeet(a, b, c, d)
        && turn(a, b, c) * turn(a, b, d) <= 0
        && turn(c, d, a) * turn(c, d, b) <= 0;
  }

  /** Tells whether two segments pass through each other, away from their ends. */
  public static boolean cut(GridPoint a, GridPoint b, GridPoint c, GridPoint d) {
    return boxesMeet(a, b, c, d)
        && turn(a, b, c) * turn(a, b, d) < 0
        && turn(c, d, a) * turn(c, d, b) < 0;
  }

  /** Exchanges the tails of routes where they cross, which does not raise the total cost. */
  public static List<Polyline> undone(List<Polyline> routes) {
    List<Polyline> result = new ArrayList<>(routes);
    int swaps = 0;
    while (swaps < MOST_SWAPS && swapOnce(result)) {
      swaps++;
    }
    return result;
  }

  private static boolean swapOnce(List<Polyline> routes) {
    for (int m = 0; m < routes.size(); m++) {
      for (int n = m + 1; n < routes.size(); n++) {
        Polyline a = routes.get(m);
        Polyline b = routes.get(n);
        Contact at = firstCrossing(a, b, any -> false).orElse(null);
        if (at != null && at.transversal) {
          // A third route on the same line must bend with these, or rounding would cross it anew.
          routes.replaceAll(route -> through(route, at.point));
          return true;
        }
        if (at != null) {
          routes.set(m, spliced(a, at.i, at.point, b, at.j));
          routes.set(n, spliced(b, at.j, at.point, a, at.i));
          return true;
        }
      }
    }
    return false;
  }

  /** Gives a line a vertex at a point wherever it passes that but for rounding. */
  private static Polyline through(Polyline line, GridPoint point) {
    List<GridPoint> points = new ArrayList<>(List.of(line.first()));
    for (int i = 1; i < line.size(); i++) {
      if (Distance.pointToSegment(jts(point), jts(line.get(i - 1)), jts(line.get(i))) < ROUNDING) {
        points.add(point);
      }
      points.add(line.get(i));
    }
    points.replaceAll(
        vertex -> vertex.cellsTo(point) < ROUNDING && !isEnd(line, vertex) ? point : vertex);
    return new Polyline(points);
  }

  private static boolean isEnd(Polyline line, GridPoint point) {
    return point.equals(line.first()) || point.equals(line.last());
  }

  private static Polyline spliced(Polyline head, int i, GridPoint at, Polyline tail, int j) {
    List<GridPoint> points = new ArrayList<>(head.points().subList(0, i + 1));
    points.add(at);
    points.addAll(tail.points().subList(j + 1, tail.size()));
    return withoutDetours(points);
  }

  /**
   * Removes loops and spurs from a line. They arise when routes that ran in opposite directions
   * exchange their tails. A spur has no distinct left and right, so it would be taken for a
   * crossing again and again.
   */
  private static Polyline withoutDetours(List<GridPoint> points) {
    List<GridPoint> kept = new ArrayList<>();
    Set<GridPoint> seen = new HashSet<>();
    for (GridPoint point : points) {
      int visited = seen.add(point) ? -1 : kept.lastIndexOf(point);
      if (visited >= 0) {
        kept.subList(visited, kept.size()).clear();
      }
      // A terminal keeps its way to the centre of its cell, which is part of the grid.
      while (kept.size() > (points.get(0).isCentre() ? 1 : 2)
          && (point.isCentre() || !point.equals(points.get(points.size() - 1)))
          && alongRay(kept.get(kept.size() - 1), kept.get(kept.size() - 2), point)) {
        kept.remove(kept.size() - 1);
      }
      kept.add(point);
    }
    return new Polyline(kept);
  }

  private static Optional<Contact> firstCrossing(
      Polyline a, Polyline b, Predicate<GridPoint> allowed) {
    List<Contact> contacts = contacts(a, List.of(b), index(List.of(b))).getOrDefault(0, List.of());
    return firstCrossing(a, b, contacts, allowed);
  }

  private static Optional<Contact> firstCrossing(
      Polyline a, Polyline b, List<Contact> contacts, Predicate<GridPoint> allowed) {
    // The side from which a joined b; 0 while unknown, as when they leave a terminal together.
    int cameFrom = 0;
    for (Contact contact : contacts) {
      GridPoint at = contact.point;
      if (allowed.test(at) || (!contact.transversal && (isEnd(a, at) || isEnd(b, at)))) {
        cameFrom = 0;
        continue;
      }
      if (contact.transversal) {
        return Optional.of(contact);
      }
      GridPoint before = before(b, contact.j, at);
      GridPoint after = after(b, contact.j, at);
      int arriving = side(before, at, after, before(a, contact.i, at));
      int leaving = side(before, at, after, after(a, contact.i, at));
      cameFrom = arriving != 0 ? arriving : cameFrom;
      if (leaving * cameFrom < 0) {
        return Optional.of(contact);
      }
    }
    return Optional.empty();
  }

  private static STRtree index(List<Polyline> lines) {
    STRtree index = new STRtree();
    for (int line = 0; line < lines.size(); line++) {
      Polyline b = lines.get(line);
      for (int j = 0; j + 1 < b.size(); j++) {
        index.insert(box(b.get(j), b.get(j + 1)), new Segment(line, j));
      }
    }
    return index;
  }

  /**
   * Returns the points that a line shares with each of some others, in order along it. The index is
   * of a list that begins with those others.
   */
  private static Map<Integer, List<Contact>> contacts(
      Polyline a, List<Polyline> others, STRtree index) {
    Map<Integer, List<Contact>> contacts = new HashMap<>();
    for (int i = 0; i + 1 < a.size(); i++) {
      for (Object found : index.query(box(a.get(i), a.get(i + 1)))) {
        Segment near = (Segment) found;
        if (near.line < others.size()) {
          addContacts(
              a,
              i,
              others.get(near.line),
              near.j,
              contacts.computeIfAbsent(near.line, line -> new ArrayList<>()));
        }
      }
    }
    Comparator<Contact> along =
        Comparator.comparingInt(Contact::i)
            .thenComparingDouble(contact -> a.get(contact.i).cellsTo(contact.point));
    contacts.values().forEach(list -> list.sort(along));
    return contacts;
  }

  private static void addContacts(Polyline a, int i, Polyline b, int j, List<Contact> into) {
    GridPoint p = a.get(i);
    GridPoint q = a.get(i + 1);
    GridPoint r = b.get(j);
    GridPoint s = b.get(j + 1);
    if (cut(p, q, r, s)) {
      Coordinate at = CGAlgorithmsDD.intersection(jts(p), jts(q), jts(r), jts(s));
      into.add(new Contact(i, j, new GridPoint(at.x, at.y), true));
      return;
    }
    for (GridPoint end : List.of(p, q, r, s)) {
      if (liesOn(p, q, end) && liesOn(r, s, end)) {
        into.add(new Contact(i, j, end, false));
      }
    }
  }

  /** Returns on which side of the bend before-at-after a point lies; 0 if on one of its arms. */
  private static int side(GridPoint before, GridPoint at, GridPoint after, GridPoint point) {
    if (alongRay(at, before, point) || alongRay(at, after, point)) {
      return 0;
    }
    boolean leftOfArrival = turn(before, at, point) > 0;
    boolean leftOfDeparture = turn(at, after, point) > 0;
    boolean left =
        turn(before, at, after) > 0
            ? leftOfArrival && leftOfDeparture
            : leftOfArrival || leftOfDeparture;
    return left ? 1 : -1;
  }

  private static boolean alongRay(GridPoint from, GridPoint through, GridPoint point) {
    return liesOn(from, through, point) || liesOn(from, point, through);
  }

  private static GridPoint before(Polyline line, int segment, GridPoint at) {
    return line.get(line.get(segment).equals(at) ? segment - 1 : segment);
  }

  private static GridPoint after(Polyline line, int segment, GridPoint at) {
    return line.get(line.get(segment + 1).equals(at) ? segment + 2 : segment + 1);
  }

  private static boolean liesOn(GridPoint a, GridPoint b, GridPoint point) {
    return box(a, b).contains(point.x(), point.y()) && turn(a, b, point) == 0;
  }

  private static int turn(GridPoint a, GridPoint b, GridPoint c) {
    return CGAlgorithmsDD.orientationIndex(a.x(), a.y(), b.x(), b.y(), c.x(), c.y());
  }

  /**
   * Compares coordinates directly and makes no envelopes, because placing bends calls this for
   * every leg that it tries.
   */
  private static boolean boxesMeet(GridPoint a, GridPoint b, GridPoint c, GridPoint d) {
    return Math.min(a.y(), b.y()) <= Math.max(c.y(), d.y())
        && Math.max(a.y(), b.y()) >= Math.min(c.y(), d.y())
        && Math.min(a.x(), b.x()) <= Math.max(c.x(), d.x())
        && Math.max(a.x(), b.x()) >= Math.min(c.x(), d.x());
  }

  private static Envelope box(GridPoint a, GridPoint b) {
    return new Envelope(a.x(), b.x(), a.y(), b.y());
  }

  private static Coordinate jts(GridPoint point) {
    return new Coordinate(point.x(), point.y());
  }
}
