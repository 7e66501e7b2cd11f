package org.twinline.routing.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.routing.BendRules;
import org.twinline.routing.Source;
import org.twinline.routing.bends.BendOptimiser;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.work.Workers;
import org.twinline.surface.GridPoint;

/**
 * The answer after straightening and placing bends. Buffer-and-reroute's routes get the same
 * treatment, so that the saving compares like with like.
 *
 * @param unstraightened what the answer cost as its solver left it
 */
public record PostProcessing(Candidate answer, double unstraightened, Optional<Candidate> greedy) {
  /**
   * Only candidates that cost at most this multiple of the best are straightened. Straightening
   * saves too little for a dearer one to overtake it.
   */
  private static final double CONTENDS = 1.02;

  /** Picks the cheapest of some candidates, straightened first if that is wanted. */
  public static PostProcessing of(
      Instance instance,
      Incumbent incumbent,
      List<Candidate> candidates,
      boolean straighten,
      Monitor monitor) {
    Candidate best = Candidate.cheapest(candidates).orElseThrow();
    Optional<Candidate> greedy = incumbent.from(Source.RECIPE);
    List<Candidate> chosen =
        Stream.concat(
                candidates.stream()
                    .filter(
                        other ->
                            other.equals(best)
                                || (!incumbent.isProven()
                                    && other.cost() <= best.cost() * CONTENDS)),
                greedy.stream()
                    .filter(other -> !other.proposal().routes().equals(best.proposal().routes())))
            .distinct()
            .toList();
    Problem problem = instance.problem();
    List<Candidate> finished =
        Workers.map(
            chosen,
            instance.budget().threads(),
            monitor,
            (candidate, watch) ->
                straighten
                    ? candidate.straightened(problem, watch)
                    : candidate.withoutLoops(problem, watch));
    Set<Source> allowed = candidates.stream().map(Candidate::source).collect(Collectors.toSet());
    Candidate answer =
        Candidate.cheapest(
                finished.stream().filter(found -> allowed.contains(found.source())).toList())
            .orElseThrow();
    return new PostProcessing(
        answer,
        incumbent.from(answer.source()).orElseThrow().measured().totalCost(),
        greedy.stream()
            .flatMap(
                plain ->
                    finished.stream()
                        .filter(
                            found -> found.proposal().routes().equals(plain.proposal().routes())))
            .findFirst());
  }

  /**
   * Returns the answer and buffer-and-reroute, both shaped for bends.
   *
   * @throws InvalidInputException if no shape was found that keeps the limits
   */
  public PostProcessing shaped(
      Instance instance, BendRules rules, Function<GridPoint, String> placeNames, Monitor monitor) {
    Problem problem = instance.problem();
    BendOptimiser.Result result =
        new BendOptimiser(problem, rules, answer.lines(), instance.fromEnds(), monitor)
            .shape(greedy.filter(any -> problem.routes() > 1).map(Candidate::lines));
    Optional<Evaluation> rerouted = result.rerouted();
    Evaluation best =
        result
            .best()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "No shape was found that keeps "
                            + limits(rules)
                            + " and the other rules near "
                            + placeNames.apply(result.stuckAt())
                            + ". That does not prove that there is none. Relax a limit, or near a zone give a larger terminalRadius."));
    // Routes that came from buffer-and-reroute save nothing over it, however they are shaped.
    if (greedy.equals(Optional.of(answer))) {
      Candidate shaped = answer.as(best, problem);
      return new PostProcessing(shaped, unstraightened, Optional.of(shaped));
    }
    return new PostProcessing(
        answer.as(best, problem),
        unstraightened,
        rerouted.map(lines -> greedy.orElseThrow().as(lines, problem)));
  }

  private static String limits(BendRules rules) {
    return rules.limitsTurns() ? (rules.minLeg() > 0 ? "maxTurn, minLeg" : "maxTurn") : "minLeg";
  }
}
