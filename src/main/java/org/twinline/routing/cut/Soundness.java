package org.twinline.routing.cut;

import java.util.List;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Chord;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Vector3;

/**
 * Tells which limits follow from the separation rule.
 *
 * <p>A limit says that at most one route passes between two exposed points closer than the
 * separation. That is so if some exposed curve joins them within the circle that has them as a
 * diameter, with no terminal between it and the straight line: two routes would have to cross it
 * too close together. Overlapping zones can leave no such curve, and then routes may rightly pass
 * side by side.
 */
final class Soundness {
  private final Ground ground;
  private final Separation rule;
  private final List<Vector3> origins;
  private final double offCentre;
  private final boolean zonesApart;

  Soundness(Problem problem, Seams seams) {
    ground = problem.surface().ground();
    rule = problem.rule();
    origins = seams.origins().stream().distinct().map(ground::position).toList();
    List<Vector3> centres = rule.zoneCentres();
    offCentre =
        origins.stream()
            .mapToDouble(
                o ->
                    problem.terminals().distinct().stream()
                        .map(ground::position)
                        .mapToDouble(o::distanceTo)
                        .min()
                        .orElseThrow())
            .max()
            .orElseThrow();
    zonesApart = centres.stream().allMatch(centre -> isAlone(centre, centres));
  }

  /** Tells whether a limit is sound for all exposed points within {@code spread} of two points. */
  boolean holds(GridPoint from, GridPoint to, double spread) {
    Chord chord = new Chord(from, to, ground.position(from), ground.position(to));
    for (Vector3 origin : origins) {
      if (chord.distanceTo(origin) <= spread + offCentre) {
        return false;
      }
    }
    if (zonesApart) {
      // The curve follows the straight line, and the rim of any zone that it cuts.
      return true;
    }
    Vector3 middle = chord.positionAt(0.5);
    List<Vector3> near =
        rule.zoneCentres().stream()
            .filter(
                c -> c.distanceTo(middle) <= rule.zoneRadius() + chord.length() / 2 + 2 * spread)
            .toList();
    return near.stream()
            .allMatch(c -> chord.distanceTo(c) > rule.zoneRadius() + spread || isAlone(c, near))
        || (spread == 0 && onOneSide(chord, near));
  }

  private boolean isAlone(Vector3 centre, List<Vector3> among) {
    return among.stream()
        .allMatch(
            other -> other.equals(centre) || other.distanceTo(centre) > 2 * rule.zoneRadius());
  }

  /** If all zones are centred on one side, the half circle on the other side is exposed. */
  private boolean onOneSide(Chord chord, List<Vector3> centres) {
    Vector3 along = chord.end().minus(chord.start());
    Vector3 up = ground.isFlat() ? new Vector3(0, 0, 1) : chord.start();
    Vector3 across = along.cross(up);
    return centres.stream()
            .mapToDouble(centre -> Math.signum(centre.minus(chord.start()).dot(across)))
            .distinct()
            .count()
        == 1;
  }
}
