package org.twinline.routing.diamond;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.Monitor;

class SweepTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void equalsExhaustiveSearchOnWholeDiamonds(int moves) {
    int solved = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      int size = 2 + random.nextInt(moves == 2 ? 4 : 6);
      solved += check(LevelGraphs.diamond(random, size, moves, 1 + random.nextInt(3), 0.12), seed);
    }
    assertThat(solved).isBetween(40, 149);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void equalsExhaustiveSearchOnRaggedTracksWithChangingGaps(int moves) {
    int solved = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      int last = 1 + random.nextInt(moves == 2 ? 7 : 5);
      LevelGraph left = LevelGraphs.ragged(random, last, moves);
      LevelGraph right = LevelGraphs.ragged(random, last, moves);
      solved += check(new Embedding(left, right, random.ints(last + 1, 1, 5).toArray()), seed);
    }
    assertThat(solved).isBetween(80, 399);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void equalsThePublishedLoopOnAnyNumberOfThreads(int moves) {
    Embedding embedding = LevelGraphs.diamond(new Random(moves), 150, moves, 12, 0);
    PathPair alone = new Sweep(embedding).run(1, Monitor.NONE).orElseThrow();
    assertThat(alone.cost)
        .isEqualTo(PublishedSweep.run(embedding).orElseThrow().cost)
        .isEqualTo(cost(embedding, alone.left, alone.right));
    for (int threads : new int[] {2, 5}) {
      assertThat(new Sweep(embedding).run(threads, Monitor.NONE).orElseThrow())
          .usingRecursiveComparison()
          .isEqualTo(alone);
    }
  }

  /** Returns 1 if the embedding has a pair, else 0. */
  private static int check(Embedding embedding, int seed) {
    float least = LevelGraph.CLOSED;
    List<int[]> rights = paths(embedding.right);
    for (int[] left : paths(embedding.left)) {
      for (int[] right : rights) {
        least = Math.min(least, cost(embedding, left, right));
      }
    }
    Optional<PathPair> swept = new Sweep(embedding).run(1, Monitor.NONE);
    for (Optional<PathPair> found : List.of(swept, PublishedSweep.run(embedding))) {
      assertThat(found.map(pair -> pair.cost).orElse(LevelGraph.CLOSED))
          .as("seed %d", seed)
          .isEqualTo(least);
      found.ifPresent(
          pair -> assertThat(cost(embedding, pair.left, pair.right)).isEqualTo(pair.cost));
    }
    return swept.isPresent() ? 1 : 0;
  }

  private static List<int[]> paths(LevelGraph graph) {
    List<int[]> paths =
        IntStream.range(graph.level(0).first, graph.level(0).end)
            .mapToObj(node -> new int[] {node})
            .toList();
    for (int z = 1; z <= graph.lastLevel(); z++) {
      List<int[]> longer = new ArrayList<>();
      for (int[] path : paths) {
        for (int move = 0; move < graph.moves(); move++) {
          int[] next = Arrays.copyOf(path, z + 1);
          next[z] = path[z - 1] + move;
          if (graph.level(z).has(next[z])) {
            longer.add(next);
          }
        }
      }
      paths = longer;
    }
    return paths;
  }

  private static float cost(Embedding embedding, int[] left, int[] right) {
    float sum = 0;
    for (int z = 0; z < left.length; z++) {
      LevelGraph.Level lefts = embedding.left.level(z);
      LevelGraph.Level rights = embedding.right.level(z);
      if (right[z] - left[z] < embedding.gap(z)
          && !lefts.isExempt(left[z])
          && !rights.isExempt(right[z])) {
        return LevelGraph.CLOSED;
      }
      sum += lefts.cost(z == 0 ? 0 : left[z] - left[z - 1], left[z]);
      sum += rights.cost(z == 0 ? 0 : right[z] - right[z - 1], right[z]);
    }
    return sum;
  }
}
