package org.twinline.routing.search;

import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.Source;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.cut.Proof;
import org.twinline.routing.cut.Pruning;
import org.twinline.routing.problem.Stakes;

/**
 * Chooses the ceilings under which a {@link Proof} is tried, and feeds what they find to the
 * standing.
 */
final class Ceilings {
  /** Separation seldom adds more than half, and a known answer far above that prunes little. */
  private static final double FIRST = 1.5;

  /** After this many cuts, the ceiling goes straight to the known answer. */
  private static final int GUESSES = 4;

  /**
   * A guess above this share of the known answer would save too few cells to be worth its own cut.
   */
  private static final double NEAR = 0.8;

  /** An answer this many times below its ceiling was cut coarsely, and is cut again. */
  private static final double COARSEST = 32;

  private final Task task;
  private final Standing standing;
  private final boolean insists;
  private int cuts;
  private double last;
  private double tooLarge = Double.POSITIVE_INFINITY;

  /**
   * Unless it {@code insists}, a proof that is far slower than its size suggests counts as too
   * large.
   */
  Ceilings(Task task, Standing standing, boolean insists) {
    this.insists = insists;
    this.task = task;
    this.standing = standing;
  }

  double first() {
    return Math.min(standing.upper(), FIRST * task.survey().lowerBound());
  }

  /** Tells whether the budget stands between the standing and a proof. */
  boolean isOverBudget() {
    return Double.isFinite(tooLarge) && !covers();
  }

  /** Returns the lowest ceiling under which there were too many cells. */
  double tooLarge() {
    return tooLarge;
  }

  void cutFirst(Monitor monitor) {
    cut(first(), monitor);
  }

  /** Raises the ceiling until it covers the best answer, or its cells are too many. */
  void climb(Monitor monitor) {
    for (int step = 0; !standing.isProven() && !covers() && next() < tooLarge; step++) {
      cut(next(), monitor.part(1 - Math.pow(0.3, step), 1 - Math.pow(0.3, step + 1)));
    }
  }

  private boolean covers() {
    double upper = standing.upper();
    return cuts > 0
        && upper <= last * (1 + Stakes.PROOF_TOLERANCE / 2)
        && (upper * COARSEST >= last || upper == 0);
  }

  private double next() {
    double doubled =
        cuts == 0 ? first() : Math.max(2 * last, task.problem().surface().leastStepCost());
    return cuts == 0 || (cuts < GUESSES && doubled < NEAR * standing.upper())
        ? doubled
        : standing.upper();
  }

  private void cut(double ceiling, Monitor monitor) {
    monitor.progress("Finding the cells that can matter", 0);
    Optional<Proof> proof =
        Pruning.within(
                ceiling, task.problem(), task.survey(), task.fromEnds(), task.proofCells(), monitor)
            .map(
                region ->
                    Proof.under(
                        ceiling,
                        region,
                        task.problem(),
                        task.survey(),
                        task.fromEnds(),
                        standing.draft(),
                        insists || Double.isInfinite(standing.upper()),
                        monitor));
    proof.ifPresent(made -> standing.raise(made.bound()));
    if (proof.isEmpty() || proof.get().outcome() instanceof Outcome.Abandoned) {
      tooLarge = ceiling;
      return;
    }
    cuts++;
    last = ceiling;
    if (proof.get().outcome() instanceof Outcome.Found found) {
      standing.offer(Source.CUT, found.draft());
    } else if (proof.get().outcome() instanceof Outcome.Undecided undecided) {
      task.untangle(undecided.nearest(), standing, monitor);
    }
  }
}
