package org.twinline.routing.cut;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Polyline;

/**
 * Good routes, quickly: the optimum on a thin web made of the cheapest route through each block of
 * cells. The web keeps the narrow cheap ways that larger cells would blur, and has few faces to
 * cut.
 */
public final class Skeleton {
  private static final int LEAST_BLOCK = 16;

  /** The web has about this many cells for each cell along the side of a block. */
  private static final double CELLS_PER_SIDE = 2;

  private final CostSurface surface;
  private final CostTree fromStarts;
  private final CostTree fromEnds;

  private Skeleton(CostSurface surface, CostTree fromStarts, CostTree fromEnds) {
    this.surface = surface;
    this.fromStarts = fromStarts;
    this.fromEnds = fromEnds;
  }

  /**
   * Returns the web for routes under a ceiling, of about {@code mostCells} at most; or nothing if
   * all the cells that they can use are fewer than {@code fewest}.
   */
  public static Optional<BitSet> web(
      double ceiling,
      Problem problem,
      Survey survey,
      CostTree fromEnds,
      int fewest,
      int mostCells,
      Monitor monitor) {
    Pruning pruning = new Pruning(ceiling, problem, survey, fromEnds, Integer.MAX_VALUE - 1);
    CostTree fromStarts = pruning.grow(problem, monitor);
    int cells = pruning.cells().cardinality();
    int block = (int) Math.max(LEAST_BLOCK, CELLS_PER_SIDE * cells / mostCells);
    return cells < fewest
        ? Optional.empty()
        : Optional.of(
            new Skeleton(problem.surface(), fromStarts, fromEnds).through(pruning.cells(), block));
  }

  /**
   * Returns the cheapest routes on a web and along known routes, unless those are too many cells.
   */
  public static Optional<Draft> solve(
      BitSet web,
      List<Polyline> known,
      Problem problem,
      double ceiling,
      int mostCells,
      Monitor monitor) {
    BitSet cells = Band.around(problem, known, 0);
    cells.or(web);
    return cells.cardinality() > mostCells
        ? Optional.empty()
        : Cut.cheapestIn(new Region(cells), problem, ceiling, Draft.NONE, monitor);
  }

  private BitSet through(BitSet cells, int block) {
    int across = surface.width() / block + 1;
    int[] best = new int[across * (surface.height() / block + 1)];
    double[] costs = new double[best.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      int index = surface.row(cell) / block * across + surface.col(cell) / block;
      double cost = fromStarts.atLeast(cell) + fromEnds.atLeast(cell);
      if (cost < costs[index] && fromStarts.reaches(cell) && fromEnds.reaches(cell)) {
        costs[index] = cost;
        best[index] = cell;
      }
    }
    BitSet inward = new BitSet();
    BitSet onward = new BitSet();
    for (int index = 0; index < best.length; index++) {
      if (Double.isFinite(costs[index])) {
        fromStarts.mark(best[index], inward);
        fromEnds.mark(best[index], onward);
      }
    }
    inward.or(onward);
    return inward;
  }
}
