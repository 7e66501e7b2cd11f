package org.twinline.routing;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.twinline.InvalidInputException;
import org.twinline.surface.CostRaster;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Window;

/** Refuses terminals that no route can begin at, and says where one could. */
final class TerminalCheck {
  private TerminalCheck() {}

  static void requireOnRaster(CostRaster raster, Request request) {
    Window bounds = raster.bounds();
    forEach(
        request,
        (name, point) -> {
          if (point.x() < 0
              || point.y() < 0
              || point.x() > bounds.width()
              || point.y() > bounds.height()) {
            throw new InvalidInputException(
                name
                    + " "
                    + raster.placeName(point)
                    + " is off the raster, which reaches from "
                    + raster.placeName(new GridPoint(0, 0))
                    + " to "
                    + raster.placeName(new GridPoint(bounds.width(), bounds.height()))
                    + ".");
          }
        });
  }

  static void requireUsable(Site site, CostSurface surface, Request request) {
    forEach(
        request,
        (name, onRaster) -> {
          GridPoint point = site.toWindow(onRaster);
          int cell = surface.openCellAt(point);
          if (cell >= 0 && Double.isFinite(surface.integral(point, surface.centre(cell)))) {
            return;
          }
          String cause =
              request.width() > 0
                  ? " is on a barrier, or within half the width of one or of the raster's edge."
                  : " is on a barrier.";
          String remedy =
              nearestOpen(surface, point)
                  .map(
                      open ->
                          " The nearest usable point is "
                              + site.placeName(open)
                              + ", "
                              + Lengths.text(
                                  Lengths.roundedDown(surface.ground().distance(point, open)))
                              + " away.")
                  .orElse(" No cell near it is usable; check the raster's band and NoData value.");
          throw new InvalidInputException(name + " " + site.placeName(point) + cause + remedy);
        });
  }

  private static void forEach(Request request, BiConsumer<String, GridPoint> check) {
    request.starts().forEach(point -> check.accept("start", point));
    request.ends().forEach(point -> check.accept("end", point));
  }

  private static Optional<GridPoint> nearestOpen(CostSurface surface, GridPoint point) {
    Ground ground = surface.ground();
    double across = ground.stepLength(point, 1, 0);
    double down = ground.stepLength(point, 0, 1);
    GridPoint nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < surface.height(); row++) {
      for (int col = 0; col < surface.width(); col++) {
        double dx = (col + 0.5 - point.x()) * across;
        double dy = (row + 0.5 - point.y()) * down;
        if (dx * dx + dy * dy < least && surface.isOpen(col, row)) {
          least = dx * dx + dy * dy;
          nearest = GridPoint.centreOf(col, row);
        }
      }
    }
    return Optional.ofNullable(nearest);
  }
}
