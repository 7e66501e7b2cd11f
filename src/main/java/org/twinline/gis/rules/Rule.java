package org.twinline.gis.rules;

import java.util.Optional;
import org.twinline.InvalidInputException;

/**
 * One row of the table.
 *
 * @param row its line in the table, from 1
 * @param features the layer whose features it applies to; otherwise it applies to cells
 * @param buffer ground metres round those features
 * @param note its other columns
 */
public record Rule(
    int row,
    Optional<String> features,
    double buffer,
    Condition where,
    Action action,
    double value,
    String note) {
  /** Returns an error that names this row and a column. */
  public InvalidInputException refusal(String column, String reason) {
    return new InvalidInputException(place(row, column) + reason + ".");
  }

  /** Returns the words with which an error begins. */
  public static String place(int row, String column) {
    return "rules, row " + row + ", column " + column + ": ";
  }
}
