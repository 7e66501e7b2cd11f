package org.twinline.routing.refusal;

import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.cut.Outcome;
import org.twinline.routing.search.AnyRoutes;
import org.twinline.routing.search.Standing;
import org.twinline.routing.search.Task;

/** Tries a problem with other separations and radii, so that a refusal advises only what works. */
final class Trials {

  private final Task task;
  private final AnyRoutes anyRoutes;
  private final boolean wholeRaster;
  private final Monitor monitor;

  private Trials(Task task, AnyRoutes anyRoutes, boolean wholeRaster, Monitor monitor) {
    this.task = task;
    this.anyRoutes = anyRoutes;
    this.wholeRaster = wholeRaster;
    this.monitor = monitor.part(0, 0);
  }

  /** Returns nothing if the raster is too large for trials. */
  static Optional<Trials> of(Task task, boolean wholeRaster, Monitor monitor) {
    return AnyRoutes.of(task, monitor).map(any -> new Trials(task, any, wholeRaster, monitor));
  }

  /** Tells whether asking for a separation and a radius is sure to get routes. */
  boolean fits(double separation, double radius) {
    Task other = task.withRule(separation, radius);
    return ZoneCheck.shortage(other.problem()).isEmpty()
        && anyRoutes.test(other, monitor).best().isPresent();
  }

  Standing test(Task other) {
    return anyRoutes.test(other, monitor);
  }

  Standing quick(double separation, double radius) {
    return anyRoutes.retest(task.withRule(separation, radius), monitor);
  }

  boolean isRuledOut(double separation, double radius) {
    Task other = task.withRule(separation, radius);
    return ZoneCheck.shortage(other.problem()).isPresent()
        || (anyRoutes.test(other, monitor).impossible().orElse(null)
                instanceof Outcome.TooNarrow narrow
            && (wholeRaster || !narrow.atEdge()));
  }
}
