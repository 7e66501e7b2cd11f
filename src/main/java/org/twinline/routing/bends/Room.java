package org.twinline.routing.bends;

import java.util.ArrayList;
import java.util.List;
import org.twinline.routing.problem.Buffers;
import org.twinline.routing.problem.Crossings;
import org.twinline.routing.problem.Elbowroom;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Where the legs of a route may go. Undoing a crossing would add bends, so inside the zones they
 * may not cross the routes that are shaped.
 */
final class Room {
  private record Span(GridPoint from, GridPoint to) {}

  private final Elbowroom elbowroom;
  private final Elbowroom forNow;
  private final List<Polyline> shaped;
  private final List<GridPoint> terminals;

  private final List<Span> legs = new ArrayList<>();

  /**
   * Routes that are {@code unshaped} will yet move. They count only outside the zones, and for a
   * share of the separation.
   */
  Room(
      Problem problem,
      Buffers existing,
      List<Polyline> shaped,
      List<Polyline> unshaped,
      double share) {
    this.shaped = List.copyOf(shaped);
    elbowroom = new Elbowroom(problem, existing, shaped);
    forNow =
        new Elbowroom(
            problem.withRule(share * problem.separation(), problem.terminalRadius()),
            Buffers.NONE,
            unshaped);
    terminals = problem.terminals().distinct();
    for (Polyline line : shaped) {
      for (int i = 1; i < line.size(); i++) {
        legs.add(new Span(line.get(i - 1), line.get(i)));
      }
    }
  }

  boolean allows(GridPoint from, GridPoint to) {
    for (Span leg : legs) {
      if (Crossings.cut(from, to, leg.from(), leg.to())) {
        return false;
      }
    }
    return elbowroom.allows(from, to) && forNow.allows(from, to);
  }

  /** As {@link #allows}, but a leg may not even touch another route, except at a terminal. */
  boolean allowsUntouched(GridPoint from, GridPoint to) {
    GridPoint first = terminals.contains(from) ? from.towards(to, 1e-3) : from;
    GridPoint last = terminals.contains(to) ? to.towards(from, 1e-3) : to;
    return allows(from, to)
        && legs.stream().noneMatch(leg -> Crossings.meet(first, last, leg.from(), leg.to()));
  }

  boolean isCrossedBy(Polyline line) {
    return shaped.stream()
        .anyMatch(other -> Crossings.cross(line, other) || Crossings.cross(other, line));
  }
}
