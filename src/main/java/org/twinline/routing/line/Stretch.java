package org.twinline.routing.line;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.problem.Buffers;
import org.twinline.routing.problem.Separation;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.Chord;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Vector3;

/** An unbroken part of a line, and its ground length. */
public record Stretch(Polyline line, double metres) {
  private static final double TOUCHING_CELLS = 1e-7;

  /**
   * Without a limit, the marks of a dense line with a fault at every vertex would each repeat much
   * of it.
   */
  private static final int MOST_VERTICES_BESIDE_MARK = 8;

  public static Stretch of(Ground ground, Polyline line) {
    return new Stretch(
        line,
        IntStream.range(1, line.size())
            .mapToDouble(i -> ground.length(line.get(i - 1), line.get(i)))
            .sum());
  }

  /**
   * Returns, for each of some lines, the stretches outside the zones that are too near another, or
   * an existing line.
   */
  public static List<List<Stretch>> tooClose(
      Ground ground,
      Zones zones,
      double separation,
      List<Polyline> lines,
      List<ExistingLine> existing,
      Monitor monitor) {
    return near(
        ground,
        new Zones(zones.centres(), zones.radius() + separation * Separation.TOLERANCE / 2),
        lines,
        Stream.concat(
                lines.stream()
                    .filter(line -> lines.size() > 1)
                    .map(line -> new ExistingLine("a route", line, separation)),
                existing.stream())
            .toList(),
        monitor);
  }

  /**
   * Returns, for each of some lines, the stretches outside the zones that are too near any of the
   * others.
   */
  public static List<List<Stretch>> near(
      Ground ground,
      Zones zones,
      List<Polyline> lines,
      List<ExistingLine> others,
      Monitor monitor) {
    // With the allowance of the final measurement, so that what passes it has no stretch.
    List<ExistingLine> all =
        others.stream()
            .map(
                line ->
                    new ExistingLine(
                        line.name(), line.line(), line.separation() * (1 - Separation.TOLERANCE)))
            .toList();
    Buffers buffers = new Buffers(ground, zones, all, rule -> rule);
    return lines.stream()
        .map(
            line ->
                all.isEmpty()
                    ? List.<Stretch>of()
                    : joinChords(ground, buffers.entered(line, monitor)))
        .toList();
  }

  /**
   * Returns the stretches in which routes touch or run together beyond their terminals' own cells.
   * Routes are together where they are less than half a cell apart: straightening moves routes that
   * share cells a little way from each other, but leaves them in one corridor. A stretch that
   * several routes share is given once.
   *
   * @param leastKept a distance at which routes count as apart however large the cells are
   */
  public static List<Stretch> together(
      Ground ground,
      List<GridPoint> terminals,
      double leastKept,
      List<Polyline> routes,
      Monitor monitor) {
    double apart = Math.min(leastKept, ground.shortestSide(terminals.get(0)) / 2);
    double radius = ground.longestDiagonal(terminals.get(0)) + apart * Separation.TOLERANCE / 2;
    List<ExistingLine> all =
        routes.stream()
            .limit(Math.max(0, routes.size() - 1))
            .map(line -> new ExistingLine("a route", line, apart * (1 - Separation.TOLERANCE)))
            .toList();
    Buffers buffers = new Buffers(ground, new Zones(terminals, radius), all, rule -> rule);
    Set<ExistingLine> earlier = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 1; i < routes.size(); i++) {
      earlier.add(all.get(i - 1));
      stretches.addAll(
          joinChords(ground, buffers.entered(routes.get(i), earlier::contains, monitor)));
    }
    return stretches;
  }

  private static List<Stretch> joinChords(Ground ground, List<Chord> chords) {
    return join(ground, chords.stream().map(chord -> new Piece(chord.from(), chord.to())).toList());
  }

  /** Returns the part of a line within two cells of each of some points, to mark those on a map. */
  public static List<Stretch> around(Ground ground, Polyline line, List<GridPoint> points) {
    if (points.isEmpty()) {
      return List.of();
    }
    MeasuredLine along = new MeasuredLine(line);
    return points.stream()
        .map(point -> along.measureOf(point, 0))
        .map(at -> of(ground, along.around(at, 2, MOST_VERTICES_BESIDE_MARK)))
        .toList();
  }

  /** Returns the parts of a line that lie in any of several lists of its stretches. */
  public static List<Stretch> union(Ground ground, Polyline line, List<List<Stretch>> lists) {
    if (lists.stream().filter(list -> !list.isEmpty()).count() < 2) {
      return lists.stream().flatMap(List::stream).toList();
    }
    MeasuredLine along = new MeasuredLine(line);
    Deque<double[]> merged = new ArrayDeque<>();
    lists.stream()
        .flatMap(List::stream)
        .map(
            stretch -> {
              double from = along.measureOf(stretch.line.first(), 0);
              // A stretch that ends where it began is a loop, and ends at the later visit.
              double least =
                  from + (stretch.line.first().equals(stretch.line.last()) ? TOUCHING_CELLS : 0);
              return new double[] {from, along.measureOf(stretch.line.last(), least)};
            })
        .sorted(Comparator.comparingDouble(range -> range[0]))
        .forEach(
            range -> {
              if (merged.isEmpty() || range[0] > merged.getLast()[1] + TOUCHING_CELLS) {
                merged.add(range);
              }
              merged.getLast()[1] = Math.max(merged.getLast()[1], range[1]);
            });
    return merged.stream()
        .map(range -> of(ground, along.between(range[0], range[1])))
        .filter(stretch -> stretch.line.size() > 1)
        .toList();
  }

  /** Joins those of some pieces that follow each other. */
  public static List<Stretch> join(Ground ground, List<Piece> pieces) {
    List<Stretch> stretches = new ArrayList<>();
    List<GridPoint> points = new ArrayList<>();
    double metres = 0;
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      points.add(piece.from());
      metres += ground.length(piece.from(), piece.to());
      if (i + 1 == pieces.size() || piece.to().cellsTo(pieces.get(i + 1).from()) > TOUCHING_CELLS) {
        points.add(piece.to());
        stretches.add(new Stretch(new Polyline(points).cornersOnly(), metres));
        points.clear();
        metres = 0;
      }
    }
    return stretches.stream().filter(stretch -> stretch.line.size() > 1).toList();
  }

  public static double total(List<Stretch> stretches) {
    return stretches.stream().mapToDouble(Stretch::metres).sum();
  }

  /**
   * Shares the length of some stretches out among points, each part to the nearest if that is
   * within {@code reach} metres.
   */
  public static double[] byNearest(
      Ground ground, List<Stretch> stretches, List<GridPoint> points, double reach) {
    List<Vector3> positions = points.stream().map(ground::position).toList();
    double[] metres = new double[points.size()];
    for (Stretch stretch : stretches) {
      for (Piece piece : Piece.of(stretch.line)) {
        Vector3 at = ground.position(piece.middle());
        Vector3 nearest = Collections.min(positions, Comparator.comparingDouble(at::distanceTo));
        if (at.distanceTo(nearest) <= reach) {
          metres[positions.indexOf(nearest)] += ground.distance(piece.from(), piece.to());
        }
      }
    }
    return metres;
  }
}
