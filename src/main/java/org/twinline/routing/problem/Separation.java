package org.twinline.routing.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.twinline.surface.Chord;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Vector3;

/**
 * The rule that routes keep apart outside the zones. The parts of a line that lie outside every
 * zone are called <em>exposed</em>. Lengths here are chords, as {@link Ground} defines them.
 */
public final class Separation {
  /** The share of a rule that an answer may miss it by, which is put down to rounding. */
  public static final double TOLERANCE = 1e-6;

  /** Lets a distance that is equal to the limit but for rounding count as equal. */
  private static final double ROUNDING = 1e-10;

  private static final double TIGHT_TOLERANCE = 2e-7;
  private static final double SAFE_MARGIN = 1e-4;
  private static final int FEW_ZONES = 16;

  private final Ground ground;
  private final Zones zones;
  private final List<Vector3> centres;
  private final double gap;
  private final double radius;
  private final double tolerance;

  private Separation(Ground ground, Zones zones, double gap, double radius, double tolerance) {
    this.ground = ground;
    this.zones = zones;
    centres = zones.centres().stream().map(ground::position).toList();
    this.gap = gap;
    this.radius = radius;
    this.tolerance = tolerance;
  }

  public static Separation of(Ground ground, Zones zones, double metres) {
    return new Separation(
        ground,
        zones,
        ground.chord(metres) * (1 - ROUNDING),
        ground.chord(zones.radius()) * (1 + ROUNDING),
        metres * TIGHT_TOLERANCE);
  }

  /**
   * Returns a rule that is stricter by one part in ten thousand. It can follow long segments with
   * far fewer chords, and whatever passes it passes this one.
   */
  public Separation withMargin() {
    double margin = gap * SAFE_MARGIN;
    return new Separation(ground, zones, gap + margin, Math.max(0, radius - margin), margin / 4);
  }

  /** Exposed points of two routes conflict if they are closer than this. */
  public double gap() {
    return gap;
  }

  public Zones zones() {
    return zones;
  }

  public double zoneRadius() {
    return radius;
  }

  public List<Vector3> zoneCentres() {
    return centres;
  }

  /** Returns how far a position is outside the nearest zone: zero or less if it is inside. */
  public double outsideZones(Vector3 position) {
    double nearest = Double.POSITIVE_INFINITY;
    for (Vector3 centre : centres) {
      double distance = centre.distanceTo(position);
      nearest = distance < nearest ? distance : nearest;
    }
    return nearest - radius;
  }

  /** Returns the exposed parts of a segment, in order. */
  public List<Chord> exposed(GridPoint from, GridPoint to) {
    List<Chord> parts = ground.chords(from, to, gap, tolerance);
    for (Vector3 centre : centres) {
      parts = outside(centre, parts);
    }
    return parts;
  }

  /**
   * Returns a rule that is the same along one line, without the zones that cannot reach it. A check
   * of many routes has two zones for each, and testing every segment against all would be slow.
   */
  Separation along(Polyline line) {
    if (centres.size() <= FEW_ZONES) {
      return this;
    }
    Envelope xy = new Envelope();
    Envelope xz = new Envelope();
    double longest = 0;
    Vector3 before = ground.position(line.first());
    for (GridPoint point : line.points()) {
      Vector3 at = ground.position(point);
      xy.expandToInclude(at.x(), at.y());
      xz.expandToInclude(at.x(), at.z());
      longest = Math.max(longest, at.distanceTo(before));
      before = at;
    }
    // A segment curves with the ground, but strays from its ends by less than they are apart.
    xy.expandBy(radius + longest);
    xz.expandBy(radius + longest);
    List<GridPoint> near =
        IntStream.range(0, centres.size())
            .filter(
                i ->
                    xy.contains(centres.get(i).x(), centres.get(i).y())
                        && xz.contains(centres.get(i).x(), centres.get(i).z()))
            .mapToObj(zones.centres()::get)
            .toList();
    return new Separation(ground, new Zones(near, zones.radius()), gap, radius, tolerance);
  }

  /** Returns the exposed parts of a line, indexed for distance queries. */
  public Exposure exposure(Polyline line) {
    List<Chord> chords = new ArrayList<>();
    List<Integer> segments = new ArrayList<>();
    Separation near = along(line);
    for (int i = 0; i + 1 < line.size(); i++) {
      for (Chord chord : near.exposed(line.get(i), line.get(i + 1))) {
        chords.add(chord);
        segments.add(i);
      }
    }
    return new Exposure(chords, segments.stream().mapToInt(Integer::intValue).toArray());
  }

  /** Tells whether every two of the routes keep the rule. */
  public boolean holds(List<Polyline> routes) {
    List<Exposure> earlier = new ArrayList<>();
    for (Polyline route : routes) {
      Exposure exposure = exposure(route);
      if (earlier.stream().anyMatch(other -> other.comesWithin(exposure.chords(), gap))) {
        return false;
      }
      earlier.add(exposure);
    }
    return true;
  }

  private List<Chord> outside(Vector3 centre, List<Chord> chords) {
    List<Chord> kept = new ArrayList<>(chords.size());
    for (Chord chord : chords) {
      Vector3 along = chord.end().minus(chord.start());
      Vector3 toCentre = centre.minus(chord.start());
      double squared = along.dot(along);
      double middle = along.dot(toCentre) / squared;
      double half =
          Math.sqrt(middle * middle - (toCentre.dot(toCentre) - radius * radius) / squared);
      if (!(half > 0) || middle + half <= 0 || middle - half >= 1) {
        kept.add(chord);
        continue;
      }
      if (middle - half > 0) {
        kept.add(chord.part(0, middle - half));
      }
      if (middle + half < 1) {
        kept.add(chord.part(middle + half, 1));
      }
    }
    return kept;
  }
}
