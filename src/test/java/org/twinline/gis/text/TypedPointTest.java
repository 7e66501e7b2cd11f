package org.twinline.gis.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

class TypedPointTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-68.9975,41.51",
        "-68.9975 41.51",
        "(-68.9975, 41.51)",
        "[-68.9975; 41.51]",
        "\u221268.9975,\u00A041.51",
        "POINT(-68.9975 41.51)",
        "-68.9975\t41.51",
        "-68.9975,41.51 [EPSG:4326]",
        "41.51° N, 68.9975° W",
        "68.9975W 41.51N",
        "N41.51 W68.9975",
        "41,51°N 68,9975°W",
        "41°30'36\"N 68°59'51\"W",
        "41° 30′ 36″ N, 68° 59′ 51″ W",
        "N 41° 30.6' W 068° 59.85'",
        "41 30 36 N 68 59 51 W",
        "41:30:36n 68:59:51w",
        "-68.9975°, 41.51°",
        "-68°59'51'' 41°30'36''"
      })
  void readsOnePlaceHoweverItIsWritten(String text) {
    assertThat(TypedPoint.parse("start", text).at().distance(new Coordinate(-68.9975, 41.51)))
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "41.51N 68.99N",
        "-41.51N 68.99W",
        "41°61'N 68°0'W",
        "41.5°30'N 68°W",
        "95N 10E",
        "1,2,3",
        "41,5 68,9",
        "41.51N",
        "500,150 4,599",
        "4130N 6859W",
        "1 2 [",
        ""
      })
  void refusesWhatHasNoOneMeaning(String text) {
    assertThatThrownBy(() -> TypedPoint.parse("start", text))
        .hasMessageContainingAll("start", "is not a point");
  }
}
