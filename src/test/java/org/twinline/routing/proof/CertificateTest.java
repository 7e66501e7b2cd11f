package org.twinline.routing.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.routing.Doubt;
import org.twinline.routing.problem.CostScale;

class CertificateTest {
  @ParameterizedTest
  @CsvSource({
    "100, 100, 200, 100, TOO_LARGE, ",
    "100, 100, 200, 110, , BENDS",
    "100, 100, 90, 100, , WINDOW",
    "80, 100, 200, 100, , COIL",
    // Ruling out the coil would not be enough.
    "80, 100, 90, 100, , WINDOW",
    "80, 80, 90, 100, TOO_SLOW, TOO_SLOW",
    "99.99, 99.99, 200, 100, , ROUNDING"
  })
  void namesWhatStandsBetweenTheBoundsAndAnAnswerOf100(
      double proven, double uncoiled, double leaving, double shaped, Doubt obstacle, Doubt doubt) {
    Certificate certificate =
        Certificate.of(50)
            .with(new LowerBound(proven, uncoiled, Optional.ofNullable(obstacle)))
            .inWindow(leaving);

    assertThat(certificate.doubt(new CostScale(shaped, shaped), new CostScale(100, 100)))
        .isEqualTo(Optional.ofNullable(doubt));
    assertThat(certificate.lowerBound()).isEqualTo(Math.min(proven, leaving));
  }
}
