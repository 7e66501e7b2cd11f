package org.twinline.routing.line;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** A part of a line that lies in one cell. */
public record Piece(GridPoint from, GridPoint to) {
  private static final double SLIVER = 1e-9;

  /** Cuts a line at the borders of cells. */
  public static List<Piece> of(Polyline line) {
    List<Piece> pieces = new ArrayList<>();
    for (int i = 1; i < line.size(); i++) {
      GridPoint from = line.get(i - 1);
      GridPoint to = line.get(i);
      GridPoint previous = from;
      for (double fraction : borderCrossings(from, to)) {
        GridPoint next = fraction == 1 ? to : from.towards(to, fraction);
        if (previous.cellsTo(next) > SLIVER) {
          pieces.add(new Piece(previous, next));
          previous = next;
        }
      }
    }
    return pieces;
  }

  /** Returns the fractions of a segment at which it meets a cell border, and 1, in order. */
  public static double[] borderCrossings(GridPoint from, GridPoint to) {
    if (Math.floor(from.x()) == Math.floor(to.x()) && Math.floor(from.y()) == Math.floor(to.y())) {
      return new double[] {1};
    }
    return DoubleStream.concat(
            DoubleStream.concat(wholeNumbers(from.x(), to.x()), wholeNumbers(from.y(), to.y())),
            DoubleStream.of(1))
        .sorted()
        .toArray();
  }

  private static DoubleStream wholeNumbers(double from, double to) {
    double last = Math.max(from, to);
    return DoubleStream.iterate(Math.floor(Math.min(from, to)) + 1, n -> n < last, n -> n + 1)
        .map(n -> (n - from) / (to - from));
  }

  public GridPoint middle() {
    return from.towards(to, 0.5);
  }

  public Piece plus(double dx, double dy) {
    return new Piece(from.plus(dx, dy), to.plus(dx, dy));
  }
}
