package org.twinline.surface;

/**
 * The scale of a grid at one place: a step (dx, dy) has the squared ground length {@code xx} dx² +
 * 2 {@code xy} dx dy + {@code yy} dy².
 */
public record Metric(double xx, double xy, double yy) {
  /** Returns the product of two steps' ground lengths and the cosine between them. */
  public double dot(double dx, double dy, double otherDx, double otherDy) {
    return xx * dx * otherDx + xy * (dx * otherDy + dy * otherDx) + yy * dy * otherDy;
  }

  /** Returns the ground area of a cell. */
  public double area() {
    return Math.sqrt(xx * yy - xy * xy);
  }

  /**
   * Returns the metric for gradients: it measures a rise per column and per row as a rise per
   * metre.
   */
  public Metric inverse() {
    double determinant = xx * yy - xy * xy;
    return new Metric(yy / determinant, -xy / determinant, xx / determinant);
  }
}
