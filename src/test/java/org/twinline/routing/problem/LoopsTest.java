package org.twinline.routing.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

class LoopsTest {
  @Test
  void aRandomWalkLosesAllItsLoopsAndGainsNoNewGround() {
    Random random = new Random(1);
    Polyline walk =
        new Polyline(
            Stream.iterate(
                    new GridPoint(0, 0),
                    at ->
                        random.nextBoolean()
                            ? at.plus(random.nextInt(-3, 5), 0)
                            : at.plus(0, random.nextInt(-4, 5)))
                .limit(2000)
                .toList());

    Polyline simple = Loops.removed(walk);

    assertThat(Loops.hasLoop(simple)).isFalse();
    assertThat(simple.points()).startsWith(walk.first()).endsWith(walk.last());
    assertThat(simple.toJts().difference(walk.toJts()).getLength()).isZero();
  }

  private static Polyline line(String points) throws ParseException {
    return Polyline.of(new WKTReader().read("LINESTRING (" + points + ")"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 0, 4 0, 4 4 | 0 0, 4 0, 4 4",
        "0 0, 6 0, 6 2, 4 2, 4 -3 | 0 0, 4 0, 4 -3",
        "0 0, 4 0, 6 2, 6 -2, 4 0, 2 5 | 0 0, 4 0, 2 5",
        "1 0, 0 0, 5 0, 5 5 | 1 0, 5 0, 5 5",
        "0 5, 0 0, 5 0, 4 0 | 0 5, 0 0, 4 0",
        "0 0, 9 0, 9 2, 7 2, 7 -2, 3 -2, 3 4 | 0 0, 3 0, 3 4"
      })
  void keepsOnlyWhatLeadsToTheEnd(String looped, String simple) throws ParseException {
    assertThat(Loops.removed(line(looped))).isEqualTo(line(simple));
  }
}
