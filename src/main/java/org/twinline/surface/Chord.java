package org.twinline.surface;

/** A short piece of line: its ends on the grid, and the straight segment between them in space. */
public record Chord(GridPoint from, GridPoint to, Vector3 start, Vector3 end) {
  public GridPoint pointAt(double fraction) {
    return from.towards(to, fraction);
  }

  public Vector3 positionAt(double fraction) {
    return start.towards(end, fraction);
  }

  public double length() {
    return start.distanceTo(end);
  }

  /** Returns the piece between two fractions of the length. */
  public Chord part(double first, double last) {
    return first == 0 && last == 1
        ? this
        : new Chord(pointAt(first), pointAt(last), positionAt(first), positionAt(last));
  }

  /** Returns the fraction of the length at which this chord is nearest to a position. */
  public double nearestTo(Vector3 position) {
    Vector3 along = end.minus(start);
    double squared = along.dot(along);
    return squared == 0 ? 0 : clamp(position.minus(start).dot(along) / squared);
  }

  /** Returns the fraction of the length at which this chord is nearest to another. */
  public double nearestTo(Chord other) {
    Vector3 u = end.minus(start);
    Vector3 v = other.end.minus(other.start);
    Vector3 w = start.minus(other.start);
    double uu = u.dot(u);
    double uv = u.dot(v);
    double vv = v.dot(v);
    double skew = uu * vv - uv * uv;
    double guess = skew > 1e-14 * uu * vv ? clamp((uv * v.dot(w) - vv * u.dot(w)) / skew) : 0;
    return nearestTo(other.positionAt(other.nearestTo(positionAt(guess))));
  }

  public double distanceTo(Vector3 position) {
    return positionAt(nearestTo(position)).distanceTo(position);
  }

  public double distanceTo(Chord other) {
    return other.distanceTo(positionAt(nearestTo(other)));
  }

  private static double clamp(double fraction) {
    return fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
  }
}
