package org.twinline.gis.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.twinline.gis.rules.Operand.Operator;
import org.twinline.gis.text.Literals;

/**
 * Parses arithmetic. It can name nothing but layers and attributes, and call only a few functions.
 */
final class Formula {
  private static final Map<String, Operator> SUMS = Map.of("+", Operator.PLUS, "-", Operator.MINUS);
  private static final Map<String, Operator> PRODUCTS =
      Map.of("*", Operator.TIMES, "/", Operator.OVER);
  private static final Map<String, Double> HEIGHT_UNITS = Map.of("'m'", 1.0, "'ft'", 0.3048);

  private final Tokens tokens;

  Formula(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Errors begin with {@code place}. */
  static Operand parse(String place, String text) {
    Tokens tokens = new Tokens(place, text);
    // People who write formulas in spreadsheets begin them so.
    tokens.takes("=");
    Operand formula = new Formula(tokens).sum(0);
    tokens.requireEnd("+, -, *, / or ^");
    return formula;
  }

  /** Reads a whole formula, inside {@code depth} levels of brackets. */
  Operand sum(int depth) {
    return chain(SUMS, () -> chain(PRODUCTS, () -> factor(depth)));
  }

  private Operand chain(Map<String, Operator> signs, Supplier<Operand> argument) {
    List<Operand> arguments = new ArrayList<>(List.of(argument.get()));
    List<Operator> operators = new ArrayList<>();
    while (signs.containsKey(tokens.next())) {
      operators.add(signs.get(tokens.read()));
      arguments.add(argument.get());
    }
    return operators.isEmpty()
        ? arguments.get(0)
        : new Operand.Chain(List.copyOf(arguments), List.copyOf(operators));
  }

  /** Refuses the two forms of a power that spreadsheets and mathematics read differently. */
  private Operand factor(int depth) {
    boolean negative = tokens.next().equals("-") || (tokens.next() + tokens.ahead(1)).equals("+-");
    Operand base = signed(depth);
    if (!tokens.takes("^")) {
      return base;
    }
    if (negative) {
      throw tokens.refusal(
          "a minus before a power is read in two ways. Write -(a^2), or (-a)^2 as spreadsheets take it.");
    }
    Operand exponent = signed(depth);
    if (tokens.next().equals("^")) {
      throw tokens.refusal(
          "a power of a power is read in two ways. Write a^(b^c), or (a^b)^c as spreadsheets take it.");
    }
    return new Operand.Chain(List.of(base, exponent), List.of(Operator.POW));
  }

  private Operand signed(int depth) {
    tokens.requireDepth(depth);
    if (tokens.takes("(")) {
      Operand inner = sum(depth + 1);
      tokens.expect(")");
      return inner;
    }
    boolean negative = tokens.takes("-");
    boolean signed = negative || tokens.takes("+");
    if (Literals.isNumber(tokens.next())) {
      double number = Double.parseDouble(tokens.read());
      if (tokens.isAtRange()) {
        throw tokens.refusal(
            "a dash between two numbers may be a range. Write BETWEEN 1 AND 5 for one, or put spaces round a minus.");
      }
      return new Operand.Numeral(negative ? -number : number);
    }
    if (signed) {
      return new Operand.Chain(
          List.of(new Operand.Numeral(negative ? -1 : 1), signed(depth + 1)),
          List.of(Operator.TIMES));
    }
    if (tokens.isAtText()) {
      return new Operand.Text(tokens.text("'text'"));
    }
    if (tokens.next().matches("(?i)true|false")) {
      return new Operand.Truth(Boolean.parseBoolean(tokens.read()));
    }
    String name = tokens.name("a name, a number or 'text'");
    if (!tokens.takes("(")) {
      return new Operand.Name(name);
    }
    Operand call = call(name, depth + 1);
    tokens.expect(")");
    return call;
  }

  private Operand call(String name, int depth) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "slope" -> slope();
      case "distance" -> distance(depth);
      case "sea" -> new Operand.Sea(tokens.list(",", () -> features(depth)));
      case "abs", "sqrt", "exp", "ln", "log", "log10" -> single(name, depth);
      case "min" -> several(name, Operator.MIN, depth);
      case "max" -> several(name, Operator.MAX, depth);
      case "pow" -> several(name, Operator.POW, depth);
      default ->
          throw tokens.refusal(
              Literals.quote(name)
                  + " is not a function here. They are min, max, abs, pow, sqrt, exp, ln, log, log10, slope, distance and sea.");
    };
  }

  private Operand single(String name, int depth) {
    Operand.Function function = Operand.Function.valueOf(name.toUpperCase(Locale.ROOT));
    Operand argument = sum(depth);
    if (function == Operand.Function.LOG && tokens.next().equals(",")) {
      throw tokens.refusal(
          "log takes one value, since programs differ on where the base goes. Write ln(a) / ln(2) for base 2. Numbers here take a decimal point.");
    }
    return new Operand.Call(function, argument);
  }

  private Operand several(String name, Operator operator, int depth) {
    List<Operand> arguments = new ArrayList<>();
    boolean commaInDigits = false;
    do {
      arguments.add(sum(depth));
      commaInDigits |= tokens.isAtCommaInDigits();
    } while (tokens.takes(","));
    if (arguments.size() > 2 && commaInDigits) {
      throw tokens.refusal(
          "a comma between digits in "
              + name
              + " may be part of a number. Write numbers with a decimal point and no other mark, and put a space after each comma.");
    }
    if (arguments.size() < 2 || (operator == Operator.POW && arguments.size() > 2)) {
      throw tokens.refusal(
          name + " takes two values" + (operator == Operator.POW ? "." : " or more."));
    }
    return new Operand.Chain(
        List.copyOf(arguments), Collections.nCopies(arguments.size() - 1, operator));
  }

  private Operand slope() {
    String raster = tokens.name("the name of a raster");
    OptionalDouble metres = OptionalDouble.empty();
    boolean degrees = false;
    while (tokens.takes(",")) {
      Double unit = HEIGHT_UNITS.get(tokens.next());
      if (unit != null && metres.isEmpty()) {
        tokens.read();
        metres = OptionalDouble.of(unit);
      } else if (tokens.takes("'deg'")) {
        degrees = true;
      } else {
        throw tokens.unexpected("'deg', or one of 'm' or 'ft'");
      }
    }
    return new Operand.Slope(raster, metres, degrees);
  }

  private Operand.Features features(int depth) {
    String layer = tokens.name("the name of a layer of features");
    return new Operand.Features(
        layer, tokens.takes("WHERE") ? Where.read(tokens, depth) : new Condition.All(List.of()));
  }

  private Operand distance(int depth) {
    if (!tokens.next().equals("(") && tokens.ahead(1).matches("(?i)|,|\\)|WHERE")) {
      return new Operand.Distance(features(depth), cap());
    }
    Condition where = Where.read(tokens, depth);
    if (where
        .terms()
        .anyMatch(
            term ->
                term instanceof Operand.OfFeatures || term instanceof Operand.DistanceToCells)) {
      throw tokens.refusal("the condition in distance can test only rasters and their slopes.");
    }
    return new Operand.DistanceToCells(where, cap());
  }

  private double cap() {
    String wanted = "the greatest distance that matters, such as 2km,";
    if (!tokens.takes(",") || !(tokens.isAtText() || tokens.next().matches("[\\d.].*"))) {
      throw tokens.unexpected("a comma and " + wanted);
    }
    String length = tokens.isAtText() ? tokens.text(wanted) : tokens.read();
    length += tokens.next().matches("\\p{L}+") ? tokens.read() : "";
    double cap = Literals.metres(tokens.place().strip(), length);
    if (!(cap > 0 && Double.isFinite(cap))) {
      throw tokens.refusal("the greatest distance must be a length above zero.");
    }
    return cap;
  }
}
