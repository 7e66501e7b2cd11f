package org.twinline.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.twinline.RefusalException;
import org.twinline.Remedy;
import org.twinline.routing.refusal.Lengths;

/**
 * No claim about a random problem may be contradicted by another method, by its mirror image or by
 * a stricter request, and all advice must work. {@code -Dtwinline.problems=10000} runs more.
 */
class ClaimsTest {
  /**
   * What a request came to: a bound, which is infinite if there are no routes, and a cost along the
   * grid.
   */
  private record Claim(
      Solution solution, RefusalException refusal, double bound, double gridCost, double radius) {
    static Claim of(RandomProblem problem, Method method, boolean straighten) {
      double none = Double.POSITIVE_INFINITY;
      try {
        Solution found = problem.solve(method, straighten);
        Plan plan = found.plan();
        boolean onGrid =
            found.source() != Source.SPOKES
                && found.source() != Source.DIAMOND
                && (problem.extras().crossingAngle() == 0
                    || (!straighten && takesWholeSteps(plan)));
        double bound = plan.optimal() ? plan.totalCost() : plan.lowerBound();
        return new Claim(
            found, null, bound, onGrid ? found.unstraightenedCost() : none, found.terminalRadius());
      } catch (RefusalException refusal) {
        return new Claim(
            null,
            refusal,
            refusal instanceof NoRoutesException ? none : 0,
            none,
            problem.radius().orElse(problem.separation()));
      }
    }

    /**
     * With a crossing angle, claims are about such routes only, and a turn in a square may beat
     * them.
     */
    private static boolean takesWholeSteps(Plan plan) {
      return plan.routes().stream()
          .map(route -> route.line().points())
          .flatMap(points -> points.subList(1, points.size() - 1).stream())
          .noneMatch(point -> point.x() % 1 == 0 && point.y() % 1 == 0);
    }

    void holdsAgainst(Claim other, String name) {
      if (other.radius <= radius) {
        assertThat(bound)
            .as("bound against %s (%s)", name, refusal)
            .isLessThanOrEqualTo(other.gridCost * (1 + 1e-6) + 1e-9);
      }
    }
  }

  @Test
  void noClaimIsContradictedAndMostSeparateTerminalsAreProven() {
    int first = Integer.getInteger("twinline.first", 0);
    int count = Integer.getInteger("twinline.problems", 120);
    Map<String, Long> tally = new ConcurrentSkipListMap<>();
    List<String> failures = Collections.synchronizedList(new ArrayList<>());
    IntStream.range(first, first + count)
        .parallel()
        .forEach(
            seed -> {
              try {
                check(seed).forEach(kind -> tally.merge(kind, 1L, Long::sum));
              } catch (AssertionError | RuntimeException e) {
                failures.add("seed " + seed + ": " + e + " at " + e.getStackTrace()[0]);
              }
            });
    System.out.println(tally);

    assertThat(failures).isEmpty();
    assertThat(tally)
        .containsKeys(
            "advice, terminalRadius", "advice, separation", "advice, shared", "advice, largest");
    assertThat(4 * tally.get("separate, proven"))
        .isGreaterThanOrEqualTo(3 * tally.get("separate, solved"));
  }

  private static List<String> check(int seed) {
    RandomProblem problem = RandomProblem.of(seed);
    Claim auto = Claim.of(problem, Method.AUTO, true);
    Claim greedy = Claim.of(problem, Method.GREEDY, false);
    auto.holdsAgainst(greedy, "greedy");
    greedy.holdsAgainst(auto, "auto");
    if (seed % 3 == 0) {
      Claim quick = Claim.of(problem, Method.QUICK, false);
      quick.holdsAgainst(auto, "auto");
      auto.holdsAgainst(quick, "quick");
      assertThat(quick.solution == null).as("quick refuses").isEqualTo(auto.solution == null);
    }
    if (seed % 2 == 0) {
      Claim mirror =
          Claim.of(problem.mirrored(), seed % 4 == 0 ? Method.AUTO : Method.EXACT, false);
      auto.holdsAgainst(mirror, "the mirror image");
      mirror.holdsAgainst(auto, "the original");
    } else {
      Claim strict =
          Claim.of(
              problem.withRule(1.1 * problem.separation(), OptionalDouble.of(auto.radius)),
              Method.EXACT,
              false);
      auto.holdsAgainst(strict, "a stricter request");
      // The straightened cost hides a bound that is a little too high.
      Claim plain = Claim.of(problem, Method.EXACT, false);
      plain.holdsAgainst(strict, "a stricter request");
      plain.holdsAgainst(auto, "auto");
    }
    String kind = problem.hasSeparateTerminals() ? "separate, " : "shared, ";
    if (auto.solution == null) {
      List<String> kinds = followAdvice(problem, auto.refusal);
      kinds.add(kind + (auto.refusal instanceof NoRoutesException ? "no routes" : "refused"));
      return kinds;
    }
    Plan plan = auto.solution.plan();
    assertThat(plan.totalCost())
        .isLessThanOrEqualTo(plan.greedyCost().orElse(Double.MAX_VALUE) * (1 + 1e-8));
    assertThat(plan.optimal()).isEqualTo(auto.solution.doubt().isEmpty());
    return List.of(kind + "solved", kind + auto.solution.doubt().map(Doubt::name).orElse("proven"));
  }

  /** Returns the kinds of advice that it followed. */
  private static List<String> followAdvice(RandomProblem problem, RefusalException refusal) {
    List<String> kinds = new ArrayList<>();
    for (Remedy remedy : refusal.remedies()) {
      Request.Builder request = problem.request().straighten(false);
      for (Remedy.Change change : remedy.changes()) {
        double metres = (Double) change.value();
        switch (change.input()) {
          case "separation" -> request.separation(metres);
          case "terminalRadius" -> request.terminalRadius(metres);
          case "minSeparation" -> request.minSeparation(metres);
          default -> throw new AssertionError(change);
        }
      }
      assertKeptApart(problem, request, refusal);
      Remedy.Change first = remedy.changes().get(0);
      kinds.add("advice, " + first.input());
      double metres = (Double) first.value();
      if (refusal.getMessage().contains("fits is " + Lengths.text(metres))
          && 1.01 * metres < problem.separation()) {
        OptionalDouble zones =
            remedy.changes().size() > 1
                ? OptionalDouble.of((Double) remedy.changes().get(1).value())
                : problem.radius();
        assertThat(Claim.of(problem.withRule(1.01 * metres, zones), Method.EXACT, false).gridCost)
            .as(refusal.getMessage())
            .isInfinite();
        kinds.add("advice, largest");
      }
    }
    if (refusal instanceof NoRoutesException none && !none.sharing().isEmpty()) {
      assertKeptApart(problem, problem.request().straighten(false).shared(none.sharing()), refusal);
      kinds.add("advice, shared");
    }
    return kinds;
  }

  /** Routes have a closest approach only if two of them leave the zones. */
  private static void assertKeptApart(
      RandomProblem problem, Request.Builder advised, RefusalException refusal) {
    assertThatCode(
            () ->
                assertThat(
                        problem.solve(advised.build()).plan().closest().isPresent()
                            || problem.routes() == 1)
                    .as("routes leave the zones")
                    .isTrue())
        .as(refusal.getMessage())
        .doesNotThrowAnyException();
  }
}
