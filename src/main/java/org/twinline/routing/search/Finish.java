package org.twinline.routing.search;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.routing.Source;
import org.twinline.routing.work.Crew;

/**
 * The answer in its final form, and buffer-and-reroute in the same form to compare it with.
 *
 * @param unstraightened what the answer cost as its solver left it
 */
public record Finish(Candidate answer, double unstraightened, OptionalDouble recipeCost) {
  /**
   * Straightening saves too little for a candidate this much dearer than the best to overtake it.
   */
  private static final double CONTENDS = 1.02;

  /** Picks the cheapest of some candidates, straightened first if that is wanted. */
  public static Finish of(
      Task task,
      Standing standing,
      List<Candidate> candidates,
      boolean straighten,
      Monitor monitor) {
    Candidate best = Candidate.cheapest(candidates).orElseThrow();
    Optional<Candidate> recipe = standing.from(Source.RECIPE);
    List<Candidate> chosen =
        Stream.concat(
                candidates.stream()
                    .filter(
                        other ->
                            other.equals(best)
                                || (!standing.isProven()
                                    && other.cost() <= best.cost() * CONTENDS)),
                recipe.stream()
                    .filter(other -> !other.proposal().routes().equals(best.proposal().routes())))
            .distinct()
            .toList();
    List<Candidate> finished =
        straighten
            ? Crew.map(
                chosen,
                task.budget().threads(),
                monitor,
                (candidate, watch) -> candidate.straightened(task.problem(), watch))
            : chosen;
    Set<Source> allowed = candidates.stream().map(Candidate::source).collect(Collectors.toSet());
    Candidate answer =
        Candidate.cheapest(
                finished.stream().filter(found -> allowed.contains(found.source())).toList())
            .orElseThrow();
    return new Finish(
        answer,
        standing.from(answer.source()).orElseThrow().measured().totalCost(),
        recipe.stream()
            .flatMap(
                plain ->
                    finished.stream()
                        .filter(
                            found -> found.proposal().routes().equals(plain.proposal().routes())))
            .mapToDouble(found -> found.measured().totalCost())
            .findFirst());
  }
}
