package org.twinline.routing.problem;

import java.util.List;
import org.twinline.surface.Chord;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Where one route may go while the others stand still, with a margin for rounding. */
public final class Elbowroom {
  private final Separation rule;
  private final Buffers existing;
  private final List<Exposure> others;

  /** {@code existing} has a margin too. */
  public Elbowroom(Problem problem, Buffers existing, List<Polyline> others) {
    this.existing = existing;
    rule = problem.rule().withMargin();
    this.others = others.stream().map(line -> rule.exposure(line.cornersOnly())).toList();
  }

  public boolean allows(GridPoint from, GridPoint to) {
    List<Chord> exposed = others.isEmpty() ? List.of() : rule.exposed(from, to);
    for (Exposure other : others) {
      if (other.comesWithin(exposed, rule.gap())) {
        return false;
      }
    }
    return existing.clears(from, to);
  }
}
