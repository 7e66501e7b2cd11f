package org.twinline.routing.grid;

import java.util.List;
import org.twinline.routing.problem.Exposure;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.routing.tree.StepFilter;
import org.twinline.surface.Chord;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Vector3;

/**
 * The buffer round given routes: allows exactly the steps that keep the separation from them.
 *
 * <p>Blocks of cells are judged whole when first asked about, then single cells, so that only the
 * steps on the buffer's very edge are measured one by one.
 */
final class Keepout implements StepFilter {
  private static final int BLOCK_SHIFT = 3;
  private static final int BLOCK = 1 << BLOCK_SHIFT;

  private static final byte UNKNOWN = 0;
  private static final byte CLEAR = 1;
  private static final byte FRINGE = 2;
  private static final byte INSIDE = 3;

  private final CostSurface surface;
  private final Separation rule;
  private final List<Exposure> routes;
  private final byte[] states;

  private Keepout(CostSurface surface, Separation rule, List<Polyline> routes) {
    this.surface = surface;
    this.rule = rule;
    this.routes = routes.stream().map(route -> rule.exposure(route.cornersOnly())).toList();
    states = new byte[surface.indexCount()];
  }

  /** Returns a buffer round some routes for each rule of a problem. */
  static List<Keepout> round(Problem problem, List<Polyline> routes) {
    return problem.rules().stream()
        .map(rule -> new Keepout(problem.surface(), rule, routes))
        .toList();
  }

  /** Tells whether the way from a terminal to the centre of its cell keeps out of all buffers. */
  static boolean allowTerminal(List<Keepout> keepouts, GridPoint terminal) {
    return keepouts.stream()
        .allMatch(
            one -> one.allows(terminal, one.surface.centre(one.surface.openCellAt(terminal))));
  }

  /** Returns the steps that a filter allows and that keep out of all buffers. */
  static StepFilter together(StepFilter allowed, List<Keepout> keepouts) {
    StepFilter filter = allowed;
    for (Keepout keepout : keepouts) {
      StepFilter earlier = filter;
      filter = (from, to, cost) -> earlier.allows(from, to, cost) && keepout.allows(from, to, cost);
    }
    return filter;
  }

  @Override
  public boolean allows(int from, int to, double cost) {
    if (states[to] == UNKNOWN) {
      judgeBlock(surface.col(to) & -BLOCK, surface.row(to) & -BLOCK);
    }
    return states[to] == CLEAR
        || (states[to] == FRINGE && allows(surface.centre(from), surface.centre(to)));
  }

  /** Tells whether a segment keeps the separation from the routes. */
  boolean allows(GridPoint from, GridPoint to) {
    List<Chord> exposed = from.equals(to) ? List.of() : rule.exposed(from, to);
    for (Exposure route : routes) {
      if (route.comesWithin(exposed, rule.gap())) {
        return false;
      }
    }
    return true;
  }

  private void judgeBlock(int left, int top) {
    GridPoint middle = new GridPoint(left + BLOCK / 2.0, top + BLOCK / 2.0);
    Ground ground = surface.ground();
    double step = 1.05 * ground.longestDiagonal(middle);
    byte whole = judge(middle, step * BLOCK / 2, step);
    for (int row = top; row < Math.min(top + BLOCK, surface.height()); row++) {
      for (int col = left; col < Math.min(left + BLOCK, surface.width()); col++) {
        states[surface.cell(col, row)] =
            whole == FRINGE ? judge(GridPoint.centreOf(col, row), 0, step) : whole;
      }
    }
  }

  /** Judges the steps, at most {@code step} long, that end within {@code spread} of a point. */
  private byte judge(GridPoint point, double spread, double step) {
    Vector3 position = surface.ground().position(point);
    double outside = rule.outsideZones(position);
    if (outside < -spread - step) {
      return CLEAR;
    }
    double safe = rule.gap() + spread + step;
    double distance = safe;
    for (Exposure route : routes) {
      distance = route.distanceTo(position, distance);
    }
    if (distance >= safe) {
      return CLEAR;
    }
    return outside > spread && distance < rule.gap() - spread ? INSIDE : FRINGE;
  }
}
