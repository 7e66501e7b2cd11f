package org.twinline.gis.rules;

import java.util.List;
import java.util.stream.Stream;

/**
 * A parsed {@code where}. IN, BETWEEN and IS NULL are spelt out as comparisons, which are false for
 * NoData.
 */
public sealed interface Condition {
  Stream<Comparison> comparisons();

  default Stream<Operand> operands() {
    return comparisons().flatMap(comparison -> Stream.of(comparison.left(), comparison.right()));
  }

  /** AND. */
  record All(List<Condition> parts) implements Condition {
    @Override
    public Stream<Comparison> comparisons() {
      return parts.stream().flatMap(Condition::comparisons);
    }
  }

  /** OR. */
  record Any(List<Condition> parts) implements Condition {
    @Override
    public Stream<Comparison> comparisons() {
      return parts.stream().flatMap(Condition::comparisons);
    }
  }

  /** NOT. */
  record Not(Condition part) implements Condition {
    @Override
    public Stream<Comparison> comparisons() {
      return part.comparisons();
    }
  }

  /** Holds if the left is less than, equal to or greater than the right, as the flags allow. */
  record Comparison(Operand left, boolean less, boolean equal, boolean greater, Operand right)
      implements Condition {
    static Comparison of(Operand left, String operator, Operand right) {
      return new Comparison(
          left, operator.contains("<"), operator.contains("="), operator.contains(">"), right);
    }

    public boolean holds(double one, double other) {
      return (less && one < other) || (equal && one == other) || (greater && one > other);
    }

    @Override
    public Stream<Comparison> comparisons() {
      return Stream.of(this);
    }
  }
}
