package org.twinline.routing;

import java.util.List;
import org.twinline.Monitor;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Shorthand for the planner's tests. */
final class Plans {
  private Plans() {}

  static GridPoint at(int col, int row) {
    return GridPoint.centreOf(col, row);
  }

  static Plan plan(CostRaster raster, Request.Builder request) {
    return plan(raster, request, Budget.standard());
  }

  static Plan plan(CostRaster raster, Request.Builder request, Budget budget) {
    return Planner.plan(raster, request.build(), budget, Monitor.NONE);
  }

  /** The optimum along the grid. */
  static Plan exact(CostRaster raster, Request.Builder request) {
    return plan(raster, request.method(Method.EXACT).straighten(false));
  }

  static List<Polyline> lines(Plan plan) {
    return plan.routes().stream().map(Route::line).toList();
  }
}
