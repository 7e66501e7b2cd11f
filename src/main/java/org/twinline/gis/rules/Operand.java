package org.twinline.gis.rules;

import java.util.OptionalDouble;

/** One side of a comparison. */
public sealed interface Operand {
  /** A raster, or an attribute of the rule's features. */
  record Name(String name) implements Operand {}

  /** The slope of a raster, and the metres in a unit of its heights if they were stated. */
  record Slope(String name, OptionalDouble metres) implements Operand {}

  /** A number. */
  record Numeral(double value) implements Operand {}

  /** Text in single quotes. */
  record Text(String text) implements Operand {}

  /** TRUE or FALSE. */
  record Truth(boolean value) implements Operand {}
}
