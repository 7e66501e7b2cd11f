package org.twinline.routing.cost;

import java.util.Optional;
import java.util.OptionalDouble;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/**
 * One price that routes pay on top of the cells' values. It is never negative, is the same in both
 * directions and adds up along a line. The proof of the optimum rests on all three.
 */
public interface CostTerm {
  /** The prices that there are. */
  enum Kind {
    /** Its quantity is a number of crossings. */
    CROSSINGS,
    /** Its quantity is the metres that are too near an existing line. */
    CLOSENESS
  }

  /** How much of something a route has, and what that costs. */
  record Charge(double quantity, double cost) {}

  /**
   * A square of cells.
   *
   * @param reach no point in it is more than this many metres from its middle
   */
  record Square(Window cells, double reach) {
    GridPoint middle() {
      return new GridPoint(cells.col() + cells.width() / 2.0, cells.row() + cells.height() / 2.0);
    }
  }

  /** The term in one square. It keeps only what reaches that, and so is quick to ask. */
  interface Local {
    /** Returns the term in a part of the square, or nothing if it charges nothing there. */
    Optional<Local> in(Square part);

    /** Returns the price of a metre, if that is the same for every line in the square. */
    OptionalDouble flatRate();

    /** Returns the price of a segment in the square, or infinity if it is forbidden. */
    double of(GridPoint from, GridPoint to);
  }

  Kind kind();

  /** Returns what a whole route pays. */
  Charge of(Polyline route);

  /** Returns the term in a square, or nothing if it charges nothing there. */
  Optional<Local> in(Square square);
}
