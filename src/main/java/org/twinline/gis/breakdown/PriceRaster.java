package org.twinline.gis.breakdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.twinline.Monitor;
import org.twinline.gis.model.source.NamedRaster;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.report.Figures;
import org.twinline.gis.report.RoutePrices;
import org.twinline.routing.cost.Walk;
import org.twinline.routing.line.Stretch;
import org.twinline.surface.CostPer;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** A raster in money on a grid of its own, which prices routes that were planned on another. */
public final class PriceRaster {
  /**
   * Routes are cut into legs of this many cells, which are as good as straight on the other grid.
   */
  private static final double LEG_CELLS = 8;

  /** Points that differ by less than this many cells are the same but for rounding. */
  private static final double SAME_CELLS = 1e-5;

  private final NamedRaster raster;
  private final CostPer per;
  private final UnaryOperator<GridPoint> toRaster;

  /** Routes will lie on {@code grid}. */
  public PriceRaster(NamedRaster raster, CostPer per, RasterFrame grid) {
    this.raster = raster;
    this.per = per;
    toRaster = GridTransform.between(raster.input(), grid, raster.frame());
  }

  RoutePrices of(List<Polyline> routes, Monitor monitor) {
    RasterFrame frame = raster.frame();
    CostRaster prices =
        CostRaster.of(frame.width(), frame.height(), raster.cells(), frame.ground(), per);
    List<String> warnings = new ArrayList<>(raster.warnings());
    List<Optional<Double>> each = new ArrayList<>();
    for (Polyline route : routes) {
      Optional<Walk> walk =
          moved(route).map(line -> Walk.of(prices, List.of(line), monitor).get(0));
      double gaps =
          walk.map(found -> Stretch.total(found.barred(frame.ground())))
              .orElse(Double.POSITIVE_INFINITY);
      boolean whole = gaps <= 10 * SAME_CELLS * frame.cellMetres(frame.centre());
      each.add(walk.filter(any -> whole).map(Walk::cost));
      if (!whole) {
        warnings.add(
            "Route "
                + each.size()
                + " has no price, since "
                + walk.map(
                        found ->
                            Figures.length(gaps)
                                + " of it lie on NoData of the price raster. The rest comes to "
                                + Figures.number(found.cost())
                                + ".")
                    .orElse("it leaves the price raster."));
      }
    }
    return new RoutePrices(per, each, warnings);
  }

  /** Returns a route on the price raster's grid, or nothing if it leaves that. */
  private Optional<Polyline> moved(Polyline route) {
    List<GridPoint> points = new ArrayList<>(List.of(moved(route.first())));
    for (int i = 1; i < route.size(); i++) {
      int legs = (int) Math.ceil(route.get(i - 1).cellsTo(route.get(i)) / LEG_CELLS);
      for (int leg = 1; leg <= legs; leg++) {
        points.add(
            moved(
                leg == legs
                    ? route.get(i)
                    : route.get(i - 1).towards(route.get(i), (double) leg / legs)));
      }
    }
    return points.stream().allMatch(raster.frame()::contains)
        ? Optional.of(new Polyline(points))
        : Optional.empty();
  }

  /**
   * Where the grids line up, a point keeps its exact place in its cell: a route along a border must
   * not be rounded across it.
   */
  private GridPoint moved(GridPoint point) {
    GridPoint there = toRaster.apply(point);
    GridPoint aligned =
        point.plus(Math.rint(there.x() - point.x()), Math.rint(there.y() - point.y()));
    return aligned.cellsTo(there) < SAME_CELLS ? aligned : there;
  }
}
