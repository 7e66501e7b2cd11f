package org.twinline.routing.cut;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.Polyline;

/**
 * Tells whether any routes at all keep a separation, whatever they cost. That takes limits but no
 * flow, so it reaches further than a proof of the optimum does.
 */
public final class Feasibility {
  private static final int CELLS_PER_PROOF_CELL = 3;
  private static final int BYTES_PER_CELL = 200;
  private static final int MOST_TRIALS = 12;
  private static final double NEAR = 0.85;

  /** Null if the terminals are cut off. */
  private final @Nullable Faces faces;

  private final int[] shortest;

  /** The heights of the last routes found, which are a good start for a similar separation. */
  private int[] heights;

  private Feasibility(Problem problem, Region region, Monitor monitor) {
    monitor.reserve((long) region.size() * BYTES_PER_CELL);
    faces = Faces.of(problem, region, monitor).orElse(null);
    shortest = faces == null ? new int[0] : Paths.shortest(problem, faces, monitor).heights();
    heights = shortest;
  }

  /** Prepares all the cells that routes can reach, unless they are too many. */
  public static Optional<Feasibility> of(
      Problem problem, Survey survey, CostTree fromEnds, int proofCells, Monitor monitor) {
    return Pruning.within(
            Float.MAX_VALUE, problem, survey, fromEnds, mostCells(proofCells), monitor)
        .map(region -> new Feasibility(problem, region, monitor));
  }

  /**
   * Looks for routes among nearly as many of the cheapest cells as fit. Finding none proves
   * nothing.
   */
  public static Optional<List<Polyline>> inPart(
      Problem problem, Survey survey, CostTree fromEnds, int proofCells, Monitor monitor) {
    double fits = Math.max(survey.lowerBound(), problem.surface().leastStepCost());
    double fails = Double.POSITIVE_INFINITY;
    Optional<Region> largest = Optional.empty();
    for (int trial = 0; trial < MOST_TRIALS && fits < NEAR * fails; trial++) {
      double ceiling = Math.min(4 * fits, (fits + fails) / 2);
      Optional<Region> region =
          Pruning.within(ceiling, problem, survey, fromEnds, mostCells(proofCells), monitor);
      if (region.isPresent()) {
        largest = region;
        fits = ceiling;
      } else {
        fails = ceiling;
      }
    }
    return largest.map(
        region ->
            new Feasibility(problem, region, monitor).test(problem, monitor)
                    instanceof Outcome.Found found
                ? found.routes()
                : null);
  }

  private static int mostCells(int proofCells) {
    return (int) Math.min(Integer.MAX_VALUE / 16, (long) proofCells * CELLS_PER_PROOF_CELL);
  }

  /** Tests a problem that differs from the prepared one at most in separation and radius. */
  public Outcome test(Problem problem, Monitor monitor) {
    heights = shortest;
    return retest(problem, monitor);
  }

  /**
   * As {@link #test}, but starting from the last routes found, which may find what it would not.
   */
  public Outcome retest(Problem problem, Monitor monitor) {
    if (faces == null) {
      return new Outcome.CutOff();
    }
    Network network = new Network(new int[heights.length], heights);
    Outcome outcome = new Cut(problem, faces, network, monitor).settle(Draft.NONE);
    if (outcome instanceof Outcome.Found) {
      heights = new int[heights.length];
      Arrays.setAll(heights, network::height);
    }
    return outcome;
  }
}
