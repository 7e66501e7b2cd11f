package org.twinline.routing.refusal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes lengths for messages, in a form that can be typed back as an input. */
public final class Lengths {
  private Lengths() {}

  public static String text(double metres) {
    BigDecimal rounded = BigDecimal.valueOf(metres).round(new MathContext(7));
    return rounded.stripTrailingZeros().toPlainString() + " m";
  }

  /** Returns a length rounded down to four significant digits. */
  public static double roundedDown(double metres) {
    return BigDecimal.valueOf(metres).round(new MathContext(4, RoundingMode.DOWN)).doubleValue();
  }
}
