package org.twinline.samples;

import java.util.Arrays;

/** A growing list of points with a cost, packed so that millions take little room. */
public final class Samples {
  private static final int FIELDS = 3;

  private double[] values = new double[FIELDS * 64];
  private int size;

  public void add(double x, double y, double cost) {
    if (FIELDS * size == values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    values[FIELDS * size] = x;
    values[FIELDS * size + 1] = y;
    values[FIELDS * size + 2] = cost;
    size++;
  }

  public int size() {
    return size;
  }

  public double x(int index) {
    return ordinate(index, 0);
  }

  public double y(int index) {
    return ordinate(index, 1);
  }

  public double cost(int index) {
    return values[FIELDS * index + 2];
  }

  double ordinate(int index, int axis) {
    return values[FIELDS * index + axis];
  }

  void swap(int one, int other) {
    for (int field = 0; field < FIELDS; field++) {
      double held = values[FIELDS * one + field];
      values[FIELDS * one + field] = values[FIELDS * other + field];
      values[FIELDS * other + field] = held;
    }
  }
}
