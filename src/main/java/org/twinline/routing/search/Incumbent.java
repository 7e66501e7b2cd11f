package org.twinline.routing.search;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.Source;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.cut.WarmStart;
import org.twinline.routing.grid.Relaxation;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.proof.Certificate;
import org.twinline.routing.proof.LowerBound;

/**
 * The state of a search: the best measured answer from each source, and the best proven lower
 * bound.
 */
public final class Incumbent {
  private final Problem problem;
  private final Monitor monitor;
  private final Certificate unconstrained;
  private final Map<Source, Candidate> candidates = new EnumMap<>(Source.class);
  private Certificate certificate;
  private WarmStart warmStart = WarmStart.NONE;
  private Optional<Outcome> impossible = Optional.empty();

  Incumbent(Problem problem, Relaxation relaxation, Monitor monitor) {
    this.problem = problem;
    this.monitor = monitor;
    unconstrained = Certificate.of(relaxation.lowerBound());
    certificate = unconstrained;
  }

  /** Measures a proposal. If it breaks a rule, forgets it and returns false. */
  boolean offer(Proposal proposal) {
    Optional<Candidate> measured = Candidate.measure(problem, proposal, proposal.routes(), monitor);
    measured.ifPresent(
        found ->
            candidates.merge(
                proposal.source(),
                found,
                (old, recent) -> recent.cost() <= old.cost() ? recent : old));
    return measured.isPresent();
  }

  /** Offers the routes of an exact solve, and keeps its result as the warm start for the next. */
  boolean offer(Source source, WarmStart found) {
    warmStart = found;
    return offer(new Proposal(source, found.routes()));
  }

  /**
   * Returns a warm start made of the best routes along the grid and the constraints of the last
   * solve.
   */
  WarmStart warmStart() {
    return bestOnGrid()
        .map(best -> warmStart.along(best.proposal().routes()))
        .orElse(WarmStart.NONE);
  }

  void raise(LowerBound proven) {
    certificate = certificate.with(proven);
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
   * Returns what is proven. Until routes along the grid are known, only the bound without
   * separation is given. If the grid has no routes at all, then any figure is a true bound on them,
   * and a high one would make an answer off the grid look optimal.
   */
  Certificate certificate() {
    return Double.isInfinite(upper()) ? unconstrained : certificate;
  }

  public Optional<Outcome> impossible() {
    return impossible;
  }

  public boolean isProven() {
    return best().filter(found -> certificate().proves(found.scale())).isPresent();
  }
}
