package org.twinline.routing.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

class MeasuredLineTest {
  @Test
  void aMarkOnADenseLineHasFewVertices() {
    MeasuredLine dense =
        new MeasuredLine(
            new Polyline(
                Stream.iterate(new GridPoint(0, 0), at -> at.plus(0.001, 0)).limit(9000).toList()));

    assertThat(dense.around(4.0005, 2, 16).size()).isEqualTo(32);
  }

  @Test
  void agreesWithJtsOnALineThatCrossesItself() {
    Random random = new Random(1);
    Polyline line =
        new Polyline(
            Stream.generate(() -> new GridPoint(random.nextDouble(50), random.nextDouble(50)))
                .limit(40)
                .toList());
    LengthIndexedLine reference = new LengthIndexedLine(line.toJts());
    MeasuredLine measured = new MeasuredLine(line);

    for (int i = 0; i < 300; i++) {
      Coordinate at = new Coordinate(random.nextDouble(-20, 70), random.nextDouble(-20, 70));
      double measure = measured.measureOf(new GridPoint(at.x, at.y), 0);
      assertThat(measure).isCloseTo(reference.project(at), within(1e-9));
      assertThat(
              measured
                  .between(measure - 30, measure + 30)
                  .toJts()
                  .equalsExact(
                      reference.extractLine(Math.max(0, measure - 30), measure + 30), 1e-9))
          .isTrue();
    }
  }
}
