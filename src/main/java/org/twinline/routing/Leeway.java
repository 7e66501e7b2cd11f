package org.twinline.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.routing.cost.Walk;
import org.twinline.routing.grid.LeewayGrid;
import org.twinline.routing.line.Piece;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostRaster;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** Finds how far each of some routes may move, and at what price. Not an API. */
public final class Leeway {
  private Leeway() {}

  /**
   * Returns the same as {@link #grids}.
   *
   * @deprecated Use that, since every route has some leeway.
   */
  @Deprecated
  public static List<Optional<org.twinline.routing.grid.Corridor>> of(
      CostRaster raster,
      Request request,
      List<Polyline> routes,
      double mostPercent,
      Budget budget,
      Monitor monitor) {
    return grids(raster, request, routes, mostPercent, budget, monitor).stream()
        .map(Optional::<org.twinline.routing.grid.Corridor>of)
        .toList();
  }

  /**
   * Returns the leeway of each route on the raster's grid.
   *
   * @param request the terminals and the rules
   * @throws LimitException if it may reach beyond the cells that can be read
   */
  public static List<LeewayGrid> grids(
      CostRaster raster,
      Request request,
      List<Polyline> routes,
      double mostPercent,
      Budget budget,
      Monitor monitor) {
    List<List<Walk.Stride>> strides =
        Walk.of(raster, routes, monitor).stream()
            .map(walk -> walk.strides().stream().filter(stride -> !stride.barred()).toList())
            .toList();
    double dearest =
        strides.stream()
            .mapToDouble(line -> line.stream().mapToDouble(Walk.Stride::cost).sum())
            .max()
            .orElse(0);
    for (Site site = Site.around(raster, request, budget); ; site = site.widened()) {
      if (holds(site.window(), strides)) {
        // How far a route's leeway reaches is known only once it has been searched for, which may
        // take minutes. So each is allowed the whole window, and a refusal comes before the work.
        monitor.reserve(site.bytes() + Float.BYTES * site.window().cells() * routes.size());
        monitor.progress("Reading the raster", 0);
        Problem problem = site.read(request.terminalRadius(), monitor);
        double leaving = site.costOfLeaving(problem, budget.threads(), monitor);
        // A window that is sure to be too small is passed over, so that one which is too large for
        // the memory is refused before any detour has been searched for.
        if (leaving > dearest * (1 + mostPercent / 100)) {
          List<LeewayGrid> grids =
              within(site, problem, routes, strides, mostPercent, budget, monitor);
          // The cheapest route along the grid is worth a wider window too, but not a refusal.
          if (grids.stream().allMatch(grid -> leaving > grid.cost() * (1 + mostPercent / 100))
              && (!site.canWiden()
                  || grids.stream().allMatch(grid -> leaving >= grid.cheapest()))) {
            return grids;
          }
        }
      }
      if (!site.canWiden()) {
        throw new LimitException(
            "cost: the leeway may reach beyond the cells that can be read at once. Give a smaller within, or clip the raster or resample it to larger cells.");
      }
    }
  }

  private static boolean holds(Window window, List<List<Walk.Stride>> strides) {
    return strides.stream()
        .flatMap(List::stream)
        .map(stride -> stride.piece().middle().plus(-window.col(), -window.row()))
        .allMatch(
            at ->
                at.x() >= 0 && at.y() >= 0 && at.x() < window.width() && at.y() < window.height());
  }

  private static List<LeewayGrid> within(
      Site site,
      Problem problem,
      List<Polyline> routes,
      List<List<Walk.Stride>> strides,
      double mostPercent,
      Budget budget,
      Monitor monitor) {
    List<Polyline> lines = routes.stream().map(route -> route.map(site::toWindow)).toList();
    List<LeewayGrid> grids = new ArrayList<>();
    long held = site.bytes();
    for (int i = 0; i < lines.size(); i++) {
      monitor.progress("Finding the leeway of route " + (i + 1), (i + 0.5) / lines.size());
      List<Polyline> others = new ArrayList<>(lines);
      Polyline line = others.remove(i);
      List<Walk.Stride> own =
          strides.get(i).stream().map(stride -> inWindow(site, stride)).toList();
      LeewayGrid grid =
          LeewayGrid.of(
              problem, line, own, others, mostPercent, budget.threads(), monitor.part(0, 1, held));
      held += Float.BYTES * grid.window().cells();
      grids.add(grid.movedBy(site.window().col(), site.window().row()));
    }
    return grids;
  }

  private static Walk.Stride inWindow(Site site, Walk.Stride stride) {
    Piece piece =
        new Piece(site.toWindow(stride.piece().from()), site.toWindow(stride.piece().to()));
    return new Walk.Stride(piece, stride.metres(), stride.cost(), stride.barred());
  }
}
