package org.twinline.gis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.filter.text.ecql.ECQL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.twinline.InvalidInputException;

class WhereTest {
  private static boolean holds(Condition condition, Map<String, Integer> values) {
    if (condition instanceof Condition.All all) {
      return all.parts().stream().allMatch(part -> holds(part, values));
    }
    if (condition instanceof Condition.Any any) {
      return any.parts().stream().anyMatch(part -> holds(part, values));
    }
    if (condition instanceof Condition.Not not) {
      return !holds(not.part(), values);
    }
    double[] sides =
        condition
            .operands()
            .mapToDouble(
                side ->
                    side instanceof Operand.Name name
                        ? values.get(name.name())
                        : ((Operand.Numeral) side).value())
            .toArray();
    return ((Condition.Comparison) condition).holds(sides[0], sides[1]);
  }

  private static String any(Random random, int depth) {
    String name = List.of("a", "b", "\"a\"").get(random.nextInt(3));
    int number = random.nextInt(5) - 2;
    String not = random.nextBoolean() ? " NOT" : "";
    return switch (random.nextInt(depth == 0 ? 3 : 8)) {
      case 0 ->
          name
              + List.of("=", " <> ", "<", " <= ", " > ", ">=").get(random.nextInt(6))
              + (random.nextBoolean() ? number : "b");
      case 1 -> name + not + " IN (" + number + ", 1)";
      case 2 -> name + not + " between " + number + " and 1";
      case 3 -> "(" + any(random, depth - 1) + ")";
      case 4 -> "NOT (" + any(random, depth - 1) + ")";
      case 5 -> any(random, depth - 1) + " OR " + any(random, depth - 1);
      default -> any(random, depth - 1) + " AND " + any(random, depth - 1);
    };
  }

  @Test
  void meansWhatGeoServersEcqlMeans() throws Exception {
    Random random = new Random(1);
    SimpleFeatureType type = DataUtilities.createType("cell", "a:int,b:int");
    for (int i = 0; i < 300; i++) {
      String text = any(random, 4);
      Filter reference = ECQL.toFilter(text);
      Condition condition = Where.parse("", text);
      for (int pair = 0; pair < 25; pair++) {
        int a = pair % 5 - 2;
        int b = pair / 5 - 2;
        assertThat(holds(condition, Map.of("a", a, "b", b)))
            .as(text)
            .isEqualTo(reference.evaluate(SimpleFeatureBuilder.build(type, List.of(a, b), "1")));
      }
    }
  }

  @Test
  void readsNamesAndTextAsTheyAreTyped() {
    assertThat(Where.parse("", "höhe = 'it''s' OR \"land use\" != 1e3").operands())
        .containsExactly(
            new Operand.Name("höhe"),
            new Operand.Text("it's"),
            new Operand.Name("land use"),
            new Operand.Numeral(1000));
    assertThat(Where.parse("", "id = ‘park’")).isEqualTo(Where.parse("", "id = 'park'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "env('home') = 1 | \"env\" is not a function", "a&b = 1 | \"&\"", "a > 2,5 | decimal point",
            "a = 'x | \"'\"", "(a = 1 | it ends where )",
        "1 < a < 3 | \"<\" where AND or OR", "a > 8% | \"%\"", "a = 4x | \"4x\"",
            "a LIKE b | 'pattern'", "slope(a, 'yd') > 1 | 'm' or 'ft'"
      })
  void refusesAllElse(String text, String message) {
    assertThatThrownBy(() -> Where.parse("here: ", text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("here: ")
        .hasMessageContaining(message);
  }

  @Test
  void hasLimitsOfSizeAndNesting() {
    assertThat(Where.parse("", "(".repeat(20) + "a = 1" + ")".repeat(20)).comparisons()).hasSize(1);
    assertThatThrownBy(() -> Where.parse("", "NOT ".repeat(21) + "a = 1"))
        .hasMessageContaining("20 deep");
    assertThatThrownBy(
            () ->
                RuleTable.read("where,action,value\n" + "a = 1 OR ".repeat(500) + "a = 1,block,")
                    .rules())
        .hasMessageContaining("4000 characters");
  }
}
