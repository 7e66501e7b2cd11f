package org.twinline.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.twinline.Monitor;

class InterpolationTest {
  @Test
  void agreesWithWeighingEverySample() {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      Samples samples = new Samples();
      for (int i = random.nextInt(300); i >= 0; i--) {
        // Every other round puts many samples on the same few lines.
        samples.add(
            round % 2 == 0 ? random.nextInt(3) : random.nextDouble(9),
            random.nextDouble(9),
            random.nextDouble(5));
      }
      int neighbours = random.nextInt(1, 20);
      double power = random.nextInt(4);
      float[][] cells = new Interpolation(neighbours, power, 1).grid(samples, 9, 7, Monitor.NONE);
      for (int cell = 0; cell < 63; cell++) {
        double expected = weighed(samples, cell % 9 + 0.5, cell / 9 + 0.5, neighbours, power);
        assertThat((double) cells[cell / 9][cell % 9]).isCloseTo(expected, within(1e-5));
      }
    }
  }

  @Test
  void patchesAreBilinearAndRepeatedSamplesCountAsTheirMean() {
    Samples samples = new Samples();
    samples.add(0.5, 0.5, 0);
    samples.add(4.5, 0.5, 4);
    samples.add(0.5, 4.5, 8);
    samples.add(4.5, 4.5, 20);
    samples.add(4.5, 4.5, 36);

    float[][] cells = new Interpolation(12, 2, 4).grid(samples, 5, 5, Monitor.NONE);

    for (int row = 0; row < 5; row++) {
      for (int col = 0; col < 5; col++) {
        assertThat(cells[row][col]).isEqualTo(col + 2 * row + col * row);
      }
    }
  }

  private static double weighed(Samples samples, double x, double y, int count, double power) {
    double[] distances =
        IntStream.range(0, samples.size())
            .mapToDouble(i -> Math.hypot(samples.x(i) - x, samples.y(i) - y))
            .toArray();
    var nearest =
        IntStream.range(0, samples.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> distances[i]))
            .limit(count)
            .toList();
    return nearest.stream().mapToDouble(i -> samples.cost(i) * Math.pow(distances[i], -power)).sum()
        / nearest.stream().mapToDouble(i -> Math.pow(distances[i], -power)).sum();
  }
}
