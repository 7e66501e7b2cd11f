package org.twinline.gis.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.gis.rules.Condition;
import org.twinline.gis.rules.Operand;
import org.twinline.gis.rules.Rule;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.Layer;

/**
 * Tells whether a rule's condition holds for a feature. Text formats give every attribute as text,
 * so text that spells a number compares as one.
 */
final class FeatureTest {
  private final Rule rule;
  private final Map<String, String> attributes = new HashMap<>();

  /** Refuses a condition that names what the layer's features lack. */
  FeatureTest(Rule rule, Layer layer, Collection<String> warnings) {
    this.rule = rule;

    for (Operand operand : rule.where().operands().toList()) {
      if (operand instanceof Operand.Slope) {
        throw rule.refusal(
            "where",
            "with features it names their attributes, and slope needs a raster. Give that a row of its own");
      }
      if (operand instanceof Operand.Name name) {
        String found = layer.attribute(Rule.place(rule.row(), "where"), name.name());
        attributes.put(name.name(), found);
        warnings.addAll(layer.misreadings(found));
      }
    }
  }

  boolean holds(Layer.Feature feature) {
    return holds(rule.where(), feature);
  }

  private boolean holds(Condition condition, Layer.Feature feature) {
    if (condition instanceof Condition.All all) {
      return all.parts().stream().allMatch(part -> holds(part, feature));
    }
    if (condition instanceof Condition.Any any) {
      return any.parts().stream().anyMatch(part -> holds(part, feature));
    }
    if (condition instanceof Condition.Not not) {
      return !holds(not.part(), feature);
    }
    return compare((Condition.Comparison) condition, feature);
  }

  private boolean compare(Condition.Comparison comparison, Layer.Feature feature) {
    String left = text(comparison.left(), feature).strip();
    String right = text(comparison.right(), feature).strip();
    if (comparison
        .operands()
        .anyMatch(side -> side instanceof Operand.Name && text(side, feature).isBlank())) {
      return false;
    }
    if (comparison.operands().anyMatch(Operand.Truth.class::isInstance)) {
      return comparison.holds(truth(left, feature), truth(right, feature));
    }
    boolean textual =
        comparison.operands().anyMatch(Operand.Text.class::isInstance)
            && comparison
                .operands()
                .noneMatch(
                    side ->
                        side instanceof Operand.Name name
                            && value(name, feature) instanceof Number);
    if (!textual && Literals.isNumber(left) && Literals.isNumber(right)) {
      return comparison.holds(Double.parseDouble(left), Double.parseDouble(right));
    }
    if (comparison.less() != comparison.greater()
        && comparison.operands().anyMatch(Operand.Numeral.class::isInstance)) {
      throw misfit(feature, Literals.isNumber(left) ? right : left, "a number");
    }
    return comparison.holds(left.compareTo(right), 0);
  }

  private double truth(String text, Layer.Feature feature) {
    if (!text.matches("(?i)[01tfyn]|true|false|yes|no")) {
      throw misfit(feature, text, "true or false");
    }
    return text.matches("(?i)[1ty].*") ? 1 : 0;
  }

  private InvalidInputException misfit(Layer.Feature feature, String text, String wanted) {
    return rule.refusal(
        "where",
        "feature "
            + feature.number()
            + " of "
            + rule.features().orElseThrow()
            + " has "
            + Literals.quote(text)
            + " where "
            + wanted
            + " is compared. Mend it, or rule it out first with <>");
  }

  private @Nullable Object value(Operand.Name name, Layer.Feature feature) {
    return feature.source().getAttribute(attributes.get(name.name()));
  }

  private String text(Operand operand, Layer.Feature feature) {
    if (operand instanceof Operand.Name name) {
      return Objects.toString(value(name, feature), "");
    }
    if (operand instanceof Operand.Numeral numeral) {
      return Double.toString(numeral.value());
    }
    return operand instanceof Operand.Truth truth
        ? Boolean.toString(truth.value())
        : ((Operand.Text) operand).text();
  }
}
