package org.twinline.gis.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.twinline.gis.rules.Condition;
import org.twinline.gis.rules.Operand;

/**
 * Turns conditions and formulas into functions of a cell's index in one window. NaN is NoData.
 *
 * @param cells gives the window's values of a raster, a slope, a distance or the cell size
 * @param notFinite is told of each cell at which numbers give no number, as in 0 / 0, or at which a
 *     comparison meets an infinite one
 */
record CellFormulas(Function<Operand, float[]> cells, IntConsumer notFinite) {
  CellFormulas telling(IntConsumer listener) {
    return new CellFormulas(cells, listener);
  }

  IntPredicate test(Condition condition) {
    if (condition instanceof Condition.All all) {
      return joined(all.parts(), false);
    }
    if (condition instanceof Condition.Any any) {
      return joined(any.parts(), true);
    }
    if (condition instanceof Condition.Not not) {
      return test(not.part()).negate();
    }
    // A cell has a value if it equals itself, and LIKE is refused for rasters.
    Condition.Comparison comparison = condition.comparisons().findFirst().orElseThrow();
    // Cells are floats, so 0.1 must be rounded as they were to equal one of them.
    if (comparison.left() instanceof Operand.Name
        && comparison.right() instanceof Operand.Numeral numeral) {
      float[] values = cells.apply(comparison.left());
      float limit = (float) numeral.value();
      return cell -> comparison.holds(values[cell], limit);
    }
    IntToDoubleFunction left = value(comparison.left());
    IntToDoubleFunction right = value(comparison.right());
    return cell -> {
      double one = left.applyAsDouble(cell);
      double other = right.applyAsDouble(cell);
      if (Double.isInfinite(one) || Double.isInfinite(other)) {
        notFinite.accept(cell);
      }
      return comparison.holds((float) one, (float) other);
    };
  }

  /** Returns a test whose result is {@code decisive} as soon as that of one part is. */
  private IntPredicate joined(List<Condition> conditions, boolean decisive) {
    IntPredicate[] parts = conditions.stream().map(this::test).toArray(IntPredicate[]::new);
    if (parts.length == 1) {
      return parts[0];
    }
    return cell -> {
      for (IntPredicate part : parts) {
        if (part.test(cell) == decisive) {
          return decisive;
        }
      }
      return !decisive;
    };
  }

  IntToDoubleFunction value(Operand operand) {
    if (operand instanceof Operand.Numeral numeral) {
      return cell -> numeral.value();
    }
    if (operand instanceof Operand.Call call) {
      IntToDoubleFunction argument = value(call.argument());
      return cell -> {
        double a = argument.applyAsDouble(cell);
        return checked(call.function().apply(a), a, a, cell);
      };
    }
    if (operand instanceof Operand.Chain chain) {
      IntToDoubleFunction[] arguments =
          chain.arguments().stream().map(this::value).toArray(IntToDoubleFunction[]::new);
      Operand.Operator[] operators = chain.operators().toArray(Operand.Operator[]::new);
      return cell -> {
        double result = arguments[0].applyAsDouble(cell);
        for (int i = 0; i < operators.length; i++) {
          double next = arguments[i + 1].applyAsDouble(cell);
          result = checked(operators[i].apply(result, next), result, next, cell);
        }
        return result;
      };
    }
    float[] values = cells.apply(operand);
    return cell -> values[cell];
  }

  /** Tells a result that is undefined from one that is NoData because an argument is. */
  private double checked(double result, double a, double b, int cell) {
    if (Double.isNaN(result) && !Double.isNaN(a) && !Double.isNaN(b)) {
      notFinite.accept(cell);
    }
    return result;
  }
}
