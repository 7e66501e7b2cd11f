package org.twinline.gis.rules;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One side of a comparison, or the value of a rule. */
public sealed interface Operand {
  /** Returns this operand and all that it is computed from. */
  default Stream<Operand> parts() {
    return Stream.of(this);
  }

  /** Returns the names, numbers and other simple terms that it is made of. */
  default Stream<Operand> terms() {
    return parts().filter(part -> !(part instanceof Call || part instanceof Chain));
  }

  /** Returns this operand with each of its {@link #terms} replaced. */
  default Operand map(UnaryOperator<Operand> replacement) {
    return replacement.apply(this);
  }

  /** A raster, an attribute of the rule's features, or {@code cell_size}. */
  record Name(String name) implements Operand {}

  /**
   * The slope of a raster.
   *
   * @param metres the metres in a unit of its heights, if they were stated
   * @param degrees whether it is in degrees, and not in percent
   */
  record Slope(String name, OptionalDouble metres, boolean degrees) implements Operand {}

  /** The features of a layer for which a condition holds. */
  record Features(String layer, Condition where) {}

  /** A term that is found from the shapes of features. */
  sealed interface OfFeatures extends Operand {
    List<Features> features();
  }

  /** The metres to the nearest of some features, up to a cap. */
  record Distance(Features to, double cap) implements OfFeatures {
    @Override
    public List<Features> features() {
      return List.of(to);
    }
  }

  /** 1 on the seaward side of some coastlines, and 0 elsewhere. */
  record Sea(List<Features> features) implements OfFeatures {}

  /** The metres to the nearest cell at which a condition on rasters holds, up to a cap. */
  record DistanceToCells(Condition where, double cap) implements Operand {}

  /** A number. */
  record Numeral(double value) implements Operand {}

  /** Text in single quotes. */
  record Text(String text) implements Operand {}

  /** TRUE or FALSE. */
  record Truth(boolean value) implements Operand {}

  /** A function of one number. */
  record Call(Function function, Operand argument) implements Operand {
    @Override
    public Stream<Operand> parts() {
      return Stream.concat(Stream.of(this), argument.parts());
    }

    @Override
    public Operand map(UnaryOperator<Operand> replacement) {
      return new Call(function, argument.map(replacement));
    }
  }

  /** The functions of one number, by their names. LOG is LN, of which its user is warned. */
  enum Function {
    ABS,
    SQRT,
    EXP,
    LN,
    LOG,
    LOG10;

    public double apply(double a) {
      return switch (this) {
        case ABS -> Math.abs(a);
        case SQRT -> Math.sqrt(a);
        case EXP -> StrictMath.exp(a);
        case LN, LOG -> StrictMath.log(a);
        case LOG10 -> StrictMath.log10(a);
      };
    }
  }

  /**
   * Arguments combined from left to right, with an operator between each two. A long sum is one
   * chain and not a deep tree, so only brackets add to the depth of recursion.
   */
  record Chain(List<Operand> arguments, List<Operator> operators) implements Operand {
    @Override
    public Stream<Operand> parts() {
      return Stream.concat(Stream.of(this), arguments.stream().flatMap(Operand::parts));
    }

    @Override
    public Operand map(UnaryOperator<Operand> replacement) {
      return new Chain(arguments.stream().map(one -> one.map(replacement)).toList(), operators);
    }
  }

  /** A function of two numbers. Each gives NaN, which stands for NoData, if either is NaN. */
  enum Operator {
    PLUS,
    MINUS,
    TIMES,
    OVER,
    MIN,
    MAX,
    POW;

    public double apply(double a, double b) {
      return switch (this) {
        case PLUS -> a + b;
        case MINUS -> a - b;
        case TIMES -> a * b;
        case OVER -> a / b;
        case MIN -> Math.min(a, b);
        case MAX -> Math.max(a, b);
        case POW -> Double.isNaN(a) ? a : b == 2 ? a * a : StrictMath.pow(a, b);
      };
    }
  }
}
