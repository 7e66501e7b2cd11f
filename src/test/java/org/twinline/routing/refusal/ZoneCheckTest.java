package org.twinline.routing.refusal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Rasters;

/** A shortage is a claim that no routes exist, so it must begin exactly where geometry says. */
class ZoneCheckTest {
  private static final double RADIUS = 5;

  /** The starts lie {@code pitch} apart, and the ends too far apart to matter. */
  private static Problem problem(int routes, int pitch, double separation) {
    return new Problem(
        Rasters.whole(Rasters.of(90, 180, (col, row) -> 1)),
        new Terminals(column(10, routes, pitch), column(80, routes, 30)),
        separation,
        RADIUS);
  }

  private static List<GridPoint> column(int col, int count, int pitch) {
    return IntStream.range(0, count).mapToObj(i -> GridPoint.centreOf(col, 9 + i * pitch)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    // The sides of regular polygons in the zone, and the far rims of two zones.
    "2, 0, 10, 6",
    "3, 0, 8.6602, 6.9282",
    "4, 0, 7.071, 8.4853",
    "5, 0, 5.8778, 10.2078",
    "6, 0, 4.9999, 12",
    "2, 1, 11, 5.5"
  })
  void beginsWhereTheRimIsTooShort(int routes, int pitch, double widest, double radiusForTwelve) {
    assertThat(ZoneCheck.shortage(problem(routes, pitch, widest))).isEmpty();
    assertThat(ZoneCheck.shortage(problem(routes, pitch, widest + 0.001))).isPresent();

    ZoneCheck.Shortage shortage = ZoneCheck.shortage(problem(routes, pitch, 12)).orElseThrow();

    assertThat(shortage.terminal()).isEqualTo("start");
    assertThat(shortage.widest()).isCloseTo(widest, within(0.001));
    assertThat(shortage.leastRadius()).isCloseTo(radiusForTwelve, within(0.001));
  }

  @Test
  void looksAtTheEndsToo() {
    Problem forwards = problem(2, 0, 12);
    Terminals swapped = new Terminals(forwards.terminals().ends(), forwards.terminals().starts());

    assertThat(ZoneCheck.shortage(new Problem(forwards.surface(), swapped, 12, RADIUS)))
        .map(ZoneCheck.Shortage::terminal)
        .contains("end");
  }

  @ParameterizedTest
  @CsvSource({"0, 9, false", "0, 11, true", "1, 9, false", "1, 11, true"})
  void aThirdZoneThatTouchesOffersAnotherWayOut(int pitch, int distance, boolean isShort) {
    Problem problem =
        problem(2, pitch, 12).alsoSharing(List.of(GridPoint.centreOf(10 + distance, 9)));

    assertThat(ZoneCheck.shortage(problem).isPresent()).isEqualTo(isShort);
  }
}
