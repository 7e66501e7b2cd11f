package org.twinline.routing.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.Monitor;
import org.twinline.routing.ExistingLine;
import org.twinline.surface.Chord;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Vector3;

/**
 * The ground that is too near some lines, each of which has a separation of its own. A distance
 * counts only between points that both lie outside the zones.
 */
public final class Buffers {
  public static final Buffers NONE =
      new Buffers(Ground.flat(1, 0, 0, 1), Zones.NONE, List.of(), rule -> rule);

  /**
   * A line is indexed in runs of at least this many segments, and at least as long as its buffer is
   * wide.
   */
  private static final int RUN = 32;

  /** Stretches are found to this share of a separation. */
  private static final double PRECISION = 1e-6;

  /** How a patch of ground lies to the buffers. */
  public enum Cover {
    CLEAR,
    FRINGE,
    INSIDE;

    /** Returns how the patch lies to two sets of buffers together. */
    public Cover or(Cover other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  /** A line, and its point that is nearest to something. */
  public record Contact(ExistingLine line, GridPoint point, double distance) {}

  private record Run(ExistingLine line, Exposure exposure, double gap) {}

  private final Ground ground;
  private final Separation finest;
  private final STRtree index = new STRtree();

  /**
   * The axis of space that points most nearly up. Distances only shrink without it, so it is left
   * out of the index.
   */
  private final int up;

  /** {@code adjust} is applied to the rule of each line. */
  public Buffers(
      Ground ground, Zones zones, List<ExistingLine> lines, UnaryOperator<Separation> adjust) {
    this.ground = ground;
    DoubleFunction<Separation> rules = metres -> adjust.apply(Separation.of(ground, zones, metres));
    finest = rules.apply(lines.stream().mapToDouble(ExistingLine::separation).min().orElse(1));
    Vector3 at =
        ground.isFlat() || lines.isEmpty()
            ? new Vector3(0, 0, 1)
            : ground.position(lines.get(0).line().first());
    up =
        Math.abs(at.z()) >= Math.max(Math.abs(at.x()), Math.abs(at.y()))
            ? 2
            : Math.abs(at.y()) >= Math.abs(at.x()) ? 1 : 0;
    for (ExistingLine line : lines) {
      Separation rule = rules.apply(line.separation());
      for (Polyline part : runs(ground, line)) {
        Exposure run = rule.exposure(part);
        Envelope box = new Envelope();
        run.chords().forEach(chord -> box.expandToInclude(box(chord)));
        box.expandBy(rule.gap());
        index.insert(box, new Run(line, run, rule.gap()));
      }
    }
    index.build();
  }

  private static List<Polyline> runs(Ground ground, ExistingLine line) {
    List<GridPoint> points = line.line().points();
    List<Polyline> runs = new ArrayList<>();
    for (int from = 0, to = 0; from + 1 < points.size(); from = to) {
      do {
        to = Math.min(points.size() - 1, to + RUN);
      } while (to + 1 < points.size()
          && ground.distance(points.get(from), points.get(to)) < 2 * line.separation());
      runs.add(new Polyline(points.subList(from, to + 1)));
    }
    return runs;
  }

  /** Returns the buffers of a problem's existing lines. */
  public static Buffers of(Problem problem, UnaryOperator<Separation> adjust) {
    return new Buffers(problem.surface().ground(), problem.zones(), problem.existing(), adjust);
  }

  /** Tells whether a segment keeps out of every buffer. */
  public boolean clears(GridPoint from, GridPoint to) {
    return index.isEmpty()
        || finest.exposed(from, to).stream()
            .noneMatch(chord -> near(box(chord)).stream().anyMatch(run -> reaches(run, chord)));
  }

  /** Returns where the lines lie whose buffers a segment enters. */
  public List<Contact> contacts(GridPoint from, GridPoint to) {
    List<Contact> contacts = new ArrayList<>();
    for (Chord chord : finest.exposed(from, to)) {
      for (Run run : near(box(chord))) {
        int nearest = run.exposure.nearest(chord, run.gap);
        if (nearest >= 0) {
          Chord other = run.exposure.chords().get(nearest);
          contacts.add(
              new Contact(
                  run.line, other.pointAt(other.nearestTo(chord)), other.distanceTo(chord)));
        }
      }
    }
    return contacts;
  }

  /** Returns, in order, the pieces of a line that lie in a buffer other than its own. */
  public List<Chord> entered(Polyline line, Monitor monitor) {
    return entered(line, other -> !isOwn(other, line), monitor);
  }

  /** The same for the buffers of only some lines. */
  public List<Chord> entered(Polyline line, Predicate<ExistingLine> counts, Monitor monitor) {
    List<Chord> pieces = new ArrayList<>();
    Separation rule = finest.along(line);
    for (int i = 1; i < line.size(); i++) {
      monitor.checkpoint();
      for (Chord chord : rule.exposed(line.get(i - 1), line.get(i))) {
        addEntered(
            chord, near(box(chord)).stream().filter(run -> counts.test(run.line)).toList(), pieces);
      }
    }
    return pieces;
  }

  @SuppressWarnings("ReferenceEquality") // Two routes may be one and the same course.
  private static boolean isOwn(ExistingLine other, Polyline line) {
    return other.line() == line;
  }

  private void addEntered(Chord chord, List<Run> runs, List<Chord> into) {
    Chord middle =
        new Chord(chord.from(), chord.from(), chord.positionAt(0.5), chord.positionAt(0.5));
    if (runs.stream()
        .anyMatch(run -> run.exposure.comesWithin(List.of(middle), run.gap - chord.length() / 2))) {
      into.add(chord);
      return;
    }
    List<Run> reaching = runs.stream().filter(run -> reaches(run, chord)).toList();
    if (reaching.isEmpty()) {
      return;
    }
    if (chord.length() < PRECISION * finest.gap()
        || reaching.stream().anyMatch(run -> holds(run, chord, middle))) {
      into.add(chord);
      return;
    }
    addEntered(chord.part(0, 0.5), reaching, into);
    addEntered(chord.part(0.5, 1), reaching, into);
  }

  /** The buffer of one chord is convex, so it holds whatever has both ends in it. */
  private static boolean holds(Run run, Chord chord, Chord middle) {
    int nearest = run.exposure.nearest(middle, run.gap);
    return nearest >= 0
        && Stream.of(chord.start(), chord.end())
            .allMatch(end -> run.exposure.chords().get(nearest).distanceTo(end) < run.gap);
  }

  /**
   * Tells whether the ground within {@code spread} metres of a position is wholly outside the
   * buffers, wholly inside one, or perhaps on an edge.
   */
  Cover cover(Vector3 position, double spread) {
    double outside = finest.outsideZones(position);
    Envelope box = new Envelope(flat(position));
    box.expandBy(spread);
    Cover cover = Cover.CLEAR;
    for (Run run : outside < -spread ? List.<Run>of() : near(box)) {
      double distance = run.exposure.distanceTo(position, run.gap + spread);
      if (outside > spread && distance < run.gap - spread) {
        return Cover.INSIDE;
      }
      cover = distance < run.gap + spread ? Cover.FRINGE : cover;
    }
    return cover;
  }

  /** Returns the parts of the buffers that reach within {@code spread} metres of a position. */
  public BufferPatch patch(Vector3 position, double spread) {
    Envelope box = new Envelope(flat(position));
    box.expandBy(spread);
    List<BufferPatch.Stadium> all = new ArrayList<>();
    for (Run run : near(box)) {
      if (run.exposure.distanceTo(position, run.gap + spread) < run.gap + spread) {
        run.exposure.chords().forEach(chord -> all.add(new BufferPatch.Stadium(chord, run.gap)));
      }
    }
    return new BufferPatch(ground, finest, all, false, false).narrowed(position, spread);
  }

  private static boolean reaches(Run run, Chord chord) {
    return run.exposure.comesWithin(List.of(chord), run.gap);
  }

  private List<Run> near(Envelope box) {
    List<Run> runs = new ArrayList<>();
    index.query(box, run -> runs.add((Run) run));
    return runs;
  }

  private Envelope box(Chord chord) {
    return new Envelope(flat(chord.start()), flat(chord.end()));
  }

  private Coordinate flat(Vector3 position) {
    return new Coordinate(
        up == 0 ? position.z() : position.x(), up == 1 ? position.z() : position.y());
  }
}
