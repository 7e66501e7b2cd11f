package org.twinline.samples;

import org.twinline.Monitor;

/**
 * Inverse distance weighting at control points, with bilinear patches between them.
 *
 * @param neighbours how many of the nearest samples count at a control point
 * @param power a sample's weight is its distance to the minus this
 * @param spacing control points are the centres of every so many cells
 */
public record Interpolation(int neighbours, double power, int spacing) {
  /** Returns the cost at each cell's centre, row by row, for samples in grid coordinates. */
  public float[][] grid(Samples samples, int width, int height, Monitor monitor) {
    InverseDistance costs = new InverseDistance(samples, neighbours, power, monitor);
    float[][] cells = new float[height][width];
    double[] below = controlRow(costs, 0, width);
    double[] above = below;
    for (int row = 0; row < height; row++) {
      monitor.progress("Interpolating", (double) row / height);
      if (row % spacing == 0) {
        above = below;
        below = controlRow(costs, (double) row + spacing, width);
      }
      double down = (double) (row % spacing) / spacing;
      for (int col = 0; col < width; col++) {
        int left = col / spacing;
        double across = (double) (col % spacing) / spacing;
        double top = blend(above[left], above[left + 1], across);
        cells[row][col] = (float) blend(top, blend(below[left], below[left + 1], across), down);
      }
    }
    return cells;
  }

  private double[] controlRow(InverseDistance costs, double row, int width) {
    double[] values = new double[(width - 1) / spacing + 2];
    for (int i = 0; i < values.length; i++) {
      values[i] = costs.at((double) i * spacing + 0.5, row + 0.5);
    }
    return values;
  }

  private static double blend(double from, double to, double fraction) {
    return (1 - fraction) * from + fraction * to;
  }
}
