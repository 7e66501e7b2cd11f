package org.twinline.gis.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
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
      assertThat(TypedPoint.parse("start", x + ", " + y).at()).isEqualTo(new Coordinate(x, y));
      assertThat(Literals.metres("separation", Math.abs(x) + "m")).isEqualTo(Math.abs(x));
    }
  }

  @Test
  void anyTextIsReadRightOrRefusedByName() {
    Random random = new Random(2);
    List<String> pieces = List.of("1", "25", "0", ".", ",", "-", " ", "km", "m", "d", "e");
    int read = 0;
    for (int i = 0; i < 5000; i++) {
      String text =
          random
              .ints(random.nextInt(1, 5), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      try {
        double metres = Literals.metres("x", text);
        double number = Double.parseDouble(text.replaceFirst("k?m$", ""));
        assertThat(metres)
            .isCloseTo(number * (text.endsWith("km") ? 1000 : 1), withinPercentage(1e-9));
        read++;
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageStartingWith("x \"" + text);
      }
      try {
        Coordinate point = TypedPoint.parse("x", text).at();
        assertThat(Arrays.stream(text.strip().split(" *[, ] *", -1)).map(Double::valueOf))
            .containsExactly(point.x, point.y);
        read++;
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageStartingWith("x \"" + text);
      }
    }
    assertThat(read).isBetween(500, 3000);
  }

  @Test
  void quotesTextShortAndWithoutControlCharacters() {
    assertThat(Literals.quote("a\0\n" + "b".repeat(999))).startsWith("\"a  b").hasSizeLessThan(70);
  }
}
