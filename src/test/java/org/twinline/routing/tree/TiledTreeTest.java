package org.twinline.routing.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.twinline.Monitor;
import org.twinline.surface.CostPer;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Georeference;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;
import org.twinline.surface.Step;

/** Dijkstra's algorithm is the reference for trees that are grown by tiles. */
class TiledTreeTest {
  /** A seeded surface of several tiles, with roots and goals on open cells. */
  private record Case(CostSurface surface, int[] roots, int[] goals) {
    static Case of(int seed) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int width = 60 + random.nextInt(200);
      int height = 60 + random.nextInt(200);
      double[][] noise = Rasters.noise(random, width, height, seed % 3 == 0 ? 0.2 : 0);
      Ground ground =
          seed % 4 == 1
              ? Ground.flat(1, 0.3, -0.1, 2)
              : seed % 4 == 3 ? farNorth(width, height) : Rasters.UNIT_GROUND;
      CostSurface surface =
          Rasters.whole(
              Rasters.of(
                  width,
                  height,
                  ground,
                  CostPer.M,
                  (col, row) -> value(seed, col, row, noise[row][col])));
      if (seed % 4 == 2) {
        byte[] closed = new byte[surface.indexCount()];
        for (int cell : openCells(surface, random, 2000)) {
          int step = random.nextInt(Step.COUNT);
          closed[cell] |= (byte) (1 << step);
          closed[cell + surface.offset(step)] |= (byte) (1 << Step.opposite(step));
        }
        surface = surface.withClosedSteps(closed);
      }
      return new Case(
          surface,
          openCells(surface, random, 1 + seed % 2),
          openCells(surface, random, 1 + seed % 3));
    }

    /** Cells of a thousandth of a degree, which grow narrower towards the top. */
    private static Ground farNorth(int width, int height) {
      Georeference degrees =
          xy -> Arrays.setAll(xy, i -> i % 2 == 0 ? xy[i] / 1000 : 85 - xy[i] / 1000);
      return Ground.curved(width, height, degrees, 6_378_137, 6_356_752);
    }

    /** Walls with gaps at alternate ends make the cheapest ways return to tiles they have left. */
    private static double value(int seed, int col, int row, double noise) {
      return switch (seed % 5) {
        case 1 -> col % 20 == 10 && (col % 40 == 10 ? row > 3 : row < 55) ? Double.NaN : noise;
        case 2 -> Math.sin(col / 9.0) * Math.cos(row / 13.0) > 0.3 ? 0 : noise;
        case 3 -> col == 50 ? 1e9 : noise;
        case 4 -> 1;
        default -> noise;
      };
    }

    private static int[] openCells(CostSurface surface, Random random, int count) {
      return random.ints(0, surface.indexCount()).filter(surface::isOpen).limit(count).toArray();
    }

    TiledTree tiled(int threads) {
      return new TiledTree(
          surface, roots, StepFilter.ANY, Goal.of(surface, goals), true, threads, Monitor.NONE);
    }

    CostTree reference(int[] from) {
      CostTree tree = new DijkstraTree(surface, from, StepFilter.ANY, Monitor.NONE);
      tree.growTo(Double.POSITIVE_INFINITY);
      return tree;
    }

    double cost(CostTree tree, int cell) {
      return surface.integral(new Polyline(MidSquareTurns.along(surface, tree.pathFrom(cell))));
    }
  }

  private static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("twinline.seeds", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void reachedCellsAreExactAndOthersAreNeverOverstated(int seed) {
    Case given = Case.of(seed);
    CostTree reference = given.reference(given.roots());
    TiledTree tree = given.tiled(2);

    int goal = tree.growToAny(given.goals());

    assertThat(goal < 0).isEqualTo(reference.growToAny(given.goals()) < 0);
    if (goal >= 0) {
      assertThat(given.cost(tree, goal))
          .isCloseTo(
              given.cost(reference, reference.growToAny(given.goals())), withinPercentage(1e-4));
    }
    assertThat(wrongCells(given, tree, reference)).isEmpty();
    tree.growTo(Double.POSITIVE_INFINITY);
    assertThat(tree.explored().stream().filter(tree::reaches).toArray())
        .isEqualTo(reference.explored().stream().toArray());
    assertThat(wrongCells(given, tree, reference)).isEmpty();
  }

  private static IntStream wrongCells(Case given, CostTree tree, CostTree reference) {
    return IntStream.range(0, given.surface().indexCount())
        .filter(reference::reaches)
        .filter(
            cell -> {
              double excess = tree.atLeast(cell) - reference.atLeast(cell);
              return (tree.reaches(cell) ? Math.abs(excess) : excess)
                  > 3e-7 * reference.atLeast(cell);
            });
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aTreeBetweenTwoPlacesReachesEveryCellOfTheWaysUnderItsLimit(int seed) {
    Case given = Case.of(seed);
    CostTree fromRoots = given.reference(given.roots());
    CostTree fromGoals = given.reference(given.goals());
    double limit = 1.2 * Math.min(1e10, fromRoots.atLeast(given.goals()[0])) + 5;

    CostTree between =
        Trees.between(given.surface(), given.goals(), given.tiled(2), limit, Monitor.NONE);

    assertThat(
            fromGoals.explored().stream()
                .filter(
                    cell -> fromRoots.atLeast(cell) + fromGoals.atLeast(cell) <= limit * (1 - 1e-6))
                .filter(cell -> !between.reaches(cell)))
        .isEmpty();
    assertThat(wrongCells(given, between, fromGoals)).isEmpty();
  }

  @Test
  void evenTiesAreBrokenAlikeOnAnyNumberOfThreads() {
    CostSurface surface =
        Rasters.whole(Rasters.of(700, 700, (col, row) -> 1 + (col / 7 ^ row / 5) % 2));
    Case given = new Case(surface, new int[] {surface.cell(350, 350)}, new int[0]);

    assertThat(Arrays.mismatch(parents(given.tiled(4)), parents(given.tiled(1)))).isNegative();
  }

  /** Free lanes lie between dear walls, which have a cheap gap at alternate ends. */
  private static Case serpentine(int side) {
    CostSurface surface =
        Rasters.whole(
            Rasters.of(
                side,
                side,
                (col, row) ->
                    col % 2 == 0 ? 0 : row == (col % 4 == 1 ? 0 : side - 1) ? 1e-3 : 1e4));
    return new Case(
        surface, new int[] {surface.cell(0, 1)}, new int[] {surface.cell(side - 2, side - 2)});
  }

  @Test
  void aMazeTakesAFewStepsForEachCell() {
    Case given = serpentine(400);
    AtomicLong steps = new AtomicLong();
    StepFilter counting = (from, to, cost) -> steps.incrementAndGet() > 0;

    new TiledTree(given.surface(), given.roots(), counting, (col, row) -> 0, true, 2, Monitor.NONE)
        .growTo(Double.POSITIVE_INFINITY);

    assertThat(steps.get()).isLessThan(30L * 400 * 400);
  }

  @Test
  void aTreeThatGivesUpTilesIsExactAndStillGuidesAnother() {
    Case given = serpentine(300);
    CostTree reference = given.reference(given.roots());
    TiledTree tree = given.tiled(2);
    int goal = given.goals()[0];

    assertThat(tree.growToAny(goal)).isEqualTo(goal);
    assertThat(tree.hasGivenUpTiles()).isTrue();
    assertThat(tree.pathFrom(goal)).isEqualTo(reference.pathFrom(goal));
    assertThat(wrongCells(given, tree, reference)).isEmpty();
    CostTree back =
        Trees.between(
            given.surface(), given.goals(), tree, 1.01 * tree.atLeast(goal), Monitor.NONE);
    assertThat(IntStream.of(tree.pathFrom(goal)).filter(cell -> !back.reaches(cell))).isEmpty();
    assertThat(wrongCells(given, back, given.reference(given.goals()))).isEmpty();
    assertThat(Arrays.mismatch(parents(given.tiled(4)), parents(given.tiled(1)))).isNegative();
  }

  @Test
  void roughGroundKeepsItsTiles() {
    CostSurface surface = Rasters.whole(Rasters.of(Rasters.noise(new Random(1), 500, 500, 0.2)));
    TiledTree tree =
        new Case(surface, Case.openCells(surface, new Random(1), 2), new int[0]).tiled(2);

    tree.growTo(Double.POSITIVE_INFINITY);

    assertThat(tree.hasGivenUpTiles()).isFalse();
  }

  private static int[] parents(CostTree tree) {
    tree.growTo(Double.POSITIVE_INFINITY);
    return tree.explored().stream().map(tree::parent).toArray();
  }

  @Test
  void rootsThatBeginAtACostGiveTheLeastSumInBothKindsOfTree() {
    CostSurface surface = Rasters.whole(Rasters.of(Rasters.noise(new Random(1), 150, 140, 0)));
    int[] none = {};
    int[] roots = {surface.cell(3, 4), surface.cell(5, 4), surface.cell(140, 130)};
    double[] begins = {7, 900, 40};
    DijkstraTree plain = new DijkstraTree(surface, none, StepFilter.ANY, null, Monitor.NONE);
    TiledTree tiled =
        new TiledTree(surface, none, StepFilter.ANY, (col, row) -> 0, false, 2, Monitor.NONE);
    CostTree[] each = new CostTree[roots.length];
    for (int i = 0; i < roots.length; i++) {
      plain.addRoot(roots[i], begins[i]);
      tiled.addRoot(roots[i], begins[i]);
      each[i] = new DijkstraTree(surface, new int[] {roots[i]}, StepFilter.ANY, Monitor.NONE);
      each[i].growTo(1e9);
    }
    for (CostTree tree : new CostTree[] {plain, tiled}) {
      tree.growTo(1e9);
      each[0].explored().stream()
          .forEach(
              cell ->
                  assertThat(tree.atLeast(cell))
                      .isCloseTo(
                          IntStream.range(0, roots.length)
                              .mapToDouble(i -> begins[i] + each[i].atLeast(cell))
                              .min()
                              .orElseThrow(),
                          withinPercentage(1e-4)));
      assertThat(tree.pathFrom(roots[1])).endsWith(roots[0]);
    }
  }
}
