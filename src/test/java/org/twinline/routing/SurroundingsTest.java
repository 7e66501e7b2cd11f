package org.twinline.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.twinline.routing.Plans.at;
import static org.twinline.routing.Plans.exact;
import static org.twinline.routing.Plans.plan;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.routing.rule.Fault;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** Existing lines and shared points. */
class SurroundingsTest {
  private static final int SEEDS = Integer.getInteger("twinline.seeds", 120);

  /** A wall with a pass three cells wide and five long. */
  private static final CostRaster PASS =
      Rasters.of(70, 40, (col, row) -> Math.abs(col - 35) < 3 && Math.abs(row - 28) > 1 ? -1 : 1);

  private static ExistingLine line(double separation, GridPoint... points) {
    return new ExistingLine(
        "existing line " + points.length, new Polyline(List.of(points)), separation);
  }

  @Test
  void equalAnExhaustiveSearch() {
    Map<String, Integer> tally = new TreeMap<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 104_729L);
      TinyCase tiny = TinyCase.of(seed * 4 + 1 + random.nextInt(2));
      Supplier<GridPoint> any =
          () ->
              new GridPoint(
                  random.nextDouble() * tiny.costs()[0].length,
                  random.nextDouble() * tiny.costs().length);
      int routes = seed % 3 == 0 ? 1 : 2;
      List<GridPoint> starts = tiny.starts().subList(0, routes);
      List<GridPoint> ends = tiny.ends().subList(0, routes);
      List<GridPoint> shared =
          seed % 3 == 2 || random.nextBoolean() ? List.of(any.get()) : List.of();
      List<ExistingLine> existing =
          seed % 3 == 2
              ? List.of()
              : List.of(
                  line(
                      0.2 + random.nextDouble(),
                      random.nextBoolean() ? starts.get(0) : any.get(),
                      any.get(),
                      any.get()));
      Request.Builder request =
          Request.between(starts, ends)
              .routes(routes)
              .separation(tiny.separation())
              .terminalRadius(tiny.radius())
              .shared(shared)
              .existing(existing);

      // With existing lines, the claim is about whole steps. An answer may still turn in a square.
      double[] optima =
          Stream.of(true, existing.isEmpty())
              .distinct()
              .mapToDouble(
                  turns ->
                      new ExhaustiveSearch(tiny.costs(), request.build(), turns)
                          .optimum(SEEDS > 200 ? 3000 : 300))
              .toArray();
      double optimum = optima[optima.length - 1];
      if (!Double.isNaN(optima[0] + optimum)) {
        String verdict =
            compare(Rasters.of(tiny.costs()), request, optima[0], optimum, "seed " + seed);
        if (tiny.sharesTerminals()
            && areApart(
                Stream.of(starts, ends, shared).flatMap(List::stream).toList(),
                2 * tiny.radius())) {
          assertThat(verdict).as("seed %d, whose zones are apart", seed).isNotEqualTo("open");
        }
        tally.merge((existing.isEmpty() ? "shared " : "existing ") + verdict, 1, Integer::sum);
      }
    }

    assertThat(tally.get("existing proven")).isGreaterThan(SEEDS / 4);
    assertThat(tally.get("shared proven")).isGreaterThan(SEEDS / 8);
    assertThat(tally).containsKeys("existing impossible", "shared impossible");
    assertThat(tally.getOrDefault("existing open", 0) + tally.getOrDefault("shared open", 0))
        .isLessThan(SEEDS / 8);
  }

  private static boolean areApart(List<GridPoint> points, double distance) {
    return points.stream()
        .allMatch(
            one ->
                points.stream()
                    .allMatch(other -> one.equals(other) || one.cellsTo(other) > distance));
  }

  static String compare(
      CostRaster raster, Request.Builder request, double least, double optimum, String name) {
    try {
      Plan plan = exact(raster, request);
      assertThat(plan.totalCost()).as(name).isGreaterThan(least - 1e-6);
      assertThat(plan.lowerBound()).as(name).isLessThan(optimum + 1e-6);
      return plan.optimal() ? "proven" : "open";
    } catch (NoRoutesException none) {
      assertThat(optimum).as("%s: %s", name, none).isInfinite();
      if (!none.sharing().isEmpty()) {
        assertThat(
                plan(
                        raster,
                        request
                            .method(Method.AUTO)
                            .shared(
                                Stream.concat(
                                        request.build().shared().stream(), none.sharing().stream())
                                    .toList()))
                    .routes())
            .isNotEmpty();
      }
      return "impossible";
    } catch (LimitException | InvalidInputException undecided) {
      return "open";
    }
  }

  @Test
  void distancesAreToTheLineItselfAndHoldWhenStraightened() {
    // Row 13 lies 2.3 from the line and row 12 only 1.3, though both touch cells within 2 of it.
    CostRaster raster = Rasters.of(60, 20, (col, row) -> 1 + Math.abs(row - 11) / 4.0);
    ExistingLine built = line(2.25, new GridPoint(0, 11.2), new GridPoint(60, 11.2));
    Request.Builder request =
        Request.between(at(2, 16), at(57, 16)).routes(1).terminalRadius(0).existing(List.of(built));

    Plan straight = plan(raster, request);
    Plan onGrid = exact(raster, request);

    assertThat(onGrid.optimal()).isTrue();
    assertThat(Plans.lines(onGrid).get(0).points().stream().mapToDouble(GridPoint::y).min())
        .hasValue(13.5);
    assertThat(Plans.lines(straight).get(0).points()).allMatch(point -> point.y() >= 13.45);
    assertThat(straight.totalCost()).isLessThanOrEqualTo(onGrid.totalCost());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodKeepsClear(Method method) {
    ExistingLine built = line(3, at(30, 12), at(50, 28));

    Plan plan =
        plan(
            Rasters.of(80, 40, (col, row) -> 1),
            Request.between(at(3, 20), at(76, 20))
                .separation(5)
                .existing(List.of(built))
                .method(method));

    assertThat(plan.routes())
        .hasSize(2)
        .allSatisfy(
            route ->
                assertThat(route.line().toJts().distance(built.line().toJts()))
                    .isGreaterThan(3 - 1e-5));
  }

  @Test
  void aLineThatCutsTheTerminalsOffIsNamedWithACrossingThatWorks() {
    CostRaster raster = Rasters.of(60, 40, (col, row) -> 1);
    Request.Builder request =
        Request.between(at(5, 20), at(55, 20))
            .routes(1)
            .existing(
                List.of(
                    line(4, at(20, 2), at(22, 2), at(24, 3)),
                    line(4, new GridPoint(30, 0), new GridPoint(30, 40))));

    NoRoutesException none =
        catchThrowableOfType(NoRoutesException.class, () -> plan(raster, request));

    assertThat(none)
        .hasMessageContainingAll("existing line 2", "30.0,")
        .hasMessageNotContaining("line 3");
    assertThat(plan(raster, request.shared(none.sharing())).totalCost()).isCloseTo(50, within(0.1));
  }

  @Test
  void aBottleneckIsRefusedWithOnePointThatOpensItAndTheProofStands() {
    Request.Builder request = Request.between(at(5, 20), at(65, 20)).separation(7);

    NoRoutesException none =
        catchThrowableOfType(NoRoutesException.class, () -> plan(PASS, request));

    assertThat(none.sharing()).singleElement().matches(point -> point.cellsTo(at(35, 28)) < 3.5);
    assertThat(exact(PASS, request.shared(none.sharing())).optimal()).isTrue();
  }

  @Test
  void noRouteIsMadeToVisitASharedPoint() {
    CostRaster plain = Rasters.of(70, 40, (col, row) -> 1);
    Request.Builder request = Request.between(at(5, 10), at(65, 10)).separation(4);

    assertThat(exact(plain, request).totalCost())
        .isCloseTo(exact(plain, request.shared(List.of(at(35, 35)))).totalCost(), within(1e-9));
  }

  @Test
  void theEvaluationRejectsWhatComesTooNearOrBendsWrongly() {
    Polyline bent = new Polyline(List.of(at(2, 2), at(12, 2), at(16, 6)));
    Function<Double, Problem> beside =
        separation ->
            new Problem(
                Rasters.whole(PASS),
                new Terminals(List.of(bent.first()), List.of(bent.last())),
                0,
                1,
                List.of(),
                List.of(line(separation, at(7, 5), at(7, 9))),
                0);
    BiFunction<Double, BendRules, Set<Fault>> fault =
        (separation, rules) ->
            Evaluation.of(beside.apply(separation), rules, List.of(bent), Monitor.NONE).broken();

    assertThat(fault.apply(3.0, new BendRules(0, 45.01, 5.65))).isEmpty();
    assertThat(fault.apply(3.01, BendRules.NONE)).containsExactly(Fault.NEAR_EXISTING);
    assertThat(fault.apply(3.0, new BendRules(0, 44.99, 0))).containsExactly(Fault.SHARP_BEND);
    assertThat(fault.apply(3.0, new BendRules(0, 180, 5.66))).containsExactly(Fault.SHORT_LEG);
  }
}
