package org.twinline.routing.cut;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.StepFilter;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/**
 * The least that valid routes cost if they break a given limit. A proof that rests on the limit
 * holds only up to that cost.
 *
 * <p>With separate terminals, one route can coil round its own terminal and pass a limit twice,
 * which the rule allows but heights cannot tell from two routes. Such a coil parts two starts or
 * two ends, so it crosses a line drawn outwards from one of them. It therefore costs at least the
 * way to the limit, on to such a line, back to the limit and on to an end.
 */
final class Doubts {
  private final Problem problem;
  private final Survey survey;
  private final double ceiling;
  private final Monitor monitor;
  private final CostSurface surface;
  private final Separation rule;
  private final BitSet lines = new BitSet();
  private final Map<Limit, Double> known = new HashMap<>();
  private @Nullable CostTree fromStarts;
  private @Nullable CostTree fromLines;

  Doubts(Problem problem, Survey survey, double ceiling, Monitor monitor) {
    this.problem = problem;
    this.survey = survey;
    this.ceiling = ceiling;
    this.monitor = monitor;
    surface = problem.surface();
    rule = problem.rule();
  }

  double of(Limit limit) {
    return limit.sound() ? known.computeIfAbsent(limit, this::ofCoil) : 0;
  }

  private double ofCoil(Limit limit) {
    if (fromStarts == null || fromLines == null) {
      markLines(problem.terminals().starts(), problem.terminals().ends());
      markLines(problem.terminals().ends(), problem.terminals().starts());
      fromStarts = new CostTree(surface, problem.startCells(), StepFilter.ANY, monitor);
      int[] roots = lines.stream().filter(surface::isOpen).toArray();
      fromLines = new CostTree(surface, roots, StepFilter.ANY, monitor);
      fromStarts.growTo(ceiling - survey.least());
      fromLines.growTo(ceiling - survey.least());
    }
    monitor.checkpoint();
    Ground ground = surface.ground();
    GridPoint middle = limit.from().towards(limit.to(), 0.5);
    double step = ground.longestDiagonal(middle);
    double radius = ground.distance(limit.from(), limit.to()) / 2 + 2 * limit.spread() + step;
    double least = ground.shortestSide(middle);
    int reach = (int) Math.ceil(1.5 * radius / least);
    double there = Double.POSITIVE_INFINITY;
    double onward = Double.POSITIVE_INFINITY;
    int left = Math.max(0, (int) middle.x() - reach);
    int right = Math.min(surface.width() - 1, (int) middle.x() + reach);
    int bottom = Math.min(surface.height() - 1, (int) middle.y() + reach);
    for (int row = Math.max(0, (int) middle.y() - reach); row <= bottom; row++) {
      for (int cell = surface.cell(left, row); cell <= surface.cell(right, row); cell++) {
        double toHere = fromStarts.atLeast(cell) + fromLines.atLeast(cell);
        double fromHere = fromLines.atLeast(cell) + survey.fromEnds().atLeast(cell);
        if ((toHere < there || fromHere < onward || lines.get(cell))
            && ground.distance(middle, surface.centre(cell)) <= radius
            && rule.outsideZones(ground.position(surface.centre(cell))) >= -step) {
          if (lines.get(cell)) {
            return 0;
          }
          there = Math.min(there, toHere);
          onward = Math.min(onward, fromHere);
        }
      }
    }
    return survey.least() + there + onward;
  }

  /** Marks the cells along a line from each of several terminals away from the opposite ones. */
  private void markLines(List<GridPoint> terminals, List<GridPoint> opposite) {
    if (terminals.stream().distinct().count() == 1) {
      return;
    }
    for (GridPoint terminal : terminals) {
      GridPoint origin = surface.centre(surface.openCellAt(terminal));
      GridPoint away = origin.equals(opposite.get(0)) ? origin.plus(1, 0) : opposite.get(0);
      double stride = -0.25 / origin.cellsTo(away);
      for (int i = 0; ; i++) {
        GridPoint at = origin.towards(away, i * stride);
        if (at.x() < 0 || at.y() < 0 || at.x() >= surface.width() || at.y() >= surface.height()) {
          break;
        }
        // Whatever edge crosses the line here has an end among the four nearest centres.
        int corner = surface.cell((int) Math.floor(at.x() - 0.5), (int) Math.floor(at.y() - 0.5));
        lines.set(corner, corner + 2);
        lines.set(corner + surface.offset(2), corner + surface.offset(2) + 2);
      }
    }
  }
}
