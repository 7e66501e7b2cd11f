package org.twinline.routing.problem;

import java.util.ArrayList;
import java.util.List;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * What a solver is asked. Every terminal lies in an open cell of the surface.
 *
 * @param separation the least distance between routes, in ground metres
 * @param terminalRadius the radius of the zones in which that does not apply, in ground metres
 */
public record Problem(
    CostSurface surface, Terminals terminals, double separation, double terminalRadius) {
  public int routes() {
    return terminals.routes();
  }

  public Separation rule() {
    return Separation.of(surface.ground(), terminals, separation, terminalRadius);
  }

  public int[] startCells() {
    return terminals.starts().stream().mapToInt(surface::openCellAt).toArray();
  }

  public int[] endCells() {
    return terminals.ends().stream().mapToInt(surface::openCellAt).toArray();
  }

  public Problem withRule(double otherSeparation, double otherRadius) {
    return new Problem(surface, terminals, otherSeparation, otherRadius);
  }

  public double cost(List<Polyline> routes) {
    return routes.stream().mapToDouble(surface::integral).sum();
  }

  /** Returns the line from a start, through the centres of the given cells, to an end. */
  public Polyline route(GridPoint start, int[] cells, GridPoint end) {
    List<GridPoint> points = new ArrayList<>(cells.length + 2);
    points.add(start);
    for (int cell : cells) {
      points.add(surface.centre(cell));
    }
    points.add(end);
    return new Polyline(points);
  }
}
