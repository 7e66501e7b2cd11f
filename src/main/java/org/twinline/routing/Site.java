package org.twinline.routing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.routing.cost.CostSum;
import org.twinline.routing.problem.ClosedSteps;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.routing.refusal.TerminalCheck;
import org.twinline.routing.tree.CostTree;
import org.twinline.routing.tree.Trees;
import org.twinline.surface.CostRaster;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/**
 * The part of a raster that is searched: a window round the terminals, which the planner widens
 * until no route that leaves it can pay.
 *
 * <p>The problem in the window always runs from the terminals that sort first. That is what makes a
 * swapped request give the same lines.
 */
final class Site {
  /** A raster this small is read whole, which is quicker than proving a window wide enough. */
  private static final long SMALL_RASTER_CELLS = 2_500_000;

  private static final int LEAST_MARGIN_CELLS = 64;

  /** The costs, two trees and a buffer. */
  private static final double BYTES_PER_CELL = Float.BYTES + 2 * CostTree.BYTES_PER_CELL + 1;

  private static final Comparator<GridPoint> READING_ORDER =
      Comparator.comparingDouble(GridPoint::y).thenComparingDouble(GridPoint::x);

  private final CostRaster raster;
  private final Request request;
  private final Window window;
  private final long mostCells;

  private Site(CostRaster raster, Request request, Window window, long mostCells) {
    this.raster = raster;
    this.request = request;
    this.window = window;
    this.mostCells = mostCells;
  }

  static Site around(CostRaster raster, Request request, Budget budget) {
    TerminalCheck.requireOnRaster(raster, request);
    List<GridPoint> points =
        Stream.concat(request.starts().stream(), request.ends().stream()).toList();
    var xs = points.stream().mapToInt(point -> (int) point.x()).summaryStatistics();
    var ys = points.stream().mapToInt(point -> (int) point.y()).summaryStatistics();
    Window span =
        new Window(
            xs.getMin(), ys.getMin(), xs.getMax() - xs.getMin() + 1, ys.getMax() - ys.getMin() + 1);
    double reach = request.routes() * request.separation() + request.width();
    int margin =
        (int)
            Math.min(
                Integer.MAX_VALUE / 2.0,
                LEAST_MARGIN_CELLS
                    + Math.max(span.width(), span.height()) / 2.0
                    + reach / raster.ground().shortestSide(points.get(0)));
    Window bounds = raster.bounds();
    long mostCells = Math.min(budget.windowCells(), CostTree.MOST_CELLS / 4 * 3);
    Window window =
        bounds.cells() <= SMALL_RASTER_CELLS ? bounds : span.grown(margin, margin, bounds);
    int leastMargin =
        (int) Math.min(margin, 2 + reach / raster.ground().shortestSide(points.get(0)));
    while (window.cells() > mostCells && margin > leastMargin) {
      margin = Math.max(leastMargin, margin / 4 * 3);
      window = span.grown(margin, margin, bounds);
    }
    if (window.cells() > mostCells) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "cost: the terminals span %,d x %,d cells, and the limit is %,d cells."
                  + " Resample the raster to larger cells.",
              window.width(),
              window.height(),
              mostCells));
    }
    return new Site(raster, request, window, mostCells);
  }

  Window window() {
    return window;
  }

  boolean isWholeRaster() {
    return window.equals(raster.bounds());
  }

  boolean canWiden() {
    return !isWholeRaster() && widened().window.cells() <= mostCells;
  }

  Site widened() {
    int margin = Math.max(window.width(), window.height()) / 2;
    return new Site(raster, request, window.grown(margin, margin, raster.bounds()), mostCells);
  }

  /** Returns the heap that the window takes before any solver adds its own. */
  long bytes() {
    // Closed steps take a byte, and the copy without them that some solvers need takes a float.
    return (long)
            (window.cells()
                * (BYTES_PER_CELL + (request.existing().isEmpty() ? 0 : 1 + Float.BYTES)))
        + CostSum.bytes(window, request.existing(), request.prices());
  }

  /** Returns this site as it would be if the existing lines were not there. */
  Site withoutExisting() {
    return new Site(
        raster,
        request.withExisting(List.of()).withPrices(request.prices().withoutExisting()),
        window,
        mostCells);
  }

  Problem read(double terminalRadius, Monitor monitor) {
    monitor.reserve(bytes());
    CostSurface surface = raster.read(window, request.width() / 2, monitor);
    TerminalCheck.requireUsable(raster, window, surface, request);
    List<GridPoint> starts = forEachRoute(request.starts());
    List<GridPoint> ends = forEachRoute(request.ends());
    Terminals terminals = isSwapped() ? new Terminals(ends, starts) : new Terminals(starts, ends);
    List<ExistingLine> existing =
        request.existing().stream()
            .filter(this::mayReachWindow)
            .map(
                one ->
                    new ExistingLine(one.name(), one.line().map(this::toWindow), one.separation()))
            .toList();
    Problem problem =
        new Problem(
            surface,
            terminals.map(this::toWindow),
            request.separation(),
            terminalRadius,
            request.shared().stream().map(this::toWindow).toList(),
            CostSum.walls(existing, request.prices()),
            request.routes() > 1 ? request.minSeparation() : 0);
    CostSum costs =
        new CostSum(
            surface.ground(),
            problem.terminals().distinct(),
            problem.zones(),
            existing,
            request.prices().map(this::toWindow));
    return ClosedSteps.applied(problem.on(costs.on(surface)), monitor);
  }

  private boolean mayReachWindow(ExistingLine existing) {
    Envelope box = new Envelope();
    existing.line().points().forEach(point -> box.expandToInclude(point.x(), point.y()));
    box.expandBy(1 + 2 * existing.separation() / shortestSide());
    return box.intersects(
        new Envelope(
            window.col(),
            window.col() + window.width(),
            window.row(),
            window.row() + window.height()));
  }

  /** Returns the ground length of the shortest side of a cell at the window's corners. */
  private double shortestSide() {
    return IntStream.range(0, 4)
        .mapToObj(
            corner -> new GridPoint((corner & 1) * window.width(), (corner >> 1) * window.height()))
        .mapToDouble(at -> raster.ground().shortestSide(toRaster(at)))
        .min()
        .orElseThrow();
  }

  /** Tells whether the problem runs from the request's ends to its starts. */
  private boolean isSwapped() {
    return READING_ORDER.compare(
            Collections.min(request.starts(), READING_ORDER),
            Collections.min(request.ends(), READING_ORDER))
        > 0;
  }

  GridPoint toWindow(GridPoint point) {
    return point.plus(-window.col(), -window.row());
  }

  GridPoint toRaster(GridPoint point) {
    return point.plus(window.col(), window.row());
  }

  /** Returns a route of the problem as the request knows it: on the raster, from start to end. */
  Polyline toRaster(Polyline route) {
    Polyline line = route.map(this::toRaster);
    return isSwapped() ? line.reversed() : line;
  }

  /** Returns a refusal whose points are on the raster. */
  NoRoutesException toRaster(NoRoutesException refusal) {
    return refusal.withPlaces(
        refusal.sharing().stream().map(this::toRaster).toList(),
        refusal.bottlenecks().stream().map(this::toRaster).toList(),
        List.of());
  }

  /** Writes a point of the window as the user knows it. */
  String placeName(GridPoint point) {
    return raster.placeName(toRaster(point));
  }

  /** Returns the least that a route which leaves the window costs between its terminals' cells. */
  double costOfLeaving(Problem problem, int threads, Monitor monitor) {
    if (isWholeRaster()) {
      return Double.POSITIVE_INFINITY;
    }
    CostTree fromRim =
        Trees.from(
            problem.surface(),
            rim(problem.surface()),
            IntStream.concat(IntStream.of(problem.startCells()), IntStream.of(problem.endCells()))
                .toArray(),
            threads,
            monitor);
    int start = fromRim.growToAny(problem.startCells());
    int end = fromRim.growToAny(problem.endCells());
    return start < 0 || end < 0
        ? Double.POSITIVE_INFINITY
        : fromRim.atLeast(start) + fromRim.atLeast(end);
  }

  /** Returns the open cells along those sides of the window that have more raster beyond them. */
  private int[] rim(CostSurface surface) {
    // A right-of-way closes the cells near the window's edge as if the raster ended there.
    int depth = 2 + (int) Math.min(window.width(), request.width() / shortestSide());
    Window bounds = raster.bounds();
    int left = window.col() > 0 ? depth : 0;
    int top = window.row() > 0 ? depth : 0;
    int right = window.width() - (window.col() + window.width() < bounds.width() ? depth : 0);
    int bottom = window.height() - (window.row() + window.height() < bounds.height() ? depth : 0);
    IntStream.Builder rim = IntStream.builder();
    for (int row = 0; row < window.height(); row++) {
      for (int col = 0; col < window.width(); col++) {
        if ((col < left || col >= right || row < top || row >= bottom)
            && surface.isOpen(col, row)) {
          rim.add(surface.cell(col, row));
        }
      }
    }
    return rim.build().toArray();
  }

  private List<GridPoint> forEachRoute(List<GridPoint> points) {
    return points.size() == 1
        ? Collections.nCopies(request.routes(), points.get(0))
        : points.stream().sorted(READING_ORDER).toList();
  }
}
