package org.twinline.routing.proof;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;

/**
 * Straight lines from a terminal to the edge of the surface. Any loop round the terminal has to
 * cross each of them, so the cost of reaching a ray bounds the cost of such a loop.
 */
final class TerminalRays {
  /**
   * The directions that are tried, in radians from the direction that points away from the opposite
   * terminals. The first usually gives the best bound.
   */
  static final List<Double> TURNS = List.of(0.0, 1.6, -1.6);

  private final Problem problem;
  private final CostSurface surface;

  private final boolean fromStarts;
  private final boolean fromEnds;

  /**
   * Makes rays from the starts, the ends or both, whichever a coil could separate from each other.
   */
  TerminalRays(Problem problem, boolean fromStarts, boolean fromEnds) {
    this.fromStarts = fromStarts;
    this.fromEnds = fromEnds;
    this.problem = problem;
    surface = problem.surface();
  }

  /** Returns the cells along one ray from each terminal. */
  List<BitSet> turnedBy(double turn) {
    List<GridPoint> starts = problem.terminals().starts();
    List<GridPoint> ends = problem.terminals().ends();
    return Stream.concat(
            starts.stream()
                .filter(start -> fromStarts)
                .distinct()
                .map(start -> ray(start, ends.get(0), turn)),
            ends.stream()
                .filter(end -> fromEnds)
                .distinct()
                .map(end -> ray(end, starts.get(0), turn)))
        .toList();
  }

  private BitSet ray(GridPoint terminal, GridPoint opposite, double turn) {
    GridPoint origin = surface.centre(surface.openCellAt(terminal));
    double bearing = turn + StrictMath.atan2(origin.y() - opposite.y(), origin.x() - opposite.x());
    double dx = StrictMath.cos(bearing) / 4;
    double dy = StrictMath.sin(bearing) / 4;
    BitSet cells = new BitSet();
    for (GridPoint at = origin;
        at.x() >= 0 && at.y() >= 0 && at.x() < surface.width() && at.y() < surface.height();
        at = at.plus(dx, dy)) {
      // Whatever edge crosses the ray here has an end among the four nearest centres.
      int corner = surface.cell((int) Math.floor(at.x() - 0.5), (int) Math.floor(at.y() - 0.5));
      cells.set(corner, corner + 2);
      cells.set(corner + surface.offset(2), corner + surface.offset(2) + 2);
    }
    return cells;
  }
}
