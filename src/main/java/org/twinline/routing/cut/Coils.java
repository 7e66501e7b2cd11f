package org.twinline.routing.cut;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.routing.problem.Stakes;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Vector3;

/**
 * Bounds the routes that break a sound limit, which takes separate terminals. One route can then
 * coil and pass a limit twice: the rule allows that, but heights cannot tell it from two routes.
 * The loop between the two passes parts two starts or two ends, so it crosses the {@link Rays} of
 * one.
 *
 * <p>Where no {@link Link} rules that out, it gives two bounds. Such routes cost at least the way
 * to the limit, on to a ray, back to the limit and on to an end. And by {@link ReducedCosts}, each
 * loop gains the limit's toll but pays its own reduced cost.
 */
final class Coils {
  private final Problem problem;
  private final CostTree fromEnds;
  private final double others;
  private final Faces faces;
  private final Network network;
  private final Monitor monitor;
  private final CostSurface surface;
  private final Separation rule;
  private final Rays rays;
  private final double linking;
  private final Map<Limit, Double> detours = new HashMap<>();
  private @Nullable CostTree fromStarts;
  private @Nullable CostTree fromRays;

  Coils(
      Problem problem,
      Survey survey,
      CostTree fromEnds,
      Faces faces,
      Network network,
      Monitor monitor) {
    this.problem = problem;
    this.fromEnds = fromEnds;
    this.faces = faces;
    this.network = network;
    this.monitor = monitor;
    others = survey.leastOfOthers();
    surface = problem.surface();
    rule = problem.rule();
    double starts = Link.price(problem, problem.startCells(), monitor);
    double ends = Link.price(problem, problem.endCells(), monitor);
    linking = starts + ends;
    rays = new Rays(problem, starts > 0, ends > 0);
  }

  /**
   * Returns the least that routes in the region cost, if those that keep the binding limits cost
   * {@code cost}.
   */
  double bound(double cost, List<Limit> binding, boolean thorough) {
    return linking == 0 ? cost : Math.max(cost - linking, byRays(cost, binding, thorough));
  }

  private double byRays(double cost, List<Limit> binding, boolean thorough) {
    List<Limit> doubtful = binding.stream().filter(limit -> detour(limit) < cost).toList();
    double bound = doubtful.stream().mapToDouble(this::detour).min().orElse(cost);
    if (doubtful.isEmpty() || !thorough) {
      return bound;
    }
    // The loops through one limit are separate parts of a route, so reduced costs of r in all gain
    // r times the yield at most.
    // No step's reduced cost is more than twice its cost.
    return Math.max(bound, cost * (1 - 2 * Math.max(0, yieldOf(doubtful) - 1)));
  }

  /** Returns the sum over limits of the toll, divided by the least reduced cost of a loop. */
  private double yieldOf(List<Limit> limits) {
    ReducedCosts reduced = new ReducedCosts(faces, network);
    List<int[]> gates = limits.stream().map(this::numbersAt).toList();
    double[][] loops = new double[limits.size()][rays.turnedBy(0).size()];
    double yield = Double.POSITIVE_INFINITY;
    for (int turn = 0; turn < Rays.TURNS.size() && yield > 1; turn++) {
      List<BitSet> lines = rays.turnedBy(Rays.TURNS.get(turn));
      for (int terminal = 0; terminal < lines.size(); terminal++) {
        double[] out = reduced.to(lines.get(terminal), monitor);
        double[] back = reduced.from(lines.get(terminal), monitor);
        for (int i = 0; i < loops.length; i++) {
          double loop =
              least(gates.get(i), cell -> out[cell]) + least(gates.get(i), cell -> back[cell]);
          loops[i][terminal] = Math.max(loops[i][terminal], loop * (1 - Stakes.PROOF_TOLERANCE));
        }
      }
      yield = 0;
      for (int i = 0; i < loops.length; i++) {
        yield +=
            (double) network.toll(limits.get(i).lower(), limits.get(i).upper())
                / Arrays.stream(loops[i]).min().orElseThrow();
      }
    }
    return yield;
  }

  private int[] numbersAt(Limit limit) {
    return IntStream.of(cellsAt(limit)).map(faces.region()::numberOf).toArray();
  }

  /** Returns the least that routes cost if one of them loops through a limit. */
  private double detour(Limit limit) {
    return detours.computeIfAbsent(limit, this::measureDetour);
  }

  private double measureDetour(Limit limit) {
    if (fromStarts == null || fromRays == null) {
      int[] roots =
          rays.turnedBy(0).stream()
              .flatMapToInt(BitSet::stream)
              .filter(faces.region()::contains)
              .toArray();
      fromStarts = treeInRegion(problem.startCells());
      fromRays = treeInRegion(roots);
    }
    monitor.checkpoint();
    CostTree start = fromStarts;
    CostTree ray = fromRays;
    int[] cells = cellsAt(limit);
    // Trees store floats.
    return (1 - Stakes.PROOF_TOLERANCE)
        * (others
            + least(cells, cell -> start.atLeast(cell) + ray.atLeast(cell))
            + least(cells, cell -> ray.atLeast(cell) + fromEnds.atLeast(cell)));
  }

  private CostTree treeInRegion(int[] roots) {
    CostTree tree =
        new CostTree(surface, roots, (from, to, cost) -> faces.region().contains(to), monitor);
    tree.growTo(Double.MAX_VALUE);
    return tree;
  }

  /** Returns the region's cells at the ends of any edge that passes a limit. */
  int[] cellsAt(Limit limit) {
    Ground ground = surface.ground();
    GridPoint middle = limit.from().towards(limit.to(), 0.5);
    Vector3 centre = ground.position(middle);
    double step = ground.longestDiagonal(middle);
    double radius = ground.distance(limit.from(), limit.to()) / 2 + 2 * limit.spread() + step;
    int reach = (int) Math.ceil(1.5 * radius / ground.shortestSide(middle));
    int left = Math.max(0, (int) middle.x() - reach);
    int right = Math.min(surface.width() - 1, (int) middle.x() + reach);
    int bottom = Math.min(surface.height() - 1, (int) middle.y() + reach);
    IntStream.Builder cells = IntStream.builder();
    for (int row = Math.max(0, (int) middle.y() - reach); row <= bottom; row++) {
      for (int cell = surface.cell(left, row); cell <= surface.cell(right, row); cell++) {
        if (faces.region().contains(cell)) {
          Vector3 position = ground.position(surface.centre(cell));
          if (position.distanceTo(centre) <= radius && rule.outsideZones(position) >= -step) {
            cells.add(cell);
          }
        }
      }
    }
    return cells.build().toArray();
  }

  private static double least(int[] cells, IntToDoubleFunction cost) {
    return IntStream.of(cells).mapToDouble(cost).min().orElse(Double.POSITIVE_INFINITY);
  }
}
