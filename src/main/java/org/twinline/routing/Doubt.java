package org.twinline.routing;

/** Why an answer is not proven optimal. */
public enum Doubt {
  /** The method that was asked for tries no proof. */
  NOT_TRIED,
  /** More cells matter than the budget allows. */
  TOO_LARGE,
  /** Cheaper routes might leave the part of the raster that was searched. */
  WINDOW,
  /** Only routes of which one coils round a terminal could be cheaper. */
  COIL,
  /** Routes pass against each other, or terminal zones overlap or are too small for the grid. */
  TERMINALS,
  /** The routes were proven until they were shaped for bends, which adds to their cost. */
  BENDS
}
