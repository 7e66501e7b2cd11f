package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.twinline.gis.rules.Condition;
import org.twinline.gis.rules.Dialect;
import org.twinline.gis.rules.Operand;
import org.twinline.gis.rules.Rule;
import org.twinline.gis.text.Literals;
import org.twinline.gis.text.Names;
import org.twinline.gis.vector.FeatureTest;
import org.twinline.gis.vector.Layer;

/**
 * Puts a feature's attributes into a rule. Tests of attributes alone are decided at once, and what
 * is left is a {@link Clause} that depends only on the cell.
 */
final class AttributeBinding {
  private final Rule rule;
  private final Layer layer;
  private final Map<Operand, String> attributes = new HashMap<>();
  private final IdentityHashMap<Condition, FeatureTest> tests = new IdentityHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** A name means an attribute if the layer has it, and otherwise one of the {@code rasters}. */
  AttributeBinding(Rule rule, Layer layer, Set<String> rasters) {
    this.rule = rule;
    this.layer = layer;
    for (Operand term : rule.terms().distinct().toList()) {
      if (term instanceof Operand.Name name) {
        boolean isRaster = Names.find(name.name(), rasters).isPresent();
        boolean isAttribute = Names.find(name.name(), Layer.attributes(layer.type())).isPresent();
        if (isAttribute || !(isRaster || RasterTerms.isCellSize(name))) {
          String attribute =
              layer.attribute(Rule.place(rule.row(), rule.columnOf(term)), name.name());
          attributes.put(term, attribute);
          warnings.addAll(layer.misreadings(attribute));
        }
        if (isAttribute && isRaster) {
          warnings.add(
              String.format(
                  "In row %s, %s is taken as the attribute. To mean the raster, give that another name.",
                  rule.row(), Literals.quote(name.name())));
        }
      }
    }
  }

  List<String> warnings() {
    return warnings;
  }

  /** Returns the terms of the rule that the cells must supply. */
  Stream<Operand> termsOfCells() {
    return Stream.concat(
            rule.where()
                .comparisons()
                .filter(test -> !isOfAttributes(test))
                .flatMap(Condition::terms),
            rule.value().terms())
        .filter(term -> !attributes.containsKey(term));
  }

  /** Returns nothing if the feature's attributes alone rule it out. */
  Optional<Clause> clause(Layer.Feature feature) {
    return Optional.of(bound(rule.where(), feature))
        .filter(where -> !where.equals(Clause.NEVER))
        .map(where -> new Clause(where, bound(rule.value(), "value", feature)));
  }

  private boolean isOfAttributes(Condition test) {
    return test.operands()
        .allMatch(
            side ->
                side instanceof Operand.Name
                    ? attributes.containsKey(side)
                    : FeatureTest.isPlain(side));
  }

  private Condition bound(Condition condition, Layer.Feature feature) {
    if (condition instanceof Condition.All all) {
      return joined(all.parts(), true, feature);
    }
    if (condition instanceof Condition.Any any) {
      return joined(any.parts(), false, feature);
    }
    if (condition instanceof Condition.Not not) {
      Condition part = bound(not.part(), feature);
      return part.equals(Clause.ALWAYS)
          ? Clause.NEVER
          : part.equals(Clause.NEVER) ? Clause.ALWAYS : new Condition.Not(part);
    }
    FeatureTest test =
        tests.computeIfAbsent(
            condition,
            one ->
                isOfAttributes(one)
                    ? new FeatureTest(
                        Rule.place(rule.row(), "where"),
                        one,
                        Dialect.RULES,
                        layer.input(),
                        layer.type())
                    : null);
    if (test != null) {
      return test.holds(feature) ? Clause.ALWAYS : Clause.NEVER;
    }
    Condition.Comparison mixed = condition.comparisons().findFirst().orElseThrow();
    return new Condition.Comparison(
        bound(mixed.left(), "where", feature),
        mixed.less(),
        mixed.equal(),
        mixed.greater(),
        bound(mixed.right(), "where", feature));
  }

  /**
   * Stops at the first part that decides the whole, so that an earlier part can guard a later one.
   */
  private Condition joined(List<Condition> parts, boolean all, Layer.Feature feature) {
    Condition decisive = all ? Clause.NEVER : Clause.ALWAYS;
    List<Condition> open = new ArrayList<>();
    for (Condition part : parts) {
      Condition bound = bound(part, feature);
      if (bound.equals(decisive)) {
        return decisive;
      }
      if (!bound.equals(all ? Clause.ALWAYS : Clause.NEVER)) {
        open.add(bound);
      }
    }
    return all ? new Condition.All(open) : new Condition.Any(open);
  }

  private Operand bound(Operand formula, String column, Layer.Feature feature) {
    return formula.map(
        term ->
            attributes.containsKey(term)
                ? new Operand.Numeral(number(term, column, feature))
                : term);
  }

  /** Returns NaN for an empty attribute. */
  private double number(Operand term, String column, Layer.Feature feature) {
    Object value = feature.source().getAttribute(attributes.get(term));
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    String text = Literals.text(value).strip();
    if (!text.isEmpty() && !Literals.isNumber(text)) {
      throw rule.refusal(
          column,
          String.format(
              "feature %s of %s has %s where a number is needed. Mend it, or rule it out in where",
              feature.id(), layer.input(), Literals.quote(text)));
    }
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }
}
