package org.twinline.routing.proof;

import java.util.Optional;
import java.util.OptionalDouble;
import org.twinline.routing.Doubt;
import org.twinline.routing.problem.CostScale;

/**
 * All that is proven about the cost of routes along the grid. It alone decides whether an answer is
 * optimal, how far it may be from that, and why. The description of this package lists the steps on
 * which that rests.
 *
 * @param inside holds for routes that stay in the window: the relaxation's bound, raised by the
 *     cuts under their pruning thresholds
 * @param leaving the least that routes cost if one of them leaves the window
 */
public record Certificate(LowerBound inside, double leaving) {
  /** Begins with what routes cost if they need not keep apart, on a raster that was read whole. */
  public static Certificate of(double relaxation) {
    return new Certificate(LowerBound.of(relaxation), Double.POSITIVE_INFINITY);
  }

  /** Adds what a later step has proven, and takes that step's obstacle for the one that counts. */
  public Certificate with(LowerBound later) {
    return new Certificate(inside.then(later), leaving);
  }

  /** Returns this certificate for a window that routes can leave for no less than a given total. */
  public Certificate inWindow(double costOfLeaving) {
    return new Certificate(inside, costOfLeaving);
  }

  /** Returns the least that any routes along the grid of the whole raster can cost. */
  public double lowerBound() {
    return Math.min(inside.proven(), leaving);
  }

  /**
   * Tells whether more is proven inside the window than beyond it, so that a wider one may help.
   */
  public boolean isLimitedByWindow() {
    return leaving < inside.proven();
  }

  /** Tells whether an answer is optimal. */
  public boolean proves(CostScale answer) {
    return meets(answer, lowerBound());
  }

  /**
   * Says why an answer is not optimal, or nothing if it is.
   *
   * @param unshaped the same answer before its bends were placed
   */
  public Optional<Doubt> doubt(CostScale answer, CostScale unshaped) {
    if (proves(answer)) {
      return Optional.empty();
    }
    if (proves(unshaped)) {
      return Optional.of(Doubt.BENDS);
    }
    // No further work inside the window could prove an answer then.
    if (leaving < inside.uncoiled() && !meets(unshaped, leaving)) {
      return Optional.of(Doubt.WINDOW);
    }
    if (meets(unshaped, inside.uncoiled())) {
      return Optional.of(Doubt.COIL);
    }
    // A cut that met no obstacle falls short of its own routes only by what it allows for rounding.
    return Optional.of(inside.obstacle().orElse(Doubt.ROUNDING));
  }

  /** Returns the most, in percent, that a total can exceed the optimum, if that has a bound. */
  public static OptionalDouble gapPercent(boolean optimal, double total, double lowerBound) {
    if (optimal) {
      return OptionalDouble.of(0);
    }
    return lowerBound > 0
        ? OptionalDouble.of(100 * (total / lowerBound - 1))
        : OptionalDouble.empty();
  }

  /** Half of the tolerance is granted here. The other half covers the rounding in the bounds. */
  private static boolean meets(CostScale answer, double bound) {
    return answer.total() <= bound + answer.share(CostScale.PROOF_TOLERANCE / 2);
  }
}
