package org.twinline.routing.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.routing.proof.Certificate;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Rasters;

class CostScaleTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e9})
  void aBoundIsMetOnlyWithinAMillionthOfTheOrdinaryGround(double river) {
    Polyline route = new Polyline(List.of(new GridPoint(0, 0.5), new GridPoint(1000, 0.5)));
    double total = 998 * 5 + 2 * river;

    CostScale scale =
        CostScale.of(
            Rasters.whole(Rasters.of(1000, 1, (col, row) -> col / 2 == 50 ? river : 5)),
            List.of(route));

    assertThat(scale.total()).isCloseTo(total, within(1e-4));
    assertThat(scale.ordinary()).isCloseTo(4990, within(2.1));
    assertThat(Certificate.of(total - 0.002).proves(scale)).isTrue();
    assertThat(Certificate.of(total - 0.005).proves(scale)).isFalse();
  }
}
