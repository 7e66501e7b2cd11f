package org.twinline.routing.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.twinline.Monitor;
import org.twinline.routing.BendRules;
import org.twinline.routing.Source;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.problem.CostScale;
import org.twinline.routing.problem.Loops;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.RouteCrossings;
import org.twinline.routing.straight.Straightener;
import org.twinline.surface.Bends;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * A proposal whose lines have passed the measurement. Candidates can be made in no other way, so
 * unmeasured routes cannot be returned.
 */
public final class Candidate {
  /** A candidate must be cheaper by more than this share to displace a preferred one. */
  private static final double CLEARLY = 1e-9;

  private final Proposal proposal;
  private final Evaluation measured;
  private final CostScale scale;

  private Candidate(Proposal proposal, Evaluation measured, CostScale scale) {
    this.proposal = proposal;
    this.measured = measured;
    this.scale = scale;
  }

  /** Returns nothing if the lines break a rule even when their crossings are undone. */
  static Optional<Candidate> measure(
      Problem problem, Proposal proposal, List<Polyline> lines, Monitor monitor) {
    List<Polyline> untangled =
        RouteCrossings.undone(lines.stream().map(Polyline::cornersOnly).toList());
    return Evaluation.ifValid(problem, BendRules.NONE, untangled, monitor)
        .map(valid -> new Candidate(proposal, valid, CostScale.of(problem.surface(), untangled)));
  }

  /** Returns the cheapest, and of equals the one whose source comes first. */
  static Optional<Candidate> cheapest(Collection<Candidate> candidates) {
    return candidates.stream()
        .sorted(Comparator.comparing(Candidate::source))
        .reduce(
            (best, other) -> other.cost() < best.cost() - best.scale.share(CLEARLY) ? other : best);
  }

  /** Returns this candidate straightened, unless that would break a rule or cost more. */
  Candidate straightened(Problem problem, Monitor monitor) {
    return measure(
            problem,
            proposal,
            Straightener.straighten(problem, proposal.routes(), monitor),
            monitor)
        .filter(this::isNoCheaperThan)
        .map(straight -> straight.withoutLoops(problem, monitor))
        .filter(straight -> straight.lines().stream().noneMatch(Loops::hasLoop))
        .orElseGet(() -> withoutLoops(problem, monitor));
  }

  /**
   * Returns this candidate without loops and spikes. That is left until the search is over, because
   * a spike to the centre of a terminal's cell is part of the grid that its bounds are about.
   */
  Candidate withoutLoops(Problem problem, Monitor monitor) {
    Ground ground = problem.surface().ground();
    return edited(problem, Loops::removed, monitor)
        .edited(problem, line -> Loops.withoutSpikes(ground, line), monitor);
  }

  /** Edits each line in turn, and keeps the edits that break no rule and cost no more. */
  private Candidate edited(Problem problem, UnaryOperator<Polyline> edit, Monitor monitor) {
    Candidate result = this;
    for (int i = 0; i < lines().size(); i++) {
      List<Polyline> lines = new ArrayList<>(result.lines());
      lines.set(i, edit.apply(lines.get(i)));
      if (!lines.equals(result.lines())) {
        result =
            measure(problem, proposal, lines, monitor).filter(this::isNoCheaperThan).orElse(result);
      }
    }
    return result;
  }

  private boolean isNoCheaperThan(Candidate other) {
    return other.cost() <= cost() + scale.share(CLEARLY);
  }

  /**
   * Returns a candidate from the same proposal with other lines, which must have passed the
   * measurement too.
   */
  Candidate as(Evaluation other, Problem problem) {
    return new Candidate(proposal, other, CostScale.of(problem.surface(), other.lines()));
  }

  List<Polyline> lines() {
    return measured.lines();
  }

  public int turns(Problem problem) {
    return lines().stream().mapToInt(line -> Bends.count(problem.surface().ground(), line)).sum();
  }

  public Proposal proposal() {
    return proposal;
  }

  public Source source() {
    return proposal.source();
  }

  public Evaluation measured() {
    return measured;
  }

  double cost() {
    return scale.total();
  }

  public CostScale scale() {
    return scale;
  }
}
