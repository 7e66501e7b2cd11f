package org.twinline.routing.rule;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.twinline.Monitor;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.line.Piece;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.CostRaster;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** A right-of-way of some width, with the route along its middle, keeps off the barriers. */
record WidthRule(double width) implements RouteRule {
  /** The raster is read in squares of this many cells, and a margin, along the lines. */
  private static final int BLOCK = 16;

  @Override
  public Fault fault() {
    return Fault.TOO_NARROW;
  }

  /** The tolerance decides whether the rule is broken, but is not taken off the stretches. */
  @Override
  public List<List<Stretch>> breaches(Survey survey, Tolerance tolerance) {
    Set<Polyline> sides =
        width == 0
            ? Set.of()
            : sidesNear(survey.raster().orElseThrow(), survey.lines(), width / 2, survey.monitor());
    List<List<Stretch>> beyond = within(tolerance.least(width / 2), sides, survey);
    return beyond.stream().allMatch(List::isEmpty) ? beyond : within(width / 2, sides, survey);
  }

  private static List<List<Stretch>> within(double metres, Set<Polyline> sides, Survey survey) {
    List<ExistingLine> lines =
        sides.stream().map(side -> new ExistingLine("a barrier", side, metres)).toList();
    return Stretch.near(survey.ground(), Zones.NONE, survey.lines(), lines, survey.monitor());
  }

  /**
   * Returns the sides between open cells and barriers, or the raster's edge, that may be within
   * some metres of some lines.
   */
  private static Set<Polyline> sidesNear(
      CostRaster raster, List<Polyline> lines, double metres, Monitor monitor) {
    Window bounds = raster.bounds();
    Set<Window> blocks = new LinkedHashSet<>();
    for (Polyline line : lines) {
      for (Piece piece : Piece.of(line)) {
        int col = (int) Math.max(0, Math.min(bounds.width() - 1, piece.middle().x()));
        int row = (int) Math.max(0, Math.min(bounds.height() - 1, piece.middle().y()));
        blocks.add(new Window(col / BLOCK * BLOCK, row / BLOCK * BLOCK, BLOCK, BLOCK));
      }
    }
    Set<Polyline> sides = new LinkedHashSet<>();
    for (Window block : blocks) {
      // Half as much again allows for cells that are sheared, or smaller farther on.
      double cells =
          1.5 * metres / raster.ground().shortestSide(GridPoint.centreOf(block.col(), block.row()));
      int margin = (int) Math.min(bounds.width() + bounds.height(), cells + 1);
      addSides(raster, block.grown(margin, margin, bounds), sides, monitor);
    }
    return sides;
  }

  private static void addSides(
      CostRaster raster, Window window, Set<Polyline> into, Monitor monitor) {
    Window read = window.grown(1, 1, raster.bounds());
    CostSurface surface = raster.read(read, 0, monitor);
    for (int row = window.row(); row <= window.row() + window.height(); row++) {
      for (int col = window.col(); col <= window.col() + window.width(); col++) {
        int x = col - read.col();
        int y = row - read.row();
        GridPoint corner = new GridPoint(col, row);
        if (row < window.row() + window.height()
            && surface.isOpen(x, y) != surface.isOpen(x - 1, y)) {
          into.add(new Polyline(List.of(corner, corner.plus(0, 1))));
        }
        if (col < window.col() + window.width()
            && surface.isOpen(x, y) != surface.isOpen(x, y - 1)) {
          into.add(new Polyline(List.of(corner, corner.plus(1, 0))));
        }
      }
    }
  }
}
