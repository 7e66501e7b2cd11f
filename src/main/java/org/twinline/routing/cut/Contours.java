package org.twinline.routing.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.twinline.routing.grid.Greedy;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Step;

/**
 * Reads the routes off the heights. Where several meet, each leaves at the level on which it came,
 * which is what keeps them from crossing. Closed contours are no part of any route.
 *
 * <p>A route's vertices are centres and the middles of squares, so each of its segments is one edge
 * between two faces; only the first and last may lead from a terminal to its cell's centre.
 */
final class Contours {
  /** A way out of a vertex, and which of the routes on it, counted from the left. */
  private record Strand(int edge, int index) {}

  private final Faces faces;
  private final Network network;
  private final CostSurface surface;

  private Contours(Faces faces, Network network) {
    this.faces = faces;
    this.network = network;
    surface = faces.surface();
  }

  static List<Polyline> trace(Problem problem, Faces faces, Network network) {
    Contours contours = new Contours(faces, network);
    CostSurface surface = problem.surface();
    List<GridPoint> starts = new ArrayList<>(problem.terminals().starts());
    List<GridPoint> ends = new ArrayList<>(problem.terminals().ends());
    List<Polyline> routes = new ArrayList<>();
    for (int cell : IntStream.of(problem.startCells()).distinct().toArray()) {
      for (Strand strand : beginnings(contours.outflows(cell))) {
        List<GridPoint> points = new ArrayList<>(List.of(take(surface, starts, cell)));
        points.add(take(surface, ends, contours.follow(cell, strand, points)));
        routes.add(new Polyline(points));
      }
    }
    // What is left starts and ends in one cell.
    for (GridPoint start : starts) {
      int cell = surface.openCellAt(start);
      routes.add(problem.route(start, new int[] {cell}, take(surface, ends, cell)));
    }
    return routes;
  }

  private static GridPoint take(CostSurface surface, List<GridPoint> terminals, int cell) {
    GridPoint terminal = Greedy.terminalIn(surface, terminals, cell);
    terminals.remove(terminal);
    return terminal;
  }

  /** Adds a route's vertices to {@code points} and returns the cell in which it ends. */
  private int follow(int start, Strand first, List<GridPoint> points) {
    int cell = start;
    Strand strand = first;
    while (true) {
      points.add(surface.centre(cell));
      if (strand.edge < 0) {
        return cell;
      }
      int step = strand.edge;
      int index = strand.index;
      if (Step.isDiagonal(step)) {
        points.add(surface.centre(cell).plus(Step.cols(step) / 2.0, Step.rows(step) / 2.0));
        int[] corners = new int[4];
        int[] outflows = new int[4];
        for (int i = 0; i < 4; i++) {
          int inward = (step + 2 * i) & 7;
          corners[i] = i == 0 ? cell : corners[i - 1] + surface.offset((inward + 5) & 7);
          outflows[i] =
              faces.region().contains(corners[i]) ? -faces.outflow(corners[i], inward, network) : 0;
        }
        Strand onward = onward(outflows, 0, index);
        cell = corners[onward.edge];
        strand = onward(outflows(cell), (step + 2 * onward.edge) & 7, onward.index);
      } else {
        cell += surface.offset(step);
        strand = onward(outflows(cell), Step.opposite(step), index);
      }
    }
  }

  private int[] outflows(int cell) {
    int[] outflows = new int[Step.COUNT];
    Arrays.setAll(outflows, step -> faces.outflow(cell, step, network));
    return outflows;
  }

  /** Turns clockwise from the edge of arrival to where the height first passes the route's. */
  private static Strand onward(int[] outflows, int arrival, int index) {
    int height = 0;
    for (int turn = 1; turn < outflows.length; turn++) {
      int edge = (arrival + turn) % outflows.length;
      if (height + outflows[edge] > index) {
        return new Strand(edge, index - height);
      }
      height += outflows[edge];
    }
    return new Strand(-1, 0);
  }

  /** Returns the ways out of a cell that continue no route that came in. */
  private static List<Strand> beginnings(int[] outflows) {
    List<Strand> strands = new ArrayList<>();
    for (int edge = 0; edge < outflows.length; edge++) {
      for (int index = 0; index < outflows[edge]; index++) {
        strands.add(new Strand(edge, index));
      }
    }
    for (int edge = 0; edge < outflows.length; edge++) {
      for (int index = 0; index < -outflows[edge]; index++) {
        strands.remove(onward(outflows, edge, index));
      }
    }
    return strands;
  }
}
