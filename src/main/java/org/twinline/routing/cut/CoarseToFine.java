package org.twinline.routing.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Good routes on a surface too large to prove: the optimum on larger cells, cut again in a band
 * round it on ever smaller ones. The last cut is on the surface itself, so its routes keep every
 * rule whatever the coarse cells got wrong.
 *
 * @param factor the side of the coarsest cells that were used, in cells of the surface
 */
public record CoarseToFine(List<Polyline> routes, int factor) {
  /** The coarsest surface gets this fraction of the budget, so that it is the quick step. */
  private static final int COARSE_SHARE = 4;

  private static final int REFINEMENT = 4;
  private static final int WIDEST_BAND = 8;
  private static final int NARROWEST_BAND = 2;

  /** Returns nothing if no attempt led to routes, which does not mean that there are none. */
  public static Optional<CoarseToFine> solve(
      Problem problem, Survey survey, int mostCells, Monitor monitor) {
    CostSurface surface = problem.surface();
    int factor = 2;
    while ((long) surface.width() * surface.height() / factor / factor * COARSE_SHARE > mostCells) {
      factor *= 2;
    }
    // Closing every cell that holds a barrier keeps thin walls but shuts narrow passes; keeping
    // them open does the opposite.
    for (boolean strict : new boolean[] {true, false}) {
      Monitor attempt = strict ? monitor.part(0, 0.8) : monitor.part(0.8, 1);
      Optional<List<Polyline>> routes =
          descend(problem, survey, factor, strict, mostCells, attempt);
      if (routes.isPresent()) {
        return Optional.of(new CoarseToFine(routes.get(), factor));
      }
    }
    return Optional.empty();
  }

  /** Returns the cheapest routes in a band round the given ones, which need not be valid. */
  public static Optional<List<Polyline>> refine(
      Problem problem, List<Polyline> guides, double ceiling, int mostCells, Monitor monitor) {
    for (int radius = WIDEST_BAND; radius >= NARROWEST_BAND; radius--) {
      BitSet band = band(problem, guides, radius);
      if (band.cardinality() <= mostCells) {
        monitor.reserve((long) band.cardinality() * Cut.BYTES_PER_CELL);
        return Cut.good(problem, new Region(band), ceiling, monitor) instanceof Outcome.Found found
            ? Optional.of(found.routes())
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static Optional<List<Polyline>> descend(
      Problem problem,
      Survey survey,
      int coarsest,
      boolean strict,
      int mostCells,
      Monitor monitor) {
    Problem coarse = coarsened(problem, survey, coarsest, strict, monitor);
    Optional<List<Polyline>> routes =
        Survey.of(coarse, monitor)
            .flatMap(
                found ->
                    Proof.search(
                            coarse,
                            found,
                            Double.POSITIVE_INFINITY,
                            mostCells,
                            monitor.part(0, 0.4))
                        .routes());
    if (routes.isEmpty()) {
      return routes;
    }
    double ceiling = Math.max(coarse.cost(routes.get()), survey.lowerBound());
    for (int factor = coarsest; factor > 1 && routes.isPresent(); ) {
      int finer = Math.max(1, factor / REFINEMENT);
      double scale = (double) factor / finer;
      List<Polyline> guides =
          routes.get().stream()
              .map(route -> route.map(p -> new GridPoint(p.x() * scale, p.y() * scale)))
              .toList();
      Problem level = finer == 1 ? problem : coarsened(problem, survey, finer, strict, monitor);
      Monitor part = finer == 1 ? monitor.part(0.6, 1) : monitor.part(0.4, 0.6);
      routes = refine(level, guides, 2 * ceiling, mostCells, part);
      factor = finer;
    }
    return routes;
  }

  private static Problem coarsened(
      Problem problem, Survey survey, int factor, boolean strict, Monitor monitor) {
    CostSurface fine = problem.surface();
    List<GridPoint> terminals = new ArrayList<>(problem.terminals().starts());
    terminals.addAll(problem.terminals().ends());
    // The single route shows which narrow passes are worth keeping.
    List<GridPoint> keepOpen = new ArrayList<>(terminals);
    List<GridPoint> single = survey.single().points();
    for (int i = 1; i < single.size(); i++) {
      keepOpen.add(single.get(i));
      keepOpen.add(new GridPoint(single.get(i).x(), single.get(i - 1).y()));
    }
    keepOpen.removeIf(point -> fine.openCellAt(point) < 0);
    CostSurface surface = fine.coarsened(factor, strict, keepOpen, monitor);
    double diagonal = fine.ground().stepLength(terminals.get(0), 1, 1) * factor;
    return new Problem(
        surface,
        problem
            .terminals()
            .map(
                point -> {
                  int cell = fine.openCellAt(point);
                  return GridPoint.centreOf(fine.col(cell) / factor, fine.row(cell) / factor);
                }),
        problem.separation(),
        problem.terminalRadius() + diagonal / 2);
  }

  private static BitSet band(Problem problem, List<Polyline> guides, int radius) {
    CostSurface surface = problem.surface();
    BitSet band = new BitSet();
    for (Polyline guide : guides) {
      for (int i = 1; i < guide.size(); i++) {
        int pieces = (int) Math.ceil(guide.get(i - 1).cellsTo(guide.get(i)));
        for (int piece = 0; piece <= pieces; piece++) {
          addDisc(
              surface,
              guide.get(i - 1).towards(guide.get(i), (double) piece / pieces),
              radius,
              band);
        }
      }
    }
    for (int i = 0; i < problem.routes(); i++) {
      addDisc(surface, problem.terminals().starts().get(i), radius, band);
      addDisc(surface, problem.terminals().ends().get(i), radius, band);
    }
    band.stream().filter(cell -> !surface.isOpen(cell)).boxed().toList().forEach(band::clear);
    return band;
  }

  private static void addDisc(CostSurface surface, GridPoint centre, int radius, BitSet band) {
    int col = (int) centre.x();
    int row = (int) centre.y();
    for (int r = Math.max(0, row - radius);
        r <= Math.min(surface.height() - 1, row + radius);
        r++) {
      int half = (int) Math.sqrt((double) radius * radius + radius - (r - row) * (r - row));
      int left = Math.max(0, col - half);
      int right = Math.min(surface.width() - 1, col + half);
      if (left <= right) {
        band.set(surface.cell(left, r), surface.cell(right, r) + 1);
      }
    }
  }
}
