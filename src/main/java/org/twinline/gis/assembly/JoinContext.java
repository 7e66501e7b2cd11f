package org.twinline.gis.assembly;

import java.util.Optional;
import java.util.function.Function;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.report.Figures;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Vector3;

/**
 * What every step of joining pieces into routes needs.
 *
 * @param gap the widest gap or overshoot, in metres, across which two pieces join
 * @param metre one metre, or less for tiny lines, as on a raster that has no CRS and so no real
 *     unit
 * @param places writes a point as the user knows it
 */
record JoinContext(
    Ground ground, double gap, double metre, Function<GridPoint, String> places, Monitor monitor) {
  private static final double USUAL_GAP_METRES = 5;

  /** Lengths are measured on maps whose scale is a little off. */
  private static final double SCALE_ERROR = 1.01;

  /** Coordinates that were rounded for a file are right to this many metres. */
  private static final double ROUNDING = 0.005;

  /** The gap is the {@code tolerance} input, in metres. */
  static JoinContext of(GivenLines given, Optional<Double> tolerance, Monitor monitor) {
    double extent = given.extent();
    if (tolerance.filter(metres -> !(metres >= 0 && metres <= extent / 20)).isPresent()) {
      throw new InvalidInputException(
          "tolerance must be from 0 to a twentieth of the size of the lines, which is "
              + Figures.length(extent / 20)
              + ".");
    }
    double metre = Math.min(SCALE_ERROR, extent / 100);
    double gap = SCALE_ERROR * tolerance.orElse(Math.min(USUAL_GAP_METRES, extent / 100));
    return new JoinContext(
        given.ground(), Math.max(gap, ROUNDING * metre), metre, given::placeName, monitor);
  }

  /** Returns the metres within which two points are the same but for rounding. */
  double rounding() {
    return ROUNDING * metre;
  }

  /** Returns the tolerance as a message gives it. */
  String tolerance() {
    return Figures.length(gap / SCALE_ERROR);
  }

  /** Returns the angle at {@code corner} between the directions to two points, from 0 to 180. */
  double degrees(GridPoint one, GridPoint corner, GridPoint other) {
    Vector3 at = ground.position(corner);
    Vector3 first = ground.position(one).minus(at);
    Vector3 second = ground.position(other).minus(at);
    return Math.toDegrees(StrictMath.atan2(first.cross(second).length(), first.dot(second)));
  }

  /** Returns a sentence with a point written in place of its {@code %s}. */
  String say(String sentence, GridPoint at) {
    return sentence.replaceFirst("%s", places.apply(at));
  }

  InvalidInputException refusal(String sentence, GridPoint at) {
    return new InvalidInputException(say(sentence, at));
  }
}
