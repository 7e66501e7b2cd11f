package org.twinline.routing.refusal;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.twinline.InvalidInputException;
import org.twinline.routing.Request;
import org.twinline.surface.CostRaster;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Window;

/** Refuses terminals that no route can begin at, and says where one could. */
public final class TerminalCheck {
  private TerminalCheck() {}

  public static void requireOnRaster(CostRaster raster, Request request) {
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

  /** Checks the terminals on the surface that was read from a window of the raster. */
  public static void requireUsable(
      CostRaster raster, Window window, CostSurface surface, Request request) {
    forEach(
        request,
        (name, onRaster) -> {
          GridPoint point = onRaster.plus(-window.col(), -window.row());
          if (isBetweenBarriers(surface, point)) {
            throw new InvalidInputException(
                name
                    + " "
                    + raster.placeName(onRaster)
                    + " is on the corner where two barriers touch, so it could be on either side of them. Move it into a cell.");
          }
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
                              + raster.placeName(open.plus(window.col(), window.row()))
                              + ", "
                              + Lengths.text(
                                  Lengths.roundedDown(surface.ground().distance(point, open)))
                              + " away.")
                  .orElse(" No cell near it is usable; check the raster's band and NoData value.");
          throw new InvalidInputException(name + " " + raster.placeName(onRaster) + cause + remedy);
        });
  }

  private static boolean isBetweenBarriers(CostSurface surface, GridPoint point) {
    int col = (int) Math.rint(point.x());
    int row = (int) Math.rint(point.y());
    boolean open = surface.isOpen(col, row);
    return point.cellsTo(new GridPoint(col, row)) < 1e-6
        && surface.isOpen(col - 1, row - 1) == open
        && surface.isOpen(col - 1, row) != open
        && surface.isOpen(col, row - 1) != open;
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
