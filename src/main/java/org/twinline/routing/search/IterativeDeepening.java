package org.twinline.routing.search;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.twinline.Monitor;
import org.twinline.routing.Doubt;
import org.twinline.routing.Source;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.cut.RestrictedProof;
import org.twinline.routing.cut.dual.Region;
import org.twinline.routing.cut.flow.WorkLimit;
import org.twinline.routing.problem.CostScale;

/**
 * Tries a {@link RestrictedProof} under higher and higher cost thresholds, until one is at least
 * the cost of the best answer. A low threshold prunes more cells and so is quicker, but proves only
 * itself if the optimum lies above it. Routes and bounds that are found go to the incumbent.
 */
final class IterativeDeepening {
  /**
   * The first threshold is at most this multiple of the cost without separation. Separation seldom
   * adds more than half, and the cost of a poor first answer would prune few cells.
   */
  private static final double FIRST = 1.5;

  /**
   * After this many solves, the threshold stops doubling and is set to the cost of the best answer.
   */
  private static final int GUESSES = 4;

  /**
   * A doubled threshold above this share of the best answer's cost would prune too few extra cells
   * to be worth a solve of its own, so that cost is used instead.
   */
  private static final double NEAR = 0.8;

  /**
   * Costs are rounded in proportion to the threshold. If an answer costs this many times less than
   * its threshold, the rounding may be too coarse for a proof, and the solve is repeated with a
   * lower one.
   */
  private static final double COARSEST = 32;

  /**
   * The work that an impatient proof may take under all its thresholds. It is about eight times
   * what rough ground takes at the default budget.
   */
  private static final double MOST_VISITS = 1.4e9;

  /**
   * A proof takes at least this many times the heuristics' work for each cell, since its region is
   * wider and its flow has further to go.
   */
  private static final double SLOWER = 3;

  private final Instance instance;
  private final Incumbent incumbent;
  private final WorkLimit limit;
  private final DoubleSupplier visitsPerCell;
  private int cuts;
  private double last;
  private double tooLarge = Double.POSITIVE_INFINITY;

  /** Which limit the cut under {@link #tooLarge} ran into. */
  private Doubt exceeded = Doubt.TOO_LARGE;

  /** What the last cut that ran to its end could not get past. */
  private Optional<Doubt> unsettled = Optional.of(Doubt.NOT_TRIED);

  /**
   * Unless {@code patient} is set, a proof that runs far slower than its size suggests is given up.
   *
   * @param visitsPerCell gives the work that the heuristics have needed for each cell. A proof
   *     needs at least as much, so one that is sure to be too slow is not begun.
   */
  IterativeDeepening(
      Instance instance, Incumbent incumbent, boolean patient, DoubleSupplier visitsPerCell) {
    limit = patient ? WorkLimit.none() : new WorkLimit(MOST_VISITS);
    this.visitsPerCell = visitsPerCell;
    this.instance = instance;
    this.incumbent = incumbent;
  }

  double first() {
    return Math.min(incumbent.upper(), FIRST * instance.relaxation().lowerBound());
  }

  /** Returns true if proving the best answer would need more cells or work than is allowed. */
  boolean isOverBudget() {
    return Double.isFinite(tooLarge) && !covers();
  }

  /** Returns the lowest threshold under which there were too many cells, or too much work. */
  double tooLarge() {
    return tooLarge;
  }

  /** Returns what stands between the cuts so far and a proof of the best answer. */
  Optional<Doubt> obstacle() {
    return isOverBudget() ? Optional.of(exceeded) : unsettled;
  }

  void cutFirst(Monitor monitor) {
    cut(first(), monitor);
  }

  /**
   * Raises the threshold until it reaches the cost of the best answer, or until it leaves too many
   * cells.
   */
  void climb(Monitor monitor) {
    for (int step = 0; !incumbent.isProven() && !covers() && next() < tooLarge; step++) {
      cut(next(), monitor.part(1 - Math.pow(0.3, step), 1 - Math.pow(0.3, step + 1)));
    }
  }

  private boolean covers() {
    double upper = incumbent.upper();
    return cuts > 0
        && upper <= last * (1 + CostScale.PROOF_TOLERANCE / 2)
        && (upper * COARSEST >= last || upper == 0);
  }

  private double next() {
    double doubled =
        cuts == 0 ? first() : Math.max(2 * last, instance.problem().surface().leastStepCost());
    return cuts == 0 || (cuts < GUESSES && doubled < NEAR * incumbent.upper())
        ? doubled
        : incumbent.upper();
  }

  private void cut(double threshold, Monitor monitor) {
    monitor.progress("Finding the cells that can matter", 0);
    Region region =
        instance.pruning().within(threshold, instance.proofCells(), monitor).orElse(null);
    if (region == null || !limit.hasLeft(SLOWER * region.size() * visitsPerCell.getAsDouble())) {
      giveUp(threshold, region == null ? Doubt.TOO_LARGE : Doubt.TOO_SLOW);
      return;
    }
    RestrictedProof proof =
        RestrictedProof.under(
            threshold,
            region,
            instance.problem(),
            instance.relaxation(),
            instance.fromEnds(),
            incumbent.warmStart(),
            limit,
            monitor);
    incumbent.raise(proof.bound());
    if (proof.outcome() instanceof Outcome.Abandoned) {
      giveUp(threshold, Doubt.TOO_SLOW);
      return;
    }
    cuts++;
    last = threshold;
    unsettled = proof.bound().obstacle();
    if (proof.outcome() instanceof Outcome.Undecided undecided) {
      instance.rerouteRoundEach(undecided.nearest(), incumbent, monitor);
    } else if (proof.outcome() instanceof Outcome.Found found
        && !incumbent.offer(Source.CUT, found.warmStart())) {
      unsettled = Optional.of(Doubt.UNVERIFIED);
    }
  }

  private void giveUp(double threshold, Doubt cause) {
    tooLarge = threshold;
    exceeded = cause;
  }
}
