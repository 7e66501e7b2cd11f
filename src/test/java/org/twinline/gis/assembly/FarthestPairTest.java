package org.twinline.gis.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

class FarthestPairTest {
  private static final Ground SKEWED = Ground.flat(1, 0.3, -0.1, 2);

  private static List<GridPoint> ellipse(Random random, int count) {
    return random
        .doubles(count, 0, 2 * Math.PI)
        .mapToObj(angle -> new GridPoint(1000 * Math.cos(angle), 400 * Math.sin(angle)))
        .toList();
  }

  private static double widest(List<GridPoint> points, Monitor monitor) {
    List<GridPoint> pair =
        FarthestPair.among(new JoinContext(SKEWED, 1, 1, String::valueOf, monitor), points);
    return SKEWED.distance(pair.get(0), pair.get(1));
  }

  @Test
  void agreesWithTryingAllPairs() {
    Random random = new Random(1);
    IntStream.range(1, 80)
        .mapToObj(count -> ellipse(random, count))
        .forEach(
            points ->
                assertThat(widest(points, Monitor.NONE))
                    .isEqualTo(
                        points.stream()
                            .flatMapToDouble(
                                one ->
                                    points.stream()
                                        .mapToDouble(other -> SKEWED.distance(one, other)))
                            .max()
                            .orElseThrow()));
  }

  @Test
  void triesFewOfThePairs() {
    AtomicInteger branches = new AtomicInteger();
    Monitor counting =
        new Monitor() {
          @Override
          public void checkpoint() {
            branches.incrementAndGet();
          }

          @Override
          public void progress(String task, double fraction) {}
        };

    widest(ellipse(new Random(1), 10_000), counting);

    assertThat(branches.get()).isLessThan(100 * 10_000);
  }
}
