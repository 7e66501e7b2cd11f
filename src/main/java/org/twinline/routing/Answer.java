package org.twinline.routing;

import java.util.ArrayList;
import java.util.List;
import org.twinline.Monitor;
import org.twinline.routing.problem.Crossings;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.straight.Straightener;
import org.twinline.surface.Polyline;

/** A proposal in its final form, with the measurement that it passed. */
record Answer(Proposal proposal, Measurement measured) {
  /**
   * Straightening saves too little for a proposal this much dearer than the best to overtake it.
   */
  private static final double CONTENDS = 1.02;

  /** A later proposal must be cheaper by more than rounding to displace an earlier one. */
  private static final double CLEARLY = 1 - 1e-9;

  /** Returns the cheapest proposal that passes the measurement; the first of them on a tie. */
  static Answer best(
      Problem problem,
      List<Proposal> proposals,
      boolean straighten,
      Stopwatch stopwatch,
      Monitor monitor) {
    List<Answer> valid = new ArrayList<>();
    String fault = "";
    for (Proposal proposal : proposals) {
      Measurement measured = measure(problem, proposal.routes(), stopwatch, monitor);
      if (measured.fault().isEmpty()) {
        valid.add(new Answer(proposal, measured));
      }
      fault = measured.fault().orElse(fault);
    }
    if (valid.isEmpty()) {
      throw new IllegalStateException("The answer was withheld because " + fault + ".");
    }
    Answer best = cheapest(valid);
    if (!straighten) {
      return best;
    }
    List<Answer> straight = new ArrayList<>();
    for (Answer answer : valid) {
      if (answer.cost() <= best.cost() * CONTENDS) {
        straight.add(answer.straightened(problem, stopwatch, monitor));
      }
    }
    return cheapest(straight);
  }

  private double cost() {
    return measured.totalCost();
  }

  private Answer straightened(Problem problem, Stopwatch stopwatch, Monitor monitor) {
    List<Polyline> lines =
        stopwatch.time(
            "straighten", () -> Straightener.straighten(problem, proposal.routes(), monitor));
    Measurement straight = measure(problem, lines, stopwatch, monitor);
    boolean stands = straight.fault().isEmpty() && straight.totalCost() * CLEARLY <= cost();
    return stands ? new Answer(proposal, straight) : this;
  }

  private static Answer cheapest(List<Answer> answers) {
    Answer best = answers.get(0);
    for (Answer answer : answers) {
      best = answer.cost() < best.cost() * CLEARLY ? answer : best;
    }
    return best;
  }

  private static Measurement measure(
      Problem problem, List<Polyline> routes, Stopwatch stopwatch, Monitor monitor) {
    return stopwatch.time(
        "measure",
        () ->
            Measurement.of(
                problem,
                Crossings.undone(routes.stream().map(Polyline::cornersOnly).toList()),
                monitor));
  }
}
