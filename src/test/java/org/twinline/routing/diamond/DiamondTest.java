package org.twinline.routing.diamond;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.routing.grid.Greedy;
import org.twinline.routing.grid.Relaxation;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.RouteCrossings;
import org.twinline.routing.problem.Terminals;
import org.twinline.routing.tree.CostTree;
import org.twinline.surface.CostPer;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

class DiamondTest {
  private static final GridPoint WEST = new GridPoint(10.5, 20.5);
  private static final GridPoint EAST = new GridPoint(70.5, 20.5);

  @ParameterizedTest
  @ValueSource(doubles = {0, 10, 22.5, 45, 100, 200})
  void uniformCostIsNearTheClosedForm(double degrees) {
    double dx = 50 * Math.sin(Math.toRadians(degrees));
    double dy = 50 * Math.cos(Math.toRadians(degrees));
    GridPoint middle = new GridPoint(60, 60);
    CostSurface surface = surface(120, 120, (col, row) -> 1);
    assertNearClosedForm(shared(surface, middle.plus(-dx, -dy), middle.plus(dx, dy), 15, 15));
  }

  @Test
  void theLatticeIsLaidOutOnTheGround() {
    Ground sheared = Ground.flat(30, 5, 12, -70);
    Ground lonLat =
        Ground.curved(
            120,
            80,
            points -> {
              for (int i = 0; i < points.length; i += 2) {
                points[i] = 10 + points[i] / 100;
                points[i + 1] = 65 - points[i + 1] / 100;
              }
            },
            6_378_137,
            6_356_752.3);
    GridPoint start = new GridPoint(15.2, 17.9);
    GridPoint end = new GridPoint(104.6, 61.3);
    for (Ground ground : List.of(sheared, lonLat)) {
      CostSurface surface = Rasters.whole(Rasters.of(120, 80, ground, CostPer.M, (col, row) -> 1));
      double separation = ground.distance(start, end) / 8;
      assertNearClosedForm(shared(surface, start, end, separation, separation));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void answersAreValidOnRandomRasters(int moves) {
    int solved = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      Problem problem = randomProblem(random, seed % 3 == 0);
      OptionalInt size =
          seed % 4 == 0 ? OptionalInt.of(2 + random.nextInt(80)) : OptionalInt.empty();
      if (Relaxation.of(problem, Relaxation.treeFromEnds(problem, 1, Monitor.NONE), 1, Monitor.NONE)
          .isPresent()) {
        solved += solve(problem, size, moves, 1).isPresent() ? 1 : 0;
      }
    }
    assertThat(solved).isGreaterThan(80);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void pruningChangesNoCost(int moves) {
    int solved = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      double[][] cells = Rasters.noise(random, 80, 40, 0.02);
      cells[20][10] = 1;
      cells[20][70] = 1;
      Problem problem = shared(Rasters.whole(Rasters.of(cells)), WEST, EAST, 2 + seed % 9, 9);
      Lattice lattice = new Lattice(problem, OptionalInt.empty(), moves);
      MemoryAccount heap = new MemoryAccount(Monitor.NONE);
      RouteGraph graph = new RouteGraph(problem, lattice, WEST, EAST, heap, Monitor.NONE);
      int[] gaps = new LevelGaps(lattice, problem.rule()).byLevel();
      LevelGraph whole = graph.within(Float.MAX_VALUE);
      PairSearch search = new PairSearch(graph, graph, 1, 1, heap, Monitor.NONE);
      Optional<PathPair> pruned = search.cheapest(gaps);
      assertThat(pruned.map(pair -> pair.cost))
          .isEqualTo(PublishedSweep.run(new Embedding(whole, whole, gaps)).map(pair -> pair.cost));
      if (pruned.isPresent()) {
        solved++;
        assertThat(problem.cost(search.lines(pruned.get())))
            .isCloseTo(search.cost(pruned.get()), withinPercentage(1e-3));
      }
    }
    assertThat(solved).isGreaterThan(20);
  }

  @Test
  void twoThreadsGiveTheSameLines() {
    double[][] cells = Rasters.noise(new Random(1), 80, 40, 0);
    Problem problem = shared(Rasters.whole(Rasters.of(cells)), WEST, EAST, 8, 8);
    assertThat(solve(problem, OptionalInt.of(400), 3, 2))
        .isPresent()
        .isEqualTo(solve(problem, OptionalInt.of(400), 3, 1));
  }

  @Test
  void bothRoutesShareAValleyThatBufferAndRerouteSpoils() {
    CostSurface valley =
        surface(80, 40, (col, row) -> Math.abs(row - 20) <= 5 ? 1 + Math.abs(row - 20) / 50.0 : 50);
    Problem problem = shared(valley, WEST, EAST, 8, 8);
    assertThat(cost(problem)).isLessThan(140);
    assertThat(problem.cost(greedy(problem).orElseThrow())).isGreaterThan(1000);
  }

  @Test
  void aBayHasNoForwardPairUnlessTheZoneReachesOutOfIt() {
    CostSurface bay =
        surface(
            80,
            60,
            (col, row) -> {
              int off = Math.abs(row - 30);
              return (col == 35 && off <= 8) || (off == 8 && col >= 22 && col <= 35) ? -1 : 1;
            });
    GridPoint inBay = new GridPoint(30.5, 30.5);
    GridPoint outside = new GridPoint(75.5, 30.5);
    Problem problem = shared(bay, inBay, outside, 3, 3);
    assertThat(greedy(problem)).isPresent();
    assertThat(solve(problem)).isEmpty();
    assertThat(solve(shared(bay, inBay, outside, 3, 16))).isPresent();
  }

  @Test
  void aThinWallBlocksACoarseLattice() {
    CostSurface walled = surface(80, 40, (col, row) -> col == 43 && row > 0 ? -1 : 1);
    assertThat(solve(shared(walled, WEST, EAST, 5, 5), OptionalInt.of(6), 3, 1)).isEmpty();
  }

  @Test
  void overlappingZonesLetTheRoutesRunTogether() {
    assertThat(cost(shared(surface(80, 40, (col, row) -> 1), WEST, EAST, 10, 31))).isEqualTo(120);
  }

  @Test
  void zonesTooSmallToPartInGiveNothing() {
    CostSurface plain = surface(80, 40, (col, row) -> 1);
    assertThat(solve(shared(plain, WEST, EAST, 10, 4))).isEmpty();
    assertThat(solve(shared(plain, WEST, EAST, 10, 6))).isPresent();
  }

  @Test
  void terminalsMayLieOnTheEdgeAndOnCellBorders() {
    CostSurface plain = surface(80, 40, (col, row) -> 1);
    assertNearClosedForm(shared(plain, new GridPoint(0, 20), new GridPoint(80, 20), 8, 8));
    assertThat(cost(shared(plain, new GridPoint(0, 0), new GridPoint(80, 0), 8, 8)))
        .isLessThan(175);
  }

  @Test
  void freeGroundIsCrossedDirectly() {
    Problem problem = shared(surface(80, 40, (col, row) -> 0), WEST, EAST, 8, 8);
    Problem lengths = shared(surface(80, 40, (col, row) -> 1), WEST, EAST, 8, 8);
    assertThat(lengths.cost(solve(problem).orElseThrow().routes())).isLessThan(140);
  }

  @Test
  void aHugeTollOnEveryRouteDoesNotHideTinyCosts() {
    Rasters.Cells tiny = (col, row) -> Math.abs(row - 10) <= 5 ? 1e-6 : 1e-4;
    CostSurface tolled =
        surface(80, 40, (col, row) -> row == 39 ? 1e12 : col == 40 ? 1e6 : tiny.at(col, row));
    Problem free = shared(surface(80, 40, tiny), WEST, EAST, 8, 8);
    assertThat(free.cost(swept(shared(tolled, WEST, EAST, 8, 8))))
        .isCloseTo(free.cost(swept(free)), withinPercentage(1));
    assertThat(cost(shared(tolled, WEST, EAST, 8, 8))).isCloseTo(2e6, withinPercentage(1e-4));
  }

  @Test
  void separateTerminalsArePairedWithoutCrossing() {
    CostSurface plain = surface(80, 40, (col, row) -> 1);
    List<GridPoint> starts = List.of(WEST.plus(0, -6), WEST.plus(15, 6));
    List<GridPoint> ends = List.of(EAST.plus(5, 6), EAST.plus(-10, -6));
    assertThat(cost(new Problem(plain, new Terminals(starts, ends), 10, 0)))
        .isCloseTo(100, withinPercentage(1));
  }

  @Test
  void separateTerminalsMayStandOneBehindTheOther() {
    CostSurface plain = surface(80, 40, (col, row) -> 1);
    Terminals terminals = new Terminals(List.of(WEST, WEST.plus(20, 0)), List.of(EAST, EAST));
    assertThat(cost(new Problem(plain, terminals, 6, 6))).isBetween(100.0, 106.0);
  }

  @Test
  void theMonitorCanRefuseTheMemory() {
    Problem problem = shared(surface(80, 40, (col, row) -> 1), WEST, EAST, 8, 8);
    Relaxation relaxation =
        Relaxation.of(problem, Relaxation.treeFromEnds(problem, 1, Monitor.NONE), 1, Monitor.NONE)
            .orElseThrow();
    Monitor tight =
        new Monitor() {
          @Override
          public void checkpoint() {}

          @Override
          public void progress(String instance, double fraction) {}

          @Override
          public void reserve(long bytes) {
            if (bytes > 1_000_000) {
              throw new LimitException("Too large.");
            }
          }
        };
    assertThat(Diamond.solve(problem, relaxation, grown(problem), OptionalInt.of(60), 3, 1, tight))
        .isPresent();
    assertThatThrownBy(
            () ->
                Diamond.solve(
                    problem, relaxation, grown(problem), OptionalInt.of(400), 3, 1, tight))
        .isInstanceOf(LimitException.class);
  }

  private static void assertNearClosedForm(Problem problem) {
    Terminals terminals = problem.terminals();
    double apart =
        problem.surface().ground().distance(terminals.starts().get(0), terminals.ends().get(0));
    double best = 2 * (apart + (2 - Math.sqrt(3)) * problem.separation());
    assertThat(cost(problem) / best).isBetween(0.9999, 1.04);
  }

  private static Problem randomProblem(Random random, boolean separate) {
    double[][] cells = Rasters.noise(random, 50, 40, 0.06 * random.nextDouble());
    GridPoint[] points = new GridPoint[4];
    for (int n = 0; n < points.length; n++) {
      points[n] = new GridPoint(n / 2 * 35 + 15 * random.nextDouble(), 40 * random.nextDouble());
      cells[(int) points[n].y()][(int) points[n].x()] = 1;
    }
    Terminals terminals =
        new Terminals(
            List.of(points[0], points[separate ? 1 : 0]),
            List.of(points[2], points[separate ? 3 : 2]));
    double separation = 1 + 6 * random.nextDouble();
    double radius = separation * (0.7 + 3 * Math.pow(random.nextDouble(), 3));
    return new Problem(Rasters.whole(Rasters.of(cells)), terminals, separation, radius);
  }

  private static CostSurface surface(int width, int height, Rasters.Cells cells) {
    return Rasters.whole(Rasters.of(width, height, cells));
  }

  private static Problem shared(
      CostSurface surface, GridPoint start, GridPoint end, double separation, double radius) {
    return new Problem(
        surface, new Terminals(List.of(start, start), List.of(end, end)), separation, radius);
  }

  /** Returns the lines of the first sweep from west to east, before any repair. */
  private static List<Polyline> swept(Problem problem) {
    Lattice lattice = new Lattice(problem, OptionalInt.empty(), 3);
    MemoryAccount heap = new MemoryAccount(Monitor.NONE);
    RouteGraph graph = new RouteGraph(problem, lattice, WEST, EAST, heap, Monitor.NONE);
    PairSearch search = new PairSearch(graph, graph, 1, 1, heap, Monitor.NONE);
    return search.lines(
        search.cheapest(new LevelGaps(lattice, problem.rule()).byLevel()).orElseThrow());
  }

  private static Optional<List<Polyline>> greedy(Problem problem) {
    Polyline single =
        Relaxation.of(problem, Relaxation.treeFromEnds(problem, 1, Monitor.NONE), 1, Monitor.NONE)
            .orElseThrow()
            .single();
    return Greedy.complete(problem, single, null, Monitor.NONE);
  }

  private static double cost(Problem problem) {
    return problem.cost(solve(problem).orElseThrow().routes());
  }

  private static Optional<Diamond.Result> solve(Problem problem) {
    return solve(problem, OptionalInt.empty(), 3, 1);
  }

  /** Solves a problem and checks any answer. */
  private static Optional<Diamond.Result> solve(
      Problem problem, OptionalInt size, int moves, int threads) {
    Relaxation relaxation =
        Relaxation.of(problem, Relaxation.treeFromEnds(problem, 1, Monitor.NONE), 1, Monitor.NONE)
            .orElseThrow();
    Optional<Diamond.Result> result =
        Diamond.solve(problem, relaxation, grown(problem), size, moves, threads, Monitor.NONE);
    if (result.isPresent()) {
      List<Polyline> routes = result.get().routes();
      assertThat(routes.stream().map(Polyline::first))
          .containsExactlyInAnyOrderElementsOf(problem.terminals().starts());
      assertThat(routes.stream().map(Polyline::last))
          .containsExactlyInAnyOrderElementsOf(problem.terminals().ends());
      assertThat(problem.cost(routes)).isFinite();
      assertThat(problem.rule().holds(routes)).isTrue();
      assertThat(RouteCrossings.cross(routes.get(0), routes.get(1))).isFalse();
    }
    return result;
  }

  private static CostTree grown(Problem problem) {
    CostTree tree = Relaxation.treeFromEnds(problem, 1, Monitor.NONE);
    tree.growToAny(problem.startCells());
    return tree;
  }
}
