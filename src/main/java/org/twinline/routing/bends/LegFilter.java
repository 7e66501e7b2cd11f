package org.twinline.routing.bends;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.twinline.routing.problem.Buffers;
import org.twinline.routing.problem.Buffers.Cover;
import org.twinline.routing.problem.FreeSpace;
import org.twinline.routing.problem.Loops;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.RouteCrossings;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Vector3;

/**
 * Decides whether a leg keeps clear of the other routes and of existing lines. Even inside the
 * zones it may not cross a shaped route, since undoing a crossing would add bends.
 */
final class LegFilter {
  private record Leg(GridPoint from, GridPoint to) {}

  private final FreeSpace clearOfShaped;
  private final FreeSpace clearOfUnshaped;
  private final List<Polyline> shaped;
  private final List<GridPoint> terminals;

  private final List<Leg> legs = new ArrayList<>();

  /**
   * Routes that are {@code unshaped} will yet move. They may be crossed inside the zones, and only
   * a share of the separation is kept from them.
   */
  LegFilter(
      Problem problem,
      Buffers existing,
      List<Polyline> shaped,
      List<Polyline> unshaped,
      double share) {
    this.shaped = List.copyOf(shaped);
    clearOfShaped = new FreeSpace(problem, existing, shaped);
    clearOfUnshaped =
        new FreeSpace(
            problem.withRule(share * problem.separation(), problem.terminalRadius()),
            Buffers.NONE,
            unshaped);
    terminals = problem.terminals().distinct();
    for (Polyline line : shaped) {
      for (int i = 1; i < line.size(); i++) {
        legs.add(new Leg(line.get(i - 1), line.get(i)));
      }
    }
  }

  List<Polyline> shaped() {
    return shaped;
  }

  boolean allows(GridPoint from, GridPoint to) {
    for (Leg leg : legs) {
      if (RouteCrossings.cut(from, to, leg.from(), leg.to())) {
        return false;
      }
    }
    return clearOfShaped.allows(from, to) && clearOfUnshaped.allows(from, to);
  }

  boolean allows(Polyline line) {
    return IntStream.range(1, line.size()).allMatch(i -> allows(line.get(i - 1), line.get(i)))
        && !hasCrossing(line);
  }

  /** Tells how the ground within {@code spread} metres of a position lies to all the buffers. */
  Cover cover(Vector3 position, double spread) {
    return clearOfShaped.cover(position, spread).or(clearOfUnshaped.cover(position, spread));
  }

  /** Tells whether a leg touches a shaped route anywhere but at a terminal. */
  boolean touches(GridPoint from, GridPoint to) {
    GridPoint first = terminals.contains(from) ? from.towards(to, 1e-3) : from;
    GridPoint last = terminals.contains(to) ? to.towards(from, 1e-3) : to;
    for (Leg leg : legs) {
      if (RouteCrossings.meet(first, last, leg.from(), leg.to())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Tests a line for what no single leg shows: it may cross itself, or cross another route at their
   * vertices.
   */
  boolean hasCrossing(Polyline line) {
    return Loops.hasLoop(line)
        || shaped.stream()
            .anyMatch(
                other -> RouteCrossings.cross(line, other) || RouteCrossings.cross(other, line));
  }
}
