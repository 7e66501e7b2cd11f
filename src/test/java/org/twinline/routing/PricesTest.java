package org.twinline.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.twinline.routing.Plans.at;
import static org.twinline.routing.Plans.exact;
import static org.twinline.routing.Plans.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.twinline.Monitor;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

/** The prices of crossings and of closeness, and the least separation inside zones. */
class PricesTest {
  private static final int SEEDS = Integer.getInteger("twinline.seeds", 90);
  private static final CostRaster PLAIN = Rasters.of(40, 40, (col, row) -> 1);

  private static Prices crossing(double price, double angle, Polyline... lines) {
    return new Prices(
        OptionalDouble.empty(),
        Stream.of(lines).map(line -> new Prices.Line("line", line, price, false)).toList(),
        angle);
  }

  private static Polyline line(double... xy) {
    return new Polyline(
        IntStream.range(0, xy.length / 2)
            .mapToObj(i -> new GridPoint(xy[2 * i], xy[2 * i + 1]))
            .toList());
  }

  @Test
  void pricesAgreeWithAnExhaustiveSearch() {
    Map<String, Integer> tally = new TreeMap<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 104_729L);
      TinyCase tiny = TinyCase.of(seed * 4 + 1 + random.nextInt(2));
      Supplier<Polyline> any =
          () ->
              new Polyline(
                  Stream.generate(
                          () ->
                              new GridPoint(
                                  random.nextDouble() * tiny.costs()[0].length,
                                  random.nextDouble() * tiny.costs().length))
                      .limit(3)
                      .toList());
      int routes = seed % 4 == 0 ? 1 : 2;
      Polyline built = any.get();
      boolean close = seed % 3 > 0;
      Prices crossed = crossing(6 * random.nextDouble(), 30 * random.nextInt(3), built, any.get());
      Request.Builder request =
          Request.between(tiny.starts().subList(0, routes), tiny.ends().subList(0, routes))
              .routes(routes)
              .separation(tiny.separation())
              .terminalRadius(tiny.radius())
              .existing(
                  close
                      ? List.of(new ExistingLine("built", built, 0.3 + 2 * random.nextDouble()))
                      : List.of())
              .prices(
                  new Prices(
                      close
                          ? OptionalDouble.of(8000 * random.nextDouble())
                          : OptionalDouble.empty(),
                      seed % 3 == 1 ? List.of() : crossed.crossings(),
                      crossed.crossingAngle()));
      String verdict = compare(tiny.costs(), request, seed);
      assertThat(verdict.equals("open") && tiny.sharesTerminals())
          .as("seed %d is left open", seed)
          .isFalse();
      tally.merge(verdict, 1, Integer::sum);
    }
    assertThat(tally.get("proven")).isGreaterThan(SEEDS / 2);
  }

  @Test
  void theLeastSeparationAgreesWithAnExhaustiveSearch() {
    Map<String, Integer> tally = new TreeMap<>();
    int binding = 0;
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed * 15_485_863L);
      double[][] costs = Rasters.noise(random, 11 + random.nextInt(2), 5, random.nextInt(3) * 0.07);
      GridPoint start = at(0, random.nextInt(5));
      List<GridPoint> starts = List.of(start, seed % 4 == 0 ? at(1, random.nextInt(5)) : start);
      List<GridPoint> ends = Collections.nCopies(2, at(costs[0].length - 1, random.nextInt(5)));
      Stream.concat(starts.stream(), ends.stream())
          .forEach(end -> costs[(int) end.y()][(int) end.x()] = 1);
      boolean passage = seed % 3 == 0;
      Request.Builder request =
          Request.between(starts, ends)
              .separation(2)
              .terminalRadius(passage ? 2 : 3.5 + 3 * random.nextDouble())
              .shared(passage ? List.of(new GridPoint(5.7, 5 * random.nextDouble())) : List.of());
      double without = new ExhaustiveSearch(costs, request.build(), true).optimum(300);
      String verdict = compare(costs, request.minSeparation(0.4 + 1.3 * random.nextDouble()), seed);
      tally.merge(verdict, 1, Integer::sum);
      binding +=
          verdict.equals("proven") && exact(Rasters.of(costs), request).totalCost() > without + 1e-6
              ? 1
              : 0;
    }
    assertThat(binding).as("%s", tally).isGreaterThan(SEEDS / 8);
    assertThat(tally).containsKey("impossible");
    assertThat(tally.getOrDefault("open", 0)).isLessThan(SEEDS / 10);
  }

  /**
   * With a least angle the claim is about whole steps, though an answer may still turn in a square.
   */
  private static String compare(double[][] costs, Request.Builder request, int seed) {
    int branches = SEEDS > 200 ? 3000 : 300;
    double least = new ExhaustiveSearch(costs, request.build(), true).optimum(branches);
    double optimum =
        request.build().prices().crossingAngle() == 0
            ? least
            : new ExhaustiveSearch(costs, request.build(), false).optimum(branches);
    return Double.isNaN(least + optimum)
        ? "too hard"
        : SurroundingsTest.compare(Rasters.of(costs), request, least, optimum, "seed " + seed);
  }

  @ParameterizedTest
  @EnumSource(
      value = Method.class,
      names = {"AUTO", "GREEDY"})
  void aCrossingCountsOnceOnACentreAVertexOrAJoint(Method method) {
    List<List<Polyline>> walls =
        List.of(
            List.of(line(20.5, 0, 20.5, 40)),
            List.of(line(20, 0, 20, 40)),
            List.of(line(0, 0, 40, 40)),
            List.of(line(25, 0, 20.5, 20.5, 25, 40)),
            List.of(line(20.5, 0, 20.5, 20.5), line(20.5, 40, 20.5, 20.5)),
            // A gap and an overlap, both where the route passes.
            List.of(line(20.5, 0, 20.5, 20.47), line(20.5, 20.53, 20.5, 40)),
            List.of(line(20.5, 0, 20.5, 20.53), line(20.5, 20.47, 20.5, 40)));
    for (List<Polyline> wall : walls) {
      for (boolean straighten : new boolean[] {false, true}) {
        Request.Builder request =
            Request.between(at(5, 20), at(35, 20))
                .routes(1)
                .method(method)
                .straighten(straighten)
                .prices(crossing(100, 0, wall.toArray(Polyline[]::new)));
        assertThat(plan(PLAIN, request).totalCost()).as("%s", wall).isCloseTo(130, within(1e-9));
      }
    }
  }

  @Test
  void theBoundAllowsForATurnInASquareThatPassesTheEndOfALine() {
    // The line reaches from the edge of a passage two cells wide to just short of its middle.
    CostRaster passage = Rasters.of(9, 2, (col, row) -> 1);
    Request.Builder request =
        Request.between(at(1, 0), at(6, 0)).routes(1).prices(crossing(100, 0, line(4, 0, 4, 0.9)));

    assertThat(exact(passage, request).totalCost()).isCloseTo(4 + Math.sqrt(2), within(1e-9));
    assertThat(exact(passage, request).optimal()).isTrue();
  }

  @Test
  void aRouteThatBeginsOnALineDoesNotCrossIt() {
    for (int col : new int[] {5, 35}) {
      Request.Builder request =
          Request.between(at(20, 20), at(col, 20))
              .routes(1)
              .prices(crossing(100, 60, line(20.5, 0, 20.5, 40)));
      assertThat(plan(PLAIN, request).totalCost()).isCloseTo(15, within(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodKeepsTheRulesAndPaysForItsFinalLines(Method method) {
    Polyline road = line(0, 12.3, 60, 31.1);
    ExistingLine built = new ExistingLine("built", line(28.2, 0, 33.4, 40), 3);
    Prices prices = new Prices(OptionalDouble.of(2000), crossing(7, 50, road).crossings(), 50);
    CostRaster raster = Rasters.of(60, 40, (col, row) -> 1);
    for (BendRules bends : List.of(BendRules.NONE, new BendRules(0.5, 180, 0))) {
      Request.Builder request =
          Request.between(at(3, 20), at(56, 20))
              .separation(4)
              .terminalRadius(9)
              .minSeparation(1.5)
              .existing(List.of(built))
              .prices(prices)
              .bends(bends)
              .method(method);
      Plan plan = plan(raster, request);

      for (Route route : plan.routes()) {
        double expected = 0;
        for (LineSegment leg : ReferencePrices.segments(route.line())) {
          expected +=
              leg.getLength()
                  + ReferencePrices.crossings(leg, prices, List.of())
                  + 2 * ReferencePrices.lengthNear(leg, ReferencePrices.segments(built.line()), 3);
        }
        assertThat(route.cost()).isCloseTo(expected, within(1e-6));
      }
      var inner =
          Stream.of(at(3, 20), at(56, 20))
              .map(
                  end ->
                      road.toJts()
                          .getFactory()
                          .createPoint(new Coordinate(end.x(), end.y()))
                          .buffer(2.83, 64))
              .reduce((one, other) -> one.union(other))
              .orElseThrow();
      assertThat(
              Plans.lines(plan)
                  .get(0)
                  .toJts()
                  .difference(inner)
                  .distance(Plans.lines(plan).get(1).toJts().difference(inner)))
          .isGreaterThan(1.499);
    }
  }

  @Test
  void linesThatCannotAllBeCrossedSteeplyEnoughAreARefusalThatSaysSo() {
    // In a passage one cell wide, every step is nearly parallel to the line.
    CostRaster passage = Rasters.of(40, 9, (col, row) -> row == 4 ? 1 : -1);
    Request.Builder request =
        Request.between(at(2, 4), at(37, 4))
            .routes(1)
            .prices(crossing(0, 30, line(10, 3, 30, 6.2)));

    assertThatThrownBy(() -> plan(passage, request))
        .isInstanceOf(NoRoutesException.class)
        .hasMessageContaining("crossingAngle");
  }

  @Test
  void aPassTooNarrowForTheLeastSeparationIsBlamedOnIt() {
    CostRaster pass =
        Rasters.of(70, 40, (col, row) -> Math.abs(col - 35) < 3 && Math.abs(row - 28) > 1 ? -1 : 1);
    Request.Builder request =
        Request.between(at(5, 20), at(65, 20)).separation(7).shared(List.of(at(35, 28)));

    assertThat(exact(pass, request.minSeparation(2)).optimal()).isTrue();
    assertThatThrownBy(() -> exact(pass, request.minSeparation(2.1)))
        .isInstanceOf(NoRoutesException.class)
        .hasMessageContaining("Give a minSeparation of 1.9");
  }

  @Test
  void wallsThatForceADetourAreReportedWithTheCostWithoutThem() {
    Polyline wall = line(20.2, 5, 20.2, 40);
    Request.Builder request =
        Request.between(at(10, 30), at(30, 30))
            .routes(1)
            .existing(List.of(new ExistingLine("wall", wall, 2)));
    Solution walled = Planner.solve(PLAIN, request.build(), Budget.standard(), Monitor.NONE);
    request.prices(
        new Prices(OptionalDouble.of(1000), List.of(new Prices.Line("wall", wall, 3, true)), 0));
    Solution priced = Planner.solve(PLAIN, request.build(), Budget.standard(), Monitor.NONE);

    assertThat(walled.freeCost()).isCloseTo(20, within(1e-9));
    assertThat(walled.plan().warnings()).singleElement().asString().contains("closeCost");
    assertThat(priced.plan().totalCost()).isCloseTo(20 + 4 + 3, within(1e-6));
    assertThat(priced.freeCost()).isCloseTo(20, within(1e-9));
    assertThat(priced.plan().warnings()).isEmpty();
  }

  @Test
  void theAdvisedSharedPointIsTheCheapOneAndNotTheBriefest() {
    // The buffers are thinnest far from the straight way, where two lines give way to one.
    List<ExistingLine> lines =
        List.of(
            new ExistingLine("one", line(40.2, 0, 40.2, 100), 3),
            new ExistingLine("two", line(42.2, 0, 42.2, 80), 3));
    CostRaster raster = Rasters.of(80, 100, (col, row) -> 1);
    Request.Builder request =
        Request.between(at(10, 10), at(70, 10)).routes(1).terminalRadius(6).existing(lines);
    NoRoutesException none =
        catchThrowableOfType(NoRoutesException.class, () -> plan(raster, request));

    assertThat(none.getMessage().indexOf("closeCost"))
        .isBetween(0, none.getMessage().indexOf("crossing would help"));
    assertThat(plan(raster, request.shared(none.sharing())).totalCost()).isLessThan(61);
  }
}
