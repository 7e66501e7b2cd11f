package org.twinline.routing.proof;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.twinline.Monitor;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.routing.tree.CostTree;
import org.twinline.routing.tree.DijkstraTree;
import org.twinline.routing.tree.StepFilter;
import org.twinline.surface.CostSurface;

/**
 * Rules out coils round separate terminals that are joined by a path inside their zones, here
 * called the <em>link</em>.
 *
 * <p>A coil that separates two such terminals must cross the link. Replace the beginning of every
 * route by the cheapest way, inside the zones, from its terminal to the last point at which it
 * touches the link. No separation applies inside the zones, so the routes stay legal, and the coil
 * is gone. This costs nothing if the cheapest ways to the link lie inside the zones anyway.
 */
public final class TerminalLink {
  /** Covers the rounding of a tree's stored costs. */
  private static final double ROUNDING = 2e-7;

  private TerminalLink() {}

  /**
   * Returns the most that undoing the coils round some terminals can cost; infinity if they are not
   * linked.
   */
  public static double price(Problem problem, int[] terminals, Monitor monitor) {
    if (IntStream.of(terminals).distinct().count() == 1) {
      return 0;
    }
    CostSurface surface = problem.surface();
    List<Separation> rules = problem.rules();
    StepFilter covered =
        (from, to, cost) ->
            rules.stream()
                .allMatch(rule -> rule.exposed(surface.centre(from), surface.centre(to)).isEmpty());
    int[] link =
        cells(
            surface,
            terminals,
            new DijkstraTree(surface, new int[] {terminals[0]}, covered, monitor));
    double price = link.length == 0 ? Double.POSITIVE_INFINITY : 0;
    for (int i = 0; i < terminals.length && Double.isFinite(price); i++) {
      int[] root = {terminals[i]};
      CostTree inside = new DijkstraTree(surface, root, covered, monitor);
      CostTree anyhow = new DijkstraTree(surface, root, StepFilter.ANY, monitor);
      price +=
          IntStream.of(link)
              .mapToDouble(
                  cell ->
                      inside.growToAny(cell) < 0 || anyhow.growToAny(cell) < 0
                          ? Double.POSITIVE_INFINITY
                          : Math.max(
                              0, inside.atLeast(cell) - anyhow.atLeast(cell) * (1 + ROUNDING)))
              .max()
              .orElseThrow();
    }
    return price;
  }

  /**
   * Returns a set of cells such that any route that crosses the link visits one of them. It is
   * empty if there is no link.
   */
  private static int[] cells(CostSurface surface, int[] terminals, CostTree tree) {
    BitSet cells = new BitSet();
    for (int terminal : terminals) {
      if (tree.growToAny(terminal) < 0) {
        return new int[0];
      }
      int before = terminal;
      for (int cell : tree.pathFrom(terminal)) {
        cells.set(cell);
        // A route can cross a diagonal between its ends, but then meets both other corners of the
        // square.
        cells.set(surface.cell(surface.col(cell), surface.row(before)));
        before = cell;
      }
    }
    return cells.stream().toArray();
  }
}
