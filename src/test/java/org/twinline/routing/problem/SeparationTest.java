package org.twinline.routing.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

class SeparationTest {
  @Test
  void leavingOutDistantZonesExposesTheSameParts() {
    Random random = new Random(1);
    Supplier<GridPoint> any =
        () -> new GridPoint(100 * random.nextDouble(), 100 * random.nextDouble());
    Separation rule =
        Separation.of(
            Ground.flat(1, 0, 0, 1), new Zones(Stream.generate(any).limit(60).toList(), 5), 2);
    for (int trial = 0; trial < 200; trial++) {
      GridPoint from = any.get();
      GridPoint to = from.towards(any.get(), 0.05);

      assertThat(rule.exposure(new Polyline(List.of(from, to))).chords())
          .isEqualTo(rule.exposed(from, to));
    }
  }
}
