package org.twinline.routing.diamond;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/**
 * Where the nodes lie. The axis runs from the starts to the ends, and levels cross it at right
 * angles on the ground. Lengths here are metres at the scale that holds half-way along the axis.
 *
 * <p>A lattice of size K has its nodes 1/K of the axis apart along a level. With two moves it has
 * 2K steps and staggered levels, as published. With three it has K steps, each of them two of the
 * published diagonals in a line or the straight step across one of the published squares.
 */
final class Lattice {
  private static final int SMALLEST_DEFAULT = 32;
  private static final int LARGEST_DEFAULT = 600;

  /** In cells. Nodes keep this far from cell borders, along which a line has no definite cost. */
  private static final double OFF_BORDER = 0.02;

  /** In cells. A finer lattice would show nothing more of the raster. */
  private static final double FINEST_SPACING = 0.125;

  private final Ground ground;
  private final int moves;
  private final GridPoint origin;

  /** One metre along the axis and one across it, as offsets on the grid. */
  private final GridPoint forward;

  private final GridPoint sideways;
  private final double cellSize;
  private final DoubleSummaryStatistics rasterAcross;
  private final double firstAlong;
  private final double spacing;
  private final int lastLevel;

  Lattice(Problem problem, OptionalInt size, int moves) {
    CostSurface surface = problem.surface();
    List<GridPoint> starts = centres(surface, problem.terminals().starts());
    List<GridPoint> ends = centres(surface, problem.terminals().ends());
    ground = surface.ground();
    this.moves = moves;
    origin = middleCell(starts);
    GridPoint target = middleCell(ends);
    GridPoint middle = origin.towards(target, 0.5);
    forward =
        target.equals(origin)
            ? metre(middle, 1, 0)
            : metre(middle, target.x() - origin.x(), target.y() - origin.y());
    sideways = squareTo(forward, middle);
    cellSize = ground.shortestSide(middle);
    rasterAcross = new DoubleSummaryStatistics();
    for (int corner = 0; corner < 4; corner++) {
      rasterAcross.accept(
          across(new GridPoint((corner & 1) * surface.width(), (corner >> 1) * surface.height())));
    }
    List<GridPoint> all = Stream.concat(starts.stream(), ends.stream()).toList();
    DoubleSummaryStatistics along = all.stream().mapToDouble(this::along).summaryStatistics();
    DoubleSummaryStatistics across = all.stream().mapToDouble(this::across).summaryStatistics();
    firstAlong = along.getMin();
    // Zones wider than the axis is long set the spacing instead, or levels could have any width.
    double breadth = Math.min(range(rasterAcross), range(across) + 2 * problem.terminalRadius());
    double extent = Math.max(range(along), breadth);
    spacing =
        Math.max(FINEST_SPACING * cellSize, extent / size.orElse(defaultSize(extent / cellSize)));
    lastLevel = (int) Math.max(1, Math.round(range(along) / step()));
  }

  /** A whole number of nodes to the cell where that is affordable, so that they meet its centre. */
  private static int defaultSize(double cells) {
    int size = (int) Math.max(1, Math.min(LARGEST_DEFAULT, Math.round(cells)));
    return size * ((SMALLEST_DEFAULT + size - 1) / size);
  }

  int moves() {
    return moves;
  }

  int lastLevel() {
    return lastLevel;
  }

  /** Returns the distance between neighbours on a level. */
  double spacing() {
    return spacing;
  }

  /** Returns the spacing in cells, by their shorter side. */
  double resolution() {
    return spacing / cellSize;
  }

  /** Returns the distance between levels. */
  double step() {
    return spacing * (moves - 1) / 2;
  }

  /** Returns the true ground distance between neighbours where a level crosses the axis. */
  double groundSpacing(int level) {
    GridPoint onAxis = at(along(level), 0);
    double cells = Math.hypot(sideways.x(), sideways.y());
    return spacing * cells * ground.stepLength(onAxis, sideways.x() / cells, sideways.y() / cells);
  }

  /** Returns how far across the lattice a ground distance reaches from a point. */
  double reachAcross(GridPoint point, double metres) {
    return metres * spacing / groundSpacing(levelNear(point));
  }

  double along(int level) {
    return firstAlong + level * step();
  }

  double along(GridPoint point) {
    return cross(point.plus(-origin.x(), -origin.y()), sideways) / cross(forward, sideways);
  }

  double across(int level, int node) {
    return (node - level * (moves - 1) / 2.0) * spacing;
  }

  double across(GridPoint point) {
    return cross(forward, point.plus(-origin.x(), -origin.y())) / cross(forward, sideways);
  }

  int levelNear(GridPoint point) {
    return (int) Math.max(0, Math.min(lastLevel, Math.round((along(point) - firstAlong) / step())));
  }

  /**
   * Returns the node of a level nearest to a place across it, or to the raster if that is off it.
   */
  int nodeNear(int level, double across) {
    double clipped =
        Math.max(
            rasterAcross.getMin() - spacing, Math.min(rasterAcross.getMax() + spacing, across));
    return (int) Math.round(clipped / spacing + level * (moves - 1) / 2.0);
  }

  GridPoint point(int level, int node) {
    GridPoint exact = at(along(level), across(level, node));
    return new GridPoint(snapped(exact.x()), snapped(exact.y()));
  }

  private GridPoint at(double along, double across) {
    return origin.plus(
        along * forward.x() + across * sideways.x(), along * forward.y() + across * sideways.y());
  }

  /** Moves a coordinate off a cell's border, or onto its centre if it all but lies there. */
  private static double snapped(double coordinate) {
    double half = Math.rint(2 * coordinate) / 2;
    if (Math.abs(coordinate - half) >= OFF_BORDER) {
      return coordinate;
    }
    if (half == Math.rint(half)) {
      return half + OFF_BORDER;
    }
    return Math.abs(coordinate - half) < 1e-4 ? half : coordinate;
  }

  private GridPoint metre(GridPoint at, double dx, double dy) {
    double cells = Math.hypot(dx, dy);
    double metres = cells * ground.stepLength(at, dx / cells, dy / cells);
    return new GridPoint(dx / metres, dy / metres);
  }

  /** Returns one metre at a right angle, on the ground, to a direction on the grid. */
  private GridPoint squareTo(GridPoint direction, GridPoint at) {
    double xx = squaredLength(at, 1, 0);
    double yy = squaredLength(at, 0, 1);
    double xy = (squaredLength(at, 1, 1) - squaredLength(at, 1, -1)) / 4;
    return metre(
        at, -(xy * direction.x() + yy * direction.y()), xx * direction.x() + xy * direction.y());
  }

  private double squaredLength(GridPoint at, double dx, double dy) {
    double length = ground.stepLength(at, dx, dy);
    return length * length;
  }

  private static double cross(GridPoint a, GridPoint b) {
    return a.x() * b.y() - a.y() * b.x();
  }

  private static double range(DoubleSummaryStatistics values) {
    return values.getMax() - values.getMin();
  }

  private static List<GridPoint> centres(CostSurface surface, List<GridPoint> terminals) {
    return terminals.stream().map(point -> surface.centre(surface.openCellAt(point))).toList();
  }

  private static GridPoint middleCell(List<GridPoint> two) {
    GridPoint middle = two.get(0).towards(two.get(1), 0.5);
    return GridPoint.centreOf((int) middle.x(), (int) middle.y());
  }
}
