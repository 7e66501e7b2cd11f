package org.twinline.routing.cost;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.Prices;
import org.twinline.routing.problem.Buffers;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** The terms that a request's routes pay on top of the cells' values. */
public final class CostSum {
  /** About what a cell of the table takes that a line or the edge of a buffer passes through. */
  private static final int BYTES_PER_EDGE_CELL = 300;

  private final List<CostTerm> terms;
  private final CrossingIndex crossings;

  /** Lists the terms. This is the one place that knows them all. */
  public CostSum(
      Ground ground,
      List<GridPoint> terminals,
      Zones zones,
      List<ExistingLine> existing,
      Prices prices) {
    crossings = new CrossingIndex(ground, terminals, prices);
    List<CostTerm> all = new ArrayList<>();
    if (!prices.crossings().isEmpty()) {
      all.add(new CrossingTerm(crossings));
    }
    prices
        .closeCost()
        .ifPresent(
            perKm ->
                all.add(
                    new ClosenessTerm(
                        ground, new Buffers(ground, zones, existing, rule -> rule), perKm / 1000)));
    terms = List.copyOf(all);
  }

  /** Returns the sum that was put {@link #on} a surface, or one without terms. */
  public static CostSum of(CostSurface surface) {
    return surface
        .surcharge()
        .map(table -> ((CostTable) table).sum())
        .orElseGet(
            () -> new CostSum(surface.ground(), List.of(), Zones.NONE, List.of(), Prices.NONE));
  }

  /** Returns the existing lines that routes must keep clear of, since closeness has no price. */
  public static List<ExistingLine> walls(List<ExistingLine> existing, Prices prices) {
    return prices.closeCost().isPresent() ? List.of() : existing;
  }

  /** Returns about the most heap that the terms take once they are {@link #on} a window. */
  public static long bytes(Window window, List<ExistingLine> existing, Prices prices) {
    if (prices.crossings().isEmpty() && walls(existing, prices).size() == existing.size()) {
      return 0;
    }
    // A buffer has two edges, and a line passes through about two cells for each cell of its
    // length.
    double edgeCells =
        2
            * Stream.concat(
                    prices.crossings().stream().map(Prices.Line::line),
                    existing.stream().flatMap(one -> Stream.of(one.line(), one.line())))
                .mapToDouble(line -> line.toJts().getLength())
                .sum();
    return window.cells() * Integer.BYTES
        + Math.min((long) edgeCells, window.cells()) * BYTES_PER_EDGE_CELL;
  }

  /** Returns a surface on which every step and segment pays these terms too. */
  public CostSurface on(CostSurface cells) {
    return terms.isEmpty() ? cells : cells.withSurcharge(new CostTable(this, cells));
  }

  /** Returns what a whole route pays. It may leave the grid. */
  public Charges charges(Polyline route) {
    return terms.stream()
        .map(term -> new Charges(Map.of(term.kind(), term.of(route))))
        .reduce(Charges.NONE, Charges::plus);
  }

  /** Returns the crossings of a route, in order along it. */
  public List<Crossing> crossings(Polyline route) {
    return crossings.along(route);
  }

  List<CostTerm> terms() {
    return terms;
  }
}
