package org.twinline.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.twinline.InvalidInputException;

class ViewParamsTest {
  private static final List<String> NAMES =
      List.of("start", "end", "separation", "routes", "terminalRadius");

  private final Random random = new Random(11);

  @Test
  void everyValueArrivesUnderItsOwnNameWhateverTheCase() {
    for (int i = 0; i < 500; i++) {
      Map<String, String> expected = new HashMap<>();
      Map<String, String> given = new HashMap<>(Map.of("", "true", "WMS_BBOX", noise()));
      for (String name : NAMES) {
        if (random.nextBoolean()) {
          String value = random.nextInt(4) == 0 ? "" : "1" + noise() + "2";
          given.put(padded(anyCase(name)), padded(value));
          if (!value.isEmpty()) {
            expected.put(name, value);
          }
        }
      }

      assertThat(ViewParams.read(given)).isEqualTo(expected);
    }
  }

  @Test
  void anyOtherNameIsAnErrorFitForXml() {
    for (int i = 0; i < 500; i++) {
      StringBuilder key = new StringBuilder(anyCase(NAMES.get(random.nextInt(NAMES.size()))));
      key.insert(random.nextInt(key.length() + 1), "x" + noise());

      assertThatThrownBy(() -> ViewParams.read(Map.of("END", "1 2", key.toString(), "1")))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageMatching("viewparams has no \\P{C}*");
    }
  }

  @Test
  void refusesARepeatedNameANamelessValueAndAHugeOne() {
    assertThatThrownBy(() -> ViewParams.read(Map.of("routes", "", "ROUTES", "3")))
        .hasMessageContaining("routes twice");
    assertThatThrownBy(() -> ViewParams.read(Map.of("", "3"))).hasMessageContaining("has no");
    assertThatThrownBy(() -> ViewParams.read(Map.of("end", "1".repeat(1001))))
        .hasMessageContaining("end is longer");
  }

  @Test
  void pointsAreTheSameWithSpacesAsWithCommas() {
    for (int i = 0; i < 200; i++) {
      List<String> points =
          random
              .doubles(1 + random.nextInt(6), -1e8, 1e8)
              .mapToObj(x -> x + "," + random.nextGaussian())
              .toList();
      String between = random.nextBoolean() ? "," : " " + padded("");
      String text = String.join(padded("|"), points).replace(",", between);

      assertThat(TypedShapes.split(Map.of("end", text))).isEqualTo(Map.of("end", points));
    }
  }

  private String noise() {
    return random
        .ints(random.nextInt(8), 0, 256)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  private String anyCase(String name) {
    return name.chars()
        .map(c -> random.nextBoolean() ? Character.toUpperCase(c) : Character.toLowerCase(c))
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  private String padded(String text) {
    return " ".repeat(random.nextInt(2)) + text + " ".repeat(random.nextInt(2));
  }
}
