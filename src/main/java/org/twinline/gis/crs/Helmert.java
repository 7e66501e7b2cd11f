package org.twinline.gis.crs;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.datum.DefaultGeodeticDatum;

/**
 * A shift between two datums, as in TOWGS84.
 *
 * @param terms three translations in metres, three rotations of the position vector in arc-seconds,
 *     and the change of scale in parts per million
 */
record Helmert(List<Double> terms) {
  static final Helmert NONE = of(List.of());

  private static final int TERMS = 7;

  /** Takes missing terms as zero. */
  static Helmert of(List<Double> terms) {
    return new Helmert(
        IntStream.range(0, TERMS).mapToObj(i -> i < terms.size() ? terms.get(i) : 0.0).toList());
  }

  static Optional<Helmert> declaredBy(GeodeticDatum datum) {
    return Optional.of(datum)
        .filter(DefaultGeodeticDatum.class::isInstance)
        .map(own -> ((DefaultGeodeticDatum) own).getBursaWolfParameters(DefaultGeodeticDatum.WGS84))
        .map(to -> new Helmert(List.of(to.dx, to.dy, to.dz, to.ex, to.ey, to.ez, to.ppm)));
  }

  /** The angles are so small that shifts add up term by term. */
  Helmert plus(int sign, Helmert other) {
    return new Helmert(
        IntStream.range(0, TERMS).mapToObj(i -> terms.get(i) + sign * other.terms.get(i)).toList());
  }

  /** Returns the length of the translation. */
  double metres() {
    return Math.hypot(Math.hypot(terms.get(0), terms.get(1)), terms.get(2));
  }

  boolean isCloseTo(Helmert other) {
    return plus(-1, other).terms.stream().allMatch(difference -> Math.abs(difference) < 0.002);
  }

  /** Returns the same shift for rotations and a scale that act about a point in space. */
  Helmert about(double x, double y, double z) {
    double second = Math.toRadians(1.0 / 3600);
    double rx = terms.get(3) * second;
    double ry = terms.get(4) * second;
    double rz = terms.get(5) * second;
    double scale = terms.get(6) * 1e-6;
    return plus(
        -1,
        of(
            List.of(
                scale * x - rz * y + ry * z,
                rz * x + scale * y - rx * z,
                rx * y - ry * x + scale * z)));
  }
}
