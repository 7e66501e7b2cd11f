package org.twinline.gis.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Parses the part of ECQL and SQL that rules and filters may use. GeoTools' parser would make any
 * function that the host has, and reads {@code a <> 1} and {@code a NOT IN (1)} as negations, which
 * hold for NoData.
 */
public final class Where {
  /** After a closing bracket, these show that the brackets held a formula and not a condition. */
  private static final String AFTER_FORMULA = "(?i)[-+*/^<>=].?|!=|IS|NOT|IN|BETWEEN|I?LIKE";

  private final Tokens tokens;
  private final Formula formula;

  private Where(Tokens tokens) {
    this.tokens = tokens;
    formula = new Formula(tokens);
  }

  /** Errors begin with {@code place}. */
  public static Condition parse(String place, String text) {
    if (text.isBlank()) {
      return new Condition.All(List.of());
    }
    Tokens tokens = new Tokens(place, text);
    Condition condition = read(tokens, 0);
    tokens.requireEnd("AND or OR");
    return condition;
  }

  /** Reads a condition that stands inside {@code depth} levels of brackets. */
  static Condition read(Tokens tokens, int depth) {
    return new Where(tokens).any(depth);
  }

  private Condition any(int depth) {
    return new Condition.Any(
        tokens.list("OR", () -> new Condition.All(tokens.list("AND", () -> single(depth)))));
  }

  private Condition single(int depth) {
    tokens.requireDepth(depth);
    if (tokens.takes("NOT")) {
      return new Condition.Not(single(depth + 1));
    }
    if (tokens.next().equals("(") && !tokens.afterBrackets().matches(AFTER_FORMULA)) {
      tokens.read();
      Condition inner = any(depth + 1);
      tokens.expect(")");
      return inner;
    }
    return test(formula.sum(depth), depth);
  }

  private Condition test(Operand left, int depth) {
    if (tokens.takes("IS")) {
      boolean negated = tokens.takes("NOT");
      tokens.expect("NULL");
      Condition hasValue = new Condition.HasValue(left);
      return negated ? hasValue : new Condition.Not(hasValue);
    }
    boolean negated = tokens.takes("NOT");
    if (tokens.takes("IN")) {
      tokens.expect("(");
      List<Condition> each =
          tokens.list(
              ",", () -> Condition.Comparison.of(left, negated ? "<>" : "=", formula.sum(depth)));
      tokens.expect(")");
      return negated ? new Condition.All(each) : new Condition.Any(each);
    }
    if (tokens.next().matches("(?i)I?LIKE")) {
      boolean anyCase = tokens.read().equalsIgnoreCase("ILIKE");
      String pattern = tokens.text("a 'pattern'");
      String escape = tokens.takes("ESCAPE") ? tokens.text("a 'character'") : "";
      if (escape.length() > 1) {
        throw tokens.refusal("ESCAPE takes one character.");
      }
      return new Condition.Like(left, likeRegex(pattern, escape), anyCase, negated);
    }
    if (tokens.takes("BETWEEN")) {
      Condition low = Condition.Comparison.of(left, negated ? "<" : ">=", formula.sum(depth));
      tokens.expect("AND");
      List<Condition> both =
          List.of(low, Condition.Comparison.of(left, negated ? ">" : "<=", formula.sum(depth)));
      return negated ? new Condition.Any(both) : new Condition.All(both);
    }
    if (negated || !tokens.next().matches("[<>=]=?|<>|!=")) {
      throw tokens.unexpected(
          negated ? "IN, LIKE or BETWEEN" : "=, <>, <, <=, >, >=, IN, LIKE, BETWEEN or IS NULL");
    }
    return Condition.Comparison.of(left, tokens.read().replace("!=", "<>"), formula.sum(depth));
  }

  /**
   * Translates the pattern of LIKE, in which % stands for any text and _ for one character. {@code
   * escape} is the character that makes the next one plain, or is empty.
   */
  private static String likeRegex(String pattern, String escape) {
    List<StringBuilder> pieces = new ArrayList<>(List.of(new StringBuilder()));
    boolean escaped = false;
    for (String letter : pattern.codePoints().mapToObj(Character::toString).toList()) {
      if (!escaped && letter.equals(escape)) {
        escaped = true;
        continue;
      }
      if (!escaped && letter.equals("%")) {
        pieces.add(new StringBuilder());
      } else {
        pieces
            .get(pieces.size() - 1)
            .append(!escaped && letter.equals("_") ? "." : Pattern.quote(letter));
      }
      escaped = false;
    }
    // Each inner piece keeps its first match, so that no pattern takes exponential time.
    StringBuilder regex = new StringBuilder("(?s)").append(pieces.get(0));
    for (int i = 1; i < pieces.size(); i++) {
      regex.append(i < pieces.size() - 1 ? "(?>.*?" : "(?:.*").append(pieces.get(i)).append(')');
    }
    return regex.toString();
  }
}
