package org.twinline.routing.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.twinline.Monitor;
import org.twinline.routing.Approach;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.problem.Separation;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.Chord;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Vector3;

/**
 * Finds where routes come closest outside the zones, for the final measurement. It cuts lines at
 * the zones by bisection and compares pieces plainly, where the solvers use algebra and trees.
 */
public final class ClosestApproach {
  private static final int BISECTIONS = 50;
  private static final int MANY_VERTICES = 5000;

  /** Some pieces, and the box round them as it is seen along two axes of space. */
  private record Boxed(List<Chord> pieces, Envelope xy, Envelope xz) {
    static Boxed of(List<Chord> pieces) {
      Boxed boxed = new Boxed(pieces, new Envelope(), new Envelope());
      for (Chord piece : pieces) {
        for (Vector3 end : List.of(piece.start(), piece.end())) {
          boxed.xy.expandToInclude(end.x(), end.y());
          boxed.xz.expandToInclude(end.x(), end.z());
        }
      }
      return boxed;
    }

    /** Returns a distance that no two of their pieces are under. */
    double atLeast(Boxed other) {
      return Math.max(xy.distance(other.xy), xz.distance(other.xz));
    }
  }

  private ClosestApproach() {}

  /**
   * Returns the closest approach among some lines, as precisely as a separation needs it.
   *
   * @param zones gives the zones that count between two of the lines
   */
  public static Optional<Approach> of(
      Ground ground,
      BiFunction<Polyline, Polyline, Zones> zones,
      double separation,
      List<Polyline> lines,
      Monitor monitor) {
    record Exposed(int line, Zones zones) {}
    Map<Exposed, Boxed> known = new HashMap<>();
    Function<Exposed, Boxed> outside =
        part -> Boxed.of(outside(ground, part.zones, separation, lines.get(part.line)));
    Approach closest = null;
    for (int a = 0; a < lines.size(); a++) {
      for (int b = 0; b < a; b++) {
        Zones exempt = zones.apply(lines.get(b), lines.get(a));
        Boxed one = known.computeIfAbsent(new Exposed(b, exempt), outside);
        Boxed other = known.computeIfAbsent(new Exposed(a, exempt), outside);
        double limit = closest == null ? Double.POSITIVE_INFINITY : closest.metres();
        if (one.atLeast(other) <= limit) {
          closest = between(one.pieces, other.pieces, limit, monitor).orElse(closest);
        }
      }
    }
    return Optional.ofNullable(closest)
        .map(chord -> new Approach(chord.from(), chord.to(), ground.metres(chord.metres())));
  }

  /** Returns where some routes come closest to any existing line, if both leave the zones. */
  public static Optional<Approach> toExisting(
      Ground ground,
      Zones zones,
      List<ExistingLine> existing,
      List<Polyline> routes,
      Monitor monitor) {
    List<Chord> exposed = outside(ground, zones, existing, routes);
    Approach closest = null;
    for (ExistingLine line : existing) {
      double limit = closest == null ? Double.POSITIVE_INFINITY : closest.metres();
      closest =
          between(outside(ground, zones, line.separation(), line.line()), exposed, limit, monitor)
              .orElse(closest);
    }
    // Where lines cross, their chords pass at slightly different depths, so the ground is asked.
    return Optional.ofNullable(closest)
        .map(
            chord ->
                new Approach(chord.from(), chord.to(), ground.distance(chord.from(), chord.to())));
  }

  /** Tells whether some routes come nearer to an existing line than it allows. */
  public static boolean isTooNear(
      Ground ground,
      Zones zones,
      List<ExistingLine> existing,
      List<Polyline> routes,
      Monitor monitor) {
    List<Chord> exposed = outside(ground, zones, existing, routes);
    return existing.stream()
        .anyMatch(
            line ->
                between(
                        outside(ground, zones, line.separation(), line.line()),
                        exposed,
                        ground.chord(line.separation() * (1 - Separation.TOLERANCE)),
                        monitor)
                    .isPresent());
  }

  /** Returns nothing unless they come closer than {@code limit}. Lengths are chords. */
  private static Optional<Approach> between(
      List<Chord> first, List<Chord> second, double limit, Monitor monitor) {
    // How far each piece's end can be from the first piece's start, gaps at the zones included.
    double[] travelled = new double[second.size() + 1];
    for (int j = 0; j < second.size(); j++) {
      Chord piece = second.get(j);
      double gap = j + 1 < second.size() ? piece.end().distanceTo(second.get(j + 1).start()) : 0;
      travelled[j + 1] = travelled[j] + piece.length() + gap;
    }
    Approach closest = null;
    double least = limit;
    for (Chord piece : first) {
      monitor.checkpoint();
      int j = 0;
      while (j < second.size()) {
        Chord other = second.get(j);
        double here = piece.nearestTo(other);
        double there = other.nearestTo(piece.positionAt(here));
        double distance = piece.positionAt(here).distanceTo(other.positionAt(there));
        if (distance < least) {
          least = distance;
          closest = new Approach(piece.pointAt(here), other.pointAt(there), distance);
        }
        // Nothing within the excess of this piece can be nearer than the best so far.
        double harmless = travelled[j] + other.length() + distance - least;
        int found = Arrays.binarySearch(travelled, harmless);
        j = Math.max(j + 1, found >= 0 ? found : -found - 2);
      }
    }
    return Optional.ofNullable(closest);
  }

  /** Returns the pieces of routes outside the zones, fine enough for the nearest existing line. */
  private static List<Chord> outside(
      Ground ground, Zones zones, List<ExistingLine> existing, List<Polyline> routes) {
    return existing.stream().mapToDouble(ExistingLine::separation).min().stream()
        .boxed()
        .flatMap(
            finest ->
                routes.stream().flatMap(route -> outside(ground, zones, finest, route).stream()))
        .toList();
  }

  private static List<Chord> outside(
      Ground ground, Zones zones, double separation, Polyline given) {
    Polyline line =
        given.size() < MANY_VERTICES
            ? given
            : thinned(
                given,
                separation * Separation.TOLERANCE / 10 / ground.longestDiagonal(given.first()));
    List<Chord> pieces = new ArrayList<>();
    for (int i = 1; i < line.size(); i++) {
      pieces.addAll(
          ground.chords(
              line.get(i - 1), line.get(i), separation, separation * Separation.TOLERANCE / 5));
    }
    double radius = ground.chord(zones.radius()) + separation * Separation.TOLERANCE / 2;
    List<Vector3> centres = zones.centres().stream().map(ground::position).toList();
    for (Vector3 centre : centres) {
      pieces = pieces.stream().flatMap(piece -> outside(piece, centre, radius)).toList();
    }
    return pieces;
  }

  /**
   * Long parallel runs of tiny segments are the slowest to compare, and the vertices in them say
   * nothing.
   */
  private static Polyline thinned(Polyline line, double cells) {
    return Thinning.of(line, cells);
  }

  private static Stream<Chord> outside(Chord piece, Vector3 centre, double radius) {
    if (piece.distanceTo(centre) >= radius) {
      return Stream.of(piece);
    }
    double deepest = piece.nearestTo(centre);
    Stream.Builder<Chord> parts = Stream.builder();
    if (piece.start().distanceTo(centre) > radius) {
      parts.add(piece.part(0, rim(piece, centre, radius, deepest, 0)));
    }
    if (piece.end().distanceTo(centre) > radius) {
      parts.add(piece.part(rim(piece, centre, radius, deepest, 1), 1));
    }
    return parts.build();
  }

  private static double rim(Chord piece, Vector3 centre, double radius, double in, double out) {
    double inside = in;
    double outside = out;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (inside + outside) / 2;
      if (piece.positionAt(middle).distanceTo(centre) > radius) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return outside;
  }
}
