package org.twinline.routing.search;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.Source;
import org.twinline.routing.cut.Bound;
import org.twinline.routing.cut.Draft;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;

/**
 * How far a search has come: the best measured answer from each source, and the best proven bound.
 */
public final class Standing {
  private final Problem problem;
  private final Monitor monitor;
  private final Bound unconstrained;
  private final Map<Source, Candidate> candidates = new EnumMap<>(Source.class);
  private Bound bound;
  private Draft draft = Draft.NONE;
  private Optional<Outcome> impossible = Optional.empty();

  Standing(Problem problem, Survey survey, Monitor monitor) {
    this.problem = problem;
    this.monitor = monitor;
    unconstrained = Bound.of(survey.lowerBound());
    bound = unconstrained;
  }

  /** Measures a proposal, and forgets it if it breaks a rule. */
  void offer(Proposal proposal) {
    Candidate.measure(problem, proposal, proposal.routes(), monitor)
        .ifPresent(
            found ->
                candidates.merge(
                    proposal.source(),
                    found,
                    (old, recent) -> recent.cost() <= old.cost() ? recent : old));
  }

  /** Offers the routes of a cut, and keeps its draft for the next. */
  void offer(Source source, Draft found) {
    draft = found;
    offer(new Proposal(source, found.routes()));
  }

  /** Returns the best routes along the grid, with what the last cut learnt. */
  Draft draft() {
    return bestOnGrid().map(best -> draft.along(best.proposal().routes())).orElse(Draft.NONE);
  }

  void raise(Bound proven) {
    bound = bound.max(proven);
  }

  /** Takes note of a proof that no routes along the grid keep the rule. */
  void ruleOut(Outcome proof) {
    impossible = Optional.of(proof);
  }

  public Optional<Candidate> best() {
    return Candidate.cheapest(candidates.values());
  }

  public Optional<Candidate> from(Source source) {
    return Optional.ofNullable(candidates.get(source));
  }

  List<Candidate> candidates() {
    return List.copyOf(candidates.values());
  }

  /**
   * Returns what the optimum along the grid costs at most; infinity until there are such routes.
   */
  public double upper() {
    return bestOnGrid().map(Candidate::cost).orElse(Double.POSITIVE_INFINITY);
  }

  private Optional<Candidate> bestOnGrid() {
    return candidates.values().stream()
        .filter(found -> found.proposal().isOnGrid())
        .min(Comparator.comparingDouble(Candidate::cost));
  }

  /**
   * The grid may have no routes. Any bound is then true, but would make any answer off it look
   * optimal.
   */
  public Bound bound() {
    return Double.isInfinite(upper()) ? unconstrained : bound;
  }

  public Optional<Outcome> impossible() {
    return impossible;
  }

  public boolean isProven() {
    return best().filter(found -> found.meets(bound().proven())).isPresent();
  }
}
