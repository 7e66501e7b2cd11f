package org.twinline.routing.bends;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.twinline.Monitor;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Finds the cheapest line that it can for one route, while the others are fixed. It searches the
 * whole {@link SearchArea} on the finest lattice that the effort allows. If that is coarser than
 * the cells, finer lattices follow in a band round the result.
 */
final class RouteShaper {
  /** How hard to search. */
  enum Effort {
    QUICK(6000, 48),
    THOROUGH(30_000, 96),

    /** Among many small barriers, only one leg of all that are possible may get through. */
    EXHAUSTIVE(15_000, 192);

    /** About how many points of the lattice over the whole area may be expanded. */
    private final int points;

    /** How many directions a leg may take. */
    private final int directions;

    Effort(int points, int directions) {
      this.points = points;
      this.directions = directions;
    }
  }

  /** A first search on this many points tells roughly what the line will cost. */
  private static final int COARSE_POINTS = 2000;

  /** Until a line is found, the area grows to these multiples of the least cost. */
  private static final List<Double> WIDENINGS = List.of(1.15, 1.4, 3.0, 1e30);

  /** Legs of fewer cells than this have too few directions between the centres of cells. */
  private static final double SHORT_LEG = 5;

  /**
   * If the best line costs less than this multiple of the least cost, the rules for bends hardly
   * bind. A good heading then seldom saves more than a bend and half a leg, so a beam search will
   * do.
   */
  private static final double BEAM_BELOW = 1.35;

  private static final int MOST_BAND_POINTS = 100_000;

  /** The most work for one search, in moves tried. */
  private static final long MOST_WORK = 40_000_000;

  private final Objective objective;
  private final SearchArea area;
  private final Effort effort;
  private final Monitor monitor;

  /** The shortest leg, in cells. */
  private final double leg;

  private Optional<Polyline> best = Optional.empty();
  private double ceiling;
  private GridPoint stuckAt;
  private long work;

  /** Only a line whose price is under the {@code ceiling} is of interest. */
  RouteShaper(
      Objective objective, SearchArea area, Effort effort, double ceiling, Monitor monitor) {
    this.objective = objective;
    this.area = area;
    this.effort = effort;
    this.ceiling = ceiling;
    this.monitor = monitor;
    leg = objective.leastLeg() / objective.surface().ground().shortestSide(area.start());
    stuckAt = area.end();
  }

  /** Returns the best line on any of the lattices. */
  Optional<Polyline> shape() {
    if (!(area.leastCost() < ceiling)) {
      return best;
    }
    double usedShare = coarseSearch();
    area.growTo(ceiling);
    int pitch = pitchFor(usedShare * area.cells(), effort.points);
    search(objective, cell -> true, pitch, effort.directions);
    // A coarse lattice can miss a narrow pass, so the first band includes the grid path too.
    for (boolean first = true; pitch > 1; first = false) {
      int reach = (int) Math.max(1.5 * pitch, leg / 3);
      pitch = (pitch + 2) / 3;
      searchBand(objective, reach, pitch, first || best.isEmpty(), MOST_BAND_POINTS);
    }
    if (best.isPresent() && leg < SHORT_LEG) {
      searchBand(objective, 1, Moves.FINEST_PITCH, true, effort.points * 2 / 3);
    }
    return best;
  }

  /**
   * Returns a line through a pass too narrow for {@link #shape}. Its bends may be exactly at their
   * limits, and need not be at the centres of cells.
   */
  Optional<Polyline> shapeWithoutMargins() {
    if (area.leastCost() < ceiling) {
      Objective exact = objective.withoutMargins();
      searchBand(exact, (int) (4 + leg), 1, true, MOST_BAND_POINTS);
      if (best.isEmpty()) {
        searchBand(exact, (int) (2 + leg / 3), Moves.FINEST_PITCH, true, MOST_BAND_POINTS);
      }
    }
    return best;
  }

  /** Returns the point at which the last search came to a stop. */
  GridPoint stuckAt() {
    return stuckAt;
  }

  /**
   * Returns the work done, in moves tried. A cell of the cost tree takes about as long as three.
   */
  long work() {
    return work + 3 * area.cells();
  }

  /** Looks for any line on coarse lattices, and returns the share of the area that A* expanded. */
  private double coarseSearch() {
    double usedShare = 1;
    long searchedCells = 0;
    for (double widening : WIDENINGS) {
      // On free ground the least cost is 0, which no multiple would widen.
      double least = Math.max(area.leastCost(), objective.surface().leastStepCost());
      area.growTo(Math.min(ceiling, widening * least));
      if (area.cells() > searchedCells) {
        searchedCells = area.cells();
        int pitch = pitchFor((double) searchedCells, COARSE_POINTS);
        int expanded = search(objective, cell -> true, pitch, Effort.QUICK.directions);
        usedShare = Math.min(1, 0.1 + (double) expanded * pitch * pitch / searchedCells);
      }
      if (best.isPresent()) {
        break;
      }
    }
    return usedShare;
  }

  private static int pitchFor(double cells, int points) {
    return (int) Math.max(1, Math.ceil(Math.sqrt(cells / points)));
  }

  /** Searches round the best line so far, unless that band has too many points. */
  private void searchBand(
      Objective limits, int reach, double pitch, boolean withGridPath, int mostPoints) {
    List<Polyline> lines = new ArrayList<>(withGridPath ? List.of(area.gridPath()) : List.of());
    best.ifPresent(lines::add);
    BitSet band = CellFlags.band(objective.surface(), lines, reach);
    if (band.cardinality() / pitch / pitch <= mostPoints) {
      search(limits, band::get, pitch, effort.directions);
    }
  }

  /** Keeps any cheaper line on one lattice, and returns the number of points expanded. */
  private int search(Objective limits, IntPredicate cells, double pitch, int directions) {
    Moves moves = new Moves(limits, area.start().towards(area.end(), 0.5), pitch, directions);
    for (boolean forbidsContact = false; ; forbidsContact = true) {
      HeadingSearch search = new HeadingSearch(limits, area, cells, moves, forbidsContact, monitor);
      if (effort == Effort.QUICK && best.isPresent() && ceiling < BEAM_BELOW * area.leastCost()) {
        double perCell = ceiling / best.get().toJts().getLength();
        search.limitBeam(objective.turnCost() + 0.5 * perCell * Math.max(leg, 3 * pitch));
      }
      Optional<Polyline> line = search.cheapest(ceiling, MOST_WORK);
      work += search.work();
      stuckAt = search.farthest();
      boolean crosses = line.filter(area.filter()::hasCrossing).isPresent();
      if (!crosses && line.isPresent() && objective.price(line.get()) < ceiling) {
        best = line;
        ceiling = objective.price(line.get());
      }
      if (!crosses || forbidsContact) {
        return search.expanded();
      }
    }
  }
}
