package org.twinline.surface;

import java.util.ArrayList;
import java.util.List;

/**
 * Places a grid on the ground.
 *
 * <p>Every grid point has a position in space. The straight <em>chord</em> between two positions
 * rises with their distance over the ground, so distance rules become plain Euclidean geometry that
 * holds in any projection.
 */
public final class Ground {
  private static final int MOST_HALVINGS = 12;

  private interface Placement {
    Vector3 position(double x, double y);
  }

  private final Placement placement;
  private final double radius;

  private Ground(Placement placement, double radius) {
    this.placement = placement;
    this.radius = radius;
  }

  /** A plane, on which a step of one column and a step of one row move by the given offsets. */
  public static Ground flat(double colX, double colY, double rowX, double rowY) {
    return new Ground(
        (x, y) -> new Vector3(x * colX + y * rowX, x * colY + y * rowY, 0),
        Double.POSITIVE_INFINITY);
  }

  /** A raster of the given size on an ellipsoid with the given semi-axes in metres. */
  public static Ground curved(
      int width, int height, Georeference georeference, double semiMajor, double semiMinor) {
    EarthLattice lattice = EarthLattice.sample(width, height, georeference, semiMajor, semiMinor);
    return new Ground(lattice::position, (2 * semiMajor + semiMinor) / 3);
  }

  /** The same ground under a grid that starts at (x, y) and has cells {@code scale} times wider. */
  Ground regridded(double x, double y, double scale) {
    return new Ground((u, v) -> placement.position(x + u * scale, y + v * scale), radius);
  }

  public boolean isFlat() {
    return Double.isInfinite(radius);
  }

  public Vector3 position(double x, double y) {
    return placement.position(x, y);
  }

  public Vector3 position(GridPoint point) {
    return placement.position(point.x(), point.y());
  }

  /** Returns the chord that spans a ground distance. */
  public double chord(double metres) {
    return isFlat() ? metres : 2 * radius * StrictMath.sin(Math.min(metres / radius, Math.PI) / 2);
  }

  /** Returns the ground distance that a chord spans. */
  public double metres(double chord) {
    return isFlat() ? chord : 2 * radius * StrictMath.asin(Math.min(1, chord / (2 * radius)));
  }

  /** Returns the shortest distance over the ground, in metres. */
  public double distance(GridPoint a, GridPoint b) {
    return metres(position(a).distanceTo(position(b)));
  }

  /** Returns the ground length of a segment that is straight on the grid. */
  public double length(GridPoint from, GridPoint to) {
    double pieces = Math.ceil(from.cellsTo(to) / 8);
    double metres = 0;
    for (int i = 0; i < pieces; i++) {
      metres += distance(from.towards(to, i / pieces), from.towards(to, (i + 1) / pieces));
    }
    return metres;
  }

  /** Returns the ground length of the step (dx, dy) at the scale that holds at a point. */
  public double stepLength(GridPoint at, double dx, double dy) {
    double h = 0.125;
    return distance(at.plus(-h * dx, -h * dy), at.plus(h * dx, h * dy)) / (2 * h);
  }

  /** Returns the scale that holds at a point. */
  public Metric metric(GridPoint at) {
    double h = 0.125;
    Vector3 across = position(at.x() + h, at.y()).minus(position(at.x() - h, at.y()));
    Vector3 down = position(at.x(), at.y() + h).minus(position(at.x(), at.y() - h));
    double square = 4 * h * h;
    return new Metric(
        across.dot(across) / square, across.dot(down) / square, down.dot(down) / square);
  }

  /**
   * Returns the degrees by which a line changes direction on the ground at a vertex; positive to
   * the right.
   */
  public double turn(GridPoint from, GridPoint at, GridPoint to) {
    Metric metric = metric(at);
    double inX = at.x() - from.x();
    double inY = at.y() - from.y();
    double outX = to.x() - at.x();
    double outY = to.y() - at.y();
    return Math.toDegrees(
        StrictMath.atan2(
            metric.area() * (inX * outY - inY * outX), metric.dot(inX, inY, outX, outY)));
  }

  /** Returns the ground length of the shorter side of a cell at a point. */
  public double shortestSide(GridPoint at) {
    return Math.min(stepLength(at, 1, 0), stepLength(at, 0, 1));
  }

  /** Returns the ground length of the longer diagonal of a cell at a point. */
  public double longestDiagonal(GridPoint at) {
    return Math.max(stepLength(at, 1, 1), stepLength(at, 1, -1));
  }

  /**
   * Follows a segment with chords so closely that a distance of about {@code reach} metres, taken
   * from the chords, is wrong by at most {@code tolerance} metres.
   */
  public List<Chord> chords(GridPoint from, GridPoint to, double reach, double tolerance) {
    List<Chord> chords = new ArrayList<>(1);
    Chord whole = new Chord(from, to, position(from), position(to));
    if (isFlat()) {
      chords.add(whole);
    } else {
      // Sinking below the surface barely changes a distance along it; straying sideways does.
      double sink = Math.min(Math.sqrt(tolerance * reach), tolerance * radius / reach);
      halve(whole, tolerance, sink, MOST_HALVINGS, chords);
    }
    return chords;
  }

  private void halve(Chord chord, double stray, double sink, int halvings, List<Chord> into) {
    GridPoint middle = chord.pointAt(0.5);
    Vector3 actual = position(middle);
    Vector3 error = actual.minus(chord.positionAt(0.5));
    double up = error.dot(actual) / actual.length();
    if (halvings == 0 || (Math.abs(up) <= sink && error.dot(error) - up * up <= stray * stray)) {
      into.add(chord);
      return;
    }
    halve(new Chord(chord.from(), middle, chord.start(), actual), stray, sink, halvings - 1, into);
    halve(new Chord(middle, chord.to(), actual, chord.end()), stray, sink, halvings - 1, into);
  }
}
