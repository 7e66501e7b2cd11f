package org.twinline.gis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.InvalidInputException;

class LiteralsTest {
  @ParameterizedTest
  @CsvSource({
    "50000,50000",
    "50km,50000",
    "50 KM,50000",
    "31mi,49889.664",
    "800ft,243.84",
    "1.1km,1100",
    "5e3 m,5000",
    ".5,0.5"
  })
  void readsLengths(String text, double metres) {
    assertThat(Literals.metres("separation", text)).isEqualTo(metres);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"abc", "250,5", "5,000", "NaN", "Infinity", "5d", "0x10", "km", "5 km km", "-5km"})
  void refusesWhatIsNotALength(String text) {
    assertThatThrownBy(() -> Literals.metres("separation", text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("separation \"" + text + "\" is ");
  }

  @Test
  void readsBackAnyPrintedNumber() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double x = random.nextGaussian() * Math.pow(10, random.nextInt(-9, 12));
      double y = random.nextGaussian();
      assertThat(Literals.point("start", x + ", " + y)).isEqualTo(new Coordinate(x, y));
      assertThat(Literals.metres("separation", Math.abs(x) + "m")).isEqualTo(Math.abs(x));
    }
  }

  @Test
  void quotesTextShortAndWithoutControlCharacters() {
    assertThat(Literals.quote("a\0\n" + "b".repeat(999))).startsWith("\"a  b").hasSizeLessThan(70);
  }
}
