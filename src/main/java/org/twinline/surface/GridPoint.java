package org.twinline.surface;

/** A position in grid coordinates: {@code x} counts columns and {@code y} rows. */
public record GridPoint(double x, double y) {
  private static final double INSET = 0.02;

  public GridPoint {
    // Folds -0.0 into 0.0, which a record would otherwise tell apart.
    x += 0.0;
    y += 0.0;
  }

  /** Returns the centre of a cell. */
  public static GridPoint centreOf(int col, int row) {
    return new GridPoint(col + 0.5, row + 0.5);
  }

  /** Tells whether this is exactly the centre of a cell. */
  public boolean isCentre() {
    return x == Math.floor(x) + 0.5 && y == Math.floor(y) + 0.5;
  }

  /** Returns the point at {@code fraction} of the way to {@code other}. */
  public GridPoint towards(GridPoint other, double fraction) {
    return new GridPoint(x + (other.x - x) * fraction, y + (other.y - y) * fraction);
  }

  public GridPoint plus(double dx, double dy) {
    return new GridPoint(x + dx, y + dy);
  }

  /**
   * Returns the nearest point that is well inside its cell. No segment between two such points lies
   * along a border.
   */
  public GridPoint offBorders() {
    return new GridPoint(offBorder(x), offBorder(y));
  }

  private static double offBorder(double coordinate) {
    double cell = Math.floor(coordinate);
    return Math.max(cell + INSET, Math.min(cell + 1 - INSET, coordinate));
  }

  /** Returns the distance in cells, which is not a ground distance. */
  public double cellsTo(GridPoint other) {
    double dx = other.x - x;
    double dy = other.y - y;
    return Math.sqrt(dx * dx + dy * dy);
  }
}
