package org.twinline.routing.cut;

import java.util.List;
import java.util.stream.IntStream;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;

/**
 * The jumps in height that make contours begin and end. A seam runs from the centre of each
 * terminal's cell along its row to the right. Crossing it downwards adds one for a start and takes
 * one away for an end, so a walk round a terminal climbs by the number of routes that leave it.
 * Routes cross seams freely.
 */
final class Seams {
  private final int[] cells;
  private final int[] charges;
  private final GridPoint[] origins;

  Seams(Problem problem) {
    CostSurface surface = problem.surface();
    cells =
        IntStream.concat(IntStream.of(problem.startCells()), IntStream.of(problem.endCells()))
            .toArray();
    charges = IntStream.range(0, cells.length).map(i -> i < problem.routes() ? 1 : -1).toArray();
    origins = IntStream.of(cells).mapToObj(surface::centre).toArray(GridPoint[]::new);
  }

  /** Returns the centres of the terminals' cells. */
  List<GridPoint> origins() {
    return List.of(origins);
  }

  /** Returns the number of routes that start in a cell, less the number that end there. */
  int charge(int cell) {
    int sum = 0;
    for (int i = 0; i < cells.length; i++) {
      sum += cells[i] == cell ? charges[i] : 0;
    }
    return sum;
  }

  /** Returns the jump downwards across the edge from a cell to the next in its row. */
  int rightOf(int cell, int col) {
    int sum = 0;
    for (int i = 0; i < cells.length; i++) {
      sum += cells[i] <= cell && cell - cells[i] <= col ? charges[i] : 0;
    }
    return sum;
  }

  /** Returns the jumps along a segment. A point on a seam counts as just below it. */
  int crossed(GridPoint from, GridPoint to) {
    if (from.y() > to.y()) {
      return -crossed(to, from);
    }
    int sum = 0;
    for (int i = 0; i < origins.length; i++) {
      GridPoint origin = origins[i];
      if (from.y() < origin.y()
          && origin.y() <= to.y()
          && (from.x() - origin.x()) * (to.y() - from.y())
                  + (to.x() - from.x()) * (origin.y() - from.y())
              > 0) {
        sum += charges[i];
      }
    }
    return sum;
  }
}
