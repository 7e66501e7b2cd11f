package org.twinline.routing.search;

import java.util.Optional;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.routing.Source;
import org.twinline.routing.cut.Feasibility;
import org.twinline.routing.cut.Outcome;

/** Asks only whether there are routes at all, for one surface and any separation and radius. */
public final class AnyRoutes {
  private final Feasibility feasibility;

  private AnyRoutes(Feasibility feasibility) {
    this.feasibility = feasibility;
  }

  /** Returns nothing if routes can reach too many cells. */
  public static Optional<AnyRoutes> of(Task task, Monitor monitor) {
    return Feasibility.of(
            task.problem(), task.survey(), task.fromEnds(), task.proofCells(), monitor)
        .map(AnyRoutes::new);
  }

  /** Returns what a search comes to at the least: if this has an answer, so will {@link Search}. */
  public Standing test(Task task, Monitor monitor) {
    Standing standing = new Standing(task.problem(), task.survey(), monitor);
    into(standing, task, monitor);
    return standing;
  }

  /** As {@link #test} but quicker after a similar one, and without its promise. */
  public Standing retest(Task task, Monitor monitor) {
    Standing standing = new Standing(task.problem(), task.survey(), monitor);
    note(feasibility.retest(task.problem(), monitor), task, standing, monitor);
    return standing;
  }

  /** Offers any routes that fit in the cheapest part of a surface that is too large for more. */
  static void inPart(Standing standing, Task task, Monitor monitor) {
    Feasibility.inPart(task.problem(), task.survey(), task.fromEnds(), task.proofCells(), monitor)
        .ifPresent(routes -> standing.offer(new Proposal(Source.FEASIBLE, routes)));
  }

  void into(Standing standing, Task task, Monitor monitor) {
    note(feasibility.test(task.problem(), monitor), task, standing, monitor);
  }

  private static void note(Outcome outcome, Task task, Standing standing, Monitor monitor) {
    if (outcome instanceof Outcome.Found found) {
      standing.offer(Source.FEASIBLE, found.draft());
    } else if (outcome instanceof Outcome.Undecided undecided) {
      task.untangle(
          Stream.concat(undecided.nearest().stream(), task.survey().alone().stream()).toList(),
          standing,
          monitor);
    } else {
      standing.ruleOut(outcome);
    }
  }
}
