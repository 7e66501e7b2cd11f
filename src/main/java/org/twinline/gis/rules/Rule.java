package org.twinline.gis.rules;

import java.util.Optional;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;

/**
 * One row of the table.
 *
 * @param row its line in the table, from 1
 * @param features the layer whose features it applies to; otherwise it applies to cells
 * @param buffer ground metres round those features
 * @param value a {@link Operand.Numeral} unless it is a formula
 * @param written the value as it was typed
 * @param centresOnly whether an area takes only the cells whose centres it covers
 * @param sealed whether a cell is added wherever its cells meet only at a corner
 * @param note its other columns
 */
public record Rule(
    int row,
    Optional<String> features,
    double buffer,
    Condition where,
    Action action,
    Operand value,
    String written,
    boolean centresOnly,
    boolean sealed,
    String note) {
  /** Returns the simple terms of its condition and its value. */
  public Stream<Operand> terms() {
    return Stream.concat(where.terms(), value.terms());
  }

  /** Tells whether its condition or its value calls a function. */
  public boolean calls(Operand.Function function) {
    return Stream.concat(where.operands(), Stream.of(value))
        .flatMap(Rule::allParts)
        .anyMatch(part -> part instanceof Operand.Call call && call.function() == function);
  }

  /**
   * Tells whether its condition asks about distances beyond the cap of a {@code distance()}, which
   * gives the cap for them all.
   */
  public boolean looksBeyondCap() {
    return where
        .comparisons()
        .anyMatch(
            test ->
                isBeyondCap(test.left(), test.right(), test.equal() != test.greater())
                    || isBeyondCap(test.right(), test.left(), test.equal() != test.less()));
  }

  /** {@code splits} says whether the test tells a distance at the bound from a longer one. */
  private static boolean isBeyondCap(Operand distance, Operand bound, boolean splits) {
    double cap =
        distance instanceof Operand.Distance features
            ? features.cap()
            : distance instanceof Operand.DistanceToCells cells ? cells.cap() : Double.NaN;
    return bound instanceof Operand.Numeral number
        && (number.value() > cap || (number.value() == cap && splits));
  }

  private static Stream<Operand> allParts(Operand operand) {
    return operand
        .parts()
        .flatMap(
            part ->
                part instanceof Operand.DistanceToCells distance
                    ? Stream.concat(
                        Stream.of(part), distance.where().operands().flatMap(Operand::parts))
                    : Stream.of(part));
  }

  /** Returns the column in which one of its {@link #terms} stands. */
  public String columnOf(Operand term) {
    return where.operands().flatMap(Rule::allParts).anyMatch(term::equals) ? "where" : "value";
  }

  /** Returns an error that names this row and a column. */
  public InvalidInputException refusal(String column, String reason) {
    return new InvalidInputException(place(row, column) + reason + ".");
  }

  /** Returns the words with which an error begins. */
  public static String place(int row, String column) {
    return "rules, row " + row + ", column " + column + ": ";
  }
}
