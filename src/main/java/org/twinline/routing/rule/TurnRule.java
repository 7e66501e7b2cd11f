package org.twinline.routing.rule;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.routing.BendRules;
import org.twinline.routing.line.Legs;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Bends;
import org.twinline.surface.GridPoint;

/** No bend is sharper than some degrees. */
record TurnRule(double degrees) implements RouteRule {
  /** However short the legs, no more than this many degrees are put down to their uncertainty. */
  private static final double MOST_DOUBT = 3;

  @Override
  public Fault fault() {
    return Fault.SHARP_BEND;
  }

  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    return survey.atPoints(
        route ->
            degrees < BendRules.NONE.maxTurn()
                ? tooSharp(survey.legs(route), tolerance)
                : Stream.empty());
  }

  private Stream<GridPoint> tooSharp(Legs line, Tolerance tolerance) {
    List<Stretch> legs = line.legs();
    return IntStream.range(0, line.bends())
        .filter(i -> line.turns().get(i) > degrees + doubt(legs.get(i), legs.get(i + 1), tolerance))
        .mapToObj(i -> legs.get(i).line().last());
  }

  /** Returns the degrees by which the bend between two legs changes if their ends have moved. */
  private double doubt(Stretch before, Stretch after, Tolerance tolerance) {
    double swing = 2 * tolerance.metres() * (1 / before.metres() + 1 / after.metres());
    return tolerance.equals(Tolerance.NONE)
        ? degrees * Separation.TOLERANCE
        : Math.min(MOST_DOUBT, Bends.LEAST_DEGREES + Math.toDegrees(swing));
  }
}
