package org.twinline.routing.cut;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;

/**
 * Tells whether any routes at all keep a separation, whatever they cost. That takes limits but no
 * flow, so it reaches further than a proof of the optimum does.
 */
public final class Feasibility {
  private static final int CELLS_PER_PROOF_CELL = 4;
  private static final int BYTES_PER_CELL = 200;

  /** Null if the terminals are cut off. */
  private final @Nullable Faces faces;

  /** Those of the last routes found, which are a good start for a similar separation. */
  private int[] heights;

  private Feasibility(Problem problem, Region region, Monitor monitor) {
    monitor.reserve((long) region.size() * BYTES_PER_CELL);
    faces = Faces.of(problem, region, monitor).orElse(null);
    heights = faces == null ? new int[0] : Paths.shortest(problem, faces, monitor).heights();
  }

  /** Prepares all the cells that routes can reach, unless they are too many. */
  public static Optional<Feasibility> of(
      Problem problem, Survey survey, int proofCells, Monitor monitor) {
    int mostCells =
        (int) Math.min(Integer.MAX_VALUE / 16, (long) proofCells * CELLS_PER_PROOF_CELL);
    return Pruning.within(Float.MAX_VALUE, problem, survey, mostCells, monitor)
        .map(region -> new Feasibility(problem, region, monitor));
  }

  /** Tests a problem that differs from the prepared one at most in separation and radius. */
  public Outcome test(Problem problem, Monitor monitor) {
    if (faces == null) {
      return new Outcome.CutOff();
    }
    Network network = new Network(new int[heights.length], heights);
    Outcome outcome = new Cut(problem, faces, network, monitor).settle(limit -> 0);
    if (outcome instanceof Outcome.Found) {
      heights = new int[heights.length];
      Arrays.setAll(heights, network::height);
    }
    return outcome;
  }
}
