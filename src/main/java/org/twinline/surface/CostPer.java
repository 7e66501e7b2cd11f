package org.twinline.surface;

/** The length that a cell's value is the price of. */
public enum CostPer {
  /** A metre on the ground. */
  M,
  /** A kilometre on the ground. */
  KM,
  /** The side of a cell, whatever its size on the ground. */
  CELL
}
