package org.twinline.routing.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.locationtech.jts.geom.Envelope;
import org.twinline.Monitor;
import org.twinline.routing.cost.Walk;
import org.twinline.routing.line.Piece;
import org.twinline.routing.problem.Buffers;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.tree.CostTree;
import org.twinline.routing.tree.StepFilter;
import org.twinline.routing.tree.Trees;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/**
 * The leeway of a given line while the others stand still: for each cell, by how much the cheapest
 * detour through it exceeds the line.
 *
 * <p>A detour follows the line, leaves it for the centre of a cell close by, runs along the grid,
 * and rejoins it likewise. So it can pass wherever the line does, even where no route along the
 * grid fits. Its cost is the sum of two shortest-path trees. Their roots are the cells beside the
 * line, which begin at the cost of the line before them in one tree, and after them in the other.
 */
@SuppressWarnings("deprecation")
public final class LeewayGrid implements Corridor {
  /** The trees store floats, so sums that differ by less than this share are equal. */
  private static final double ROUNDING = 3e-7;

  /** How many columns and rows a link may span. The excess keeps rounding from deciding. */
  private static final double REACH = 1.5 + 1e-6;

  /** A point at which a detour may leave or rejoin the line, and the cost of the line up to it. */
  private record Junction(GridPoint at, double before) {}

  private final double cost;
  private final double cheapest;
  private final Window window;
  private final float[] percents;

  private LeewayGrid(double cost, double cheapest, Window window, float[] percents) {
    this.cost = cost;
    this.cheapest = cheapest;
    this.window = window;
    this.percents = percents;
  }

  /**
   * Returns the cells of the detours that are up to {@code mostPercent} dearer than a line.
   *
   * @param strides those of the line that lie in no barrier, which must all be on the surface
   */
  public static LeewayGrid of(
      Problem problem,
      Polyline line,
      List<Walk.Stride> strides,
      List<Polyline> others,
      double mostPercent,
      int threads,
      Monitor monitor) {
    CostSurface surface = problem.surface();
    List<Keepout> keepouts = others.isEmpty() ? List.of() : Keepout.round(problem, others);
    StepFilter filter = Keepout.together(StepFilter.ANY, keepouts);
    double cheapest = alongGrid(problem, line, keepouts, threads, monitor);
    Buffers existing = Buffers.of(problem, rule -> rule);
    BiPredicate<GridPoint, GridPoint> clear =
        (from, to) ->
            existing.clears(from, to) && keepouts.stream().allMatch(one -> one.allows(from, to));
    List<Junction> junctions = junctions(surface, line, strides);
    double cost = junctions.get(junctions.size() - 1).before;
    Map<Integer, Double> leaving = new HashMap<>();
    Map<Integer, Double> rejoining = new HashMap<>();
    for (Junction junction : junctions) {
      monitor.checkpoint();
      links(surface, junction.at, clear)
          .forEach(
              (cell, link) -> {
                leaving.merge(cell, junction.before + link, Math::min);
                rejoining.merge(cell, link + cost - junction.before, Math::min);
              });
    }
    // The trees add a trifle to every step, which is all that a route across free ground costs.
    double equal = ROUNDING * cost + 1e-4 * surface.leastStepCost();
    double limit = cost * (1 + mostPercent / 100) + equal;
    CostTree toEnd = Trees.fromCosts(surface, rejoining, filter, null, threads, monitor);
    toEnd.growTo(limit);
    CostTree toStart = Trees.fromCosts(surface, leaving, filter, toEnd, threads, monitor);
    toStart.growTo(limit);

    BitSet own = new BitSet();
    strides.stream()
        .map(Walk.Stride::piece)
        .filter(piece -> !grazes(piece))
        .map(Piece::middle)
        .forEach(at -> own.set(surface.cell((int) at.x(), (int) at.y())));
    BitSet cells = toStart.explored();
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      cells.set(
          cell,
          toStart.reaches(cell)
              && toEnd.reaches(cell)
              && toStart.atLeast(cell) + toEnd.atLeast(cell) <= limit);
    }
    cells.or(own);
    Window window = around(surface, cells);
    monitor.reserve(Float.BYTES * window.cells());
    float[] percents = new float[(int) window.cells()];
    Arrays.fill(percents, Float.NaN);
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      double excess = own.get(cell) ? 0 : toStart.atLeast(cell) + toEnd.atLeast(cell) - cost;
      percents[
              (surface.row(cell) - window.row()) * window.width()
                  + surface.col(cell)
                  - window.col()] =
          excess <= equal ? 0 : (float) Math.min(mostPercent, 100 * excess / cost);
    }
    return new LeewayGrid(cost, cheapest, window, percents);
  }

  private static double alongGrid(
      Problem problem, Polyline line, List<Keepout> keepouts, int threads, Monitor monitor) {
    CostSurface surface = problem.surface();
    GridPoint start = terminalAt(problem, line.first());
    GridPoint end = terminalAt(problem, line.last());
    int first = surface.openCellAt(start);
    CostTree toEnd =
        Trees.filtered(
            surface,
            surface.openCellAt(end),
            first,
            Keepout.together(StepFilter.ANY, keepouts),
            threads,
            monitor);
    return Keepout.allowTerminal(keepouts, start)
            && Keepout.allowTerminal(keepouts, end)
            && toEnd.growToAny(first) >= 0
        ? surface.integral(problem.route(start, toEnd.pathFrom(first), end))
        : Double.POSITIVE_INFINITY;
  }

  private static GridPoint terminalAt(Problem problem, GridPoint end) {
    return Collections.min(
        problem.terminals().distinct(), Comparator.comparingDouble(end::cellsTo));
  }

  /** Returns the line's vertices, and the middle of each of its pieces in a cell. */
  private static List<Junction> junctions(
      CostSurface surface, Polyline line, List<Walk.Stride> strides) {
    Set<GridPoint> vertices = new HashSet<>(line.points());
    List<Junction> junctions = new ArrayList<>();
    double before = 0;
    for (Walk.Stride stride : strides) {
      Piece piece = stride.piece();
      if (vertices.contains(piece.from())) {
        junctions.add(new Junction(piece.from(), before));
      }
      if (!grazes(piece)) {
        double half = stride.cost() / 2 + surcharge(surface, piece, piece.middle());
        junctions.add(new Junction(piece.middle(), before + half));
      }
      before += stride.cost() + surcharge(surface, piece, piece.to());
    }
    junctions.add(new Junction(line.last(), before));
    return junctions;
  }

  /** Returns the prices on a piece up to a point. A crossing that is too shallow has none. */
  private static double surcharge(CostSurface surface, Piece piece, GridPoint to) {
    double price =
        surface.surcharge((int) piece.middle().x(), (int) piece.middle().y(), piece.from(), to);
    return Double.isFinite(price) ? price : 0;
  }

  /** Returns the costs of the clear ways from a point to the centres within reach. */
  private static Map<Integer, Double> links(
      CostSurface surface, GridPoint from, BiPredicate<GridPoint, GridPoint> clear) {
    Map<Integer, Double> links = new HashMap<>();
    for (int row = (int) Math.ceil(from.y() - 0.5 - REACH); row + 0.5 <= from.y() + REACH; row++) {
      for (int col = (int) Math.ceil(from.x() - 0.5 - REACH);
          col + 0.5 <= from.x() + REACH;
          col++) {
        GridPoint to = GridPoint.centreOf(col, row);
        double cost =
            surface.isOpen(col, row) ? surface.integral(from, to) : Double.POSITIVE_INFINITY;
        if (Double.isFinite(cost) && (from.equals(to) || clear.test(from, to))) {
          links.put(surface.cell(col, row), cost);
        }
      }
    }
    return links;
  }

  /** A line through a corner may have been rounded into a third cell, which it does not use. */
  private static boolean grazes(Piece piece) {
    return piece.from().cellsTo(piece.to()) < 1e-5;
  }

  private static Window around(CostSurface surface, BitSet cells) {
    Envelope box = new Envelope();
    cells.stream().forEach(cell -> box.expandToInclude(surface.col(cell), surface.row(cell)));
    return new Window(
        (int) box.getMinX(),
        (int) box.getMinY(),
        (int) box.getWidth() + 1,
        (int) box.getHeight() + 1);
  }

  /** Returns this leeway on a grid in which its own begins at a column and a row. */
  public LeewayGrid movedBy(int cols, int rows) {
    return new LeewayGrid(
        cost,
        cheapest,
        new Window(window.col() + cols, window.row() + rows, window.width(), window.height()),
        percents);
  }

  /** Returns the cost of the line, which the percentages are of. */
  public double cost() {
    return cost;
  }

  /** Returns the cost of the cheapest route along the grid alone, or infinity if none fits. */
  @Override
  public double cheapest() {
    return cheapest;
  }

  /** Returns the smallest window that holds the cells. */
  @Override
  public Window window() {
    return window;
  }

  /** Returns the percentage for any cell, which is NaN if no detour through it is cheap enough. */
  @Override
  public float percent(int col, int row) {
    int across = col - window.col();
    int down = row - window.row();
    return across < 0 || down < 0 || across >= window.width() || down >= window.height()
        ? Float.NaN
        : percents[down * window.width() + across];
  }
}
