package org.twinline.routing.proof;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.routing.cut.constraint.SeparationConstraint;
import org.twinline.routing.cut.dual.DualGraph;
import org.twinline.routing.cut.flow.FlowNetwork;
import org.twinline.routing.grid.Relaxation;
import org.twinline.routing.problem.CostScale;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.tree.CostTree;
import org.twinline.routing.tree.DijkstraTree;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Vector3;

/**
 * Bounds the cost of legal routes that the constraints wrongly exclude. This can happen only with
 * separate terminals. A constraint allows one pass between two nearby points, but a single route
 * may <em>coil</em>: loop round a terminal and pass between the same two points twice. The
 * separation rule allows that, since it is the same route, but heights cannot tell it from two
 * routes.
 *
 * <p>If a {@link TerminalLink} shows that every coil can be removed for nothing, coils do not
 * matter. Otherwise note that the loop between the two passes separates two starts or two ends, so
 * it crosses the {@link TerminalRays} of one of them. That gives two lower bounds:
 *
 * <ul>
 *   <li>The route costs at least the cheapest way from a start to the constraint, on to a ray, back
 *       to the constraint and on to an end.
 *   <li>By the {@link ReducedCosts}, each loop saves at most the constraint's shadow price, and
 *       pays its own reduced cost.
 * </ul>
 */
public final class CoilBound {
  private final Problem problem;
  private final CostTree fromEnds;
  private final double others;
  private final DualGraph dual;
  private final FlowNetwork network;
  private final Monitor monitor;
  private final CostSurface surface;

  private final TerminalRays rays;
  private final double linking;
  private final Map<SeparationConstraint, Double> detours = new HashMap<>();
  private @Nullable CostTree fromStarts;
  private @Nullable CostTree fromRays;

  public CoilBound(
      Problem problem,
      Relaxation relaxation,
      CostTree fromEnds,
      DualGraph dual,
      FlowNetwork network,
      Monitor monitor) {
    this.problem = problem;
    this.fromEnds = fromEnds;
    this.dual = dual;
    this.network = network;
    this.monitor = monitor;
    others = relaxation.leastOfOthers();
    surface = problem.surface();

    double starts = TerminalLink.price(problem, problem.startCells(), monitor);
    double ends = TerminalLink.price(problem, problem.endCells(), monitor);
    linking = starts + ends;
    rays = new TerminalRays(problem, starts > 0, ends > 0);
  }

  /**
   * Returns a lower bound for all routes in the region, coiled or not, given the {@code cost} of
   * the cheapest routes that satisfy the binding constraints. The bound from reduced costs is slow,
   * and is computed only if {@code thorough} is set.
   */
  double bound(double cost, List<SeparationConstraint> binding, boolean thorough) {
    return linking == 0 ? cost : Math.max(cost - linking, byRays(cost, binding, thorough));
  }

  private double byRays(double cost, List<SeparationConstraint> binding, boolean thorough) {
    List<SeparationConstraint> doubtful =
        binding.stream().filter(constraint -> detour(constraint) < cost).toList();
    double bound = doubtful.stream().mapToDouble(this::detour).min().orElse(cost);
    if (doubtful.isEmpty() || !thorough) {
      return bound;
    }
    // The loops through one constraint are disjoint parts of a route. So routes whose
    // reduced costs add up to r save at most r times the ratio below. A step's reduced
    // cost is at most twice its cost, which bounds r.
    return Math.max(bound, cost * (1 - 2 * Math.max(0, gainRatio(doubtful) - 1)));
  }

  /**
   * Returns the most that loops can save for each unit of reduced cost that they pay: the sum, over
   * the constraints, of the shadow price divided by the least reduced cost of a loop. At 1 or less,
   * no coil pays.
   */
  private double gainRatio(List<SeparationConstraint> constraints) {
    ReducedCosts reduced = new ReducedCosts(dual, network);
    List<int[]> gates = constraints.stream().map(this::numbersAt).toList();
    double[][] loops = new double[constraints.size()][rays.turnedBy(0).size()];
    double ratio = Double.POSITIVE_INFINITY;
    for (int turn = 0; turn < TerminalRays.TURNS.size() && ratio > 1; turn++) {
      List<BitSet> lines = rays.turnedBy(TerminalRays.TURNS.get(turn));
      for (int terminal = 0; terminal < lines.size(); terminal++) {
        double[] out = reduced.to(lines.get(terminal), monitor);
        double[] back = reduced.from(lines.get(terminal), monitor);
        for (int i = 0; i < loops.length; i++) {
          double loop =
              least(gates.get(i), cell -> out[cell]) + least(gates.get(i), cell -> back[cell]);
          loops[i][terminal] = Math.max(loops[i][terminal], loop * (1 - CostScale.PROOF_TOLERANCE));
        }
      }
      ratio = 0;
      for (int i = 0; i < loops.length; i++) {
        ratio +=
            (double) network.shadowPrice(constraints.get(i).lower(), constraints.get(i).upper())
                / Arrays.stream(loops[i]).min().orElseThrow();
      }
    }
    return ratio;
  }

  private int[] numbersAt(SeparationConstraint constraint) {
    return IntStream.of(cellsAt(constraint)).map(dual.region()::numberOf).toArray();
  }

  /** Returns the least that routes cost if one of them loops through a constraint. */
  private double detour(SeparationConstraint constraint) {
    return detours.computeIfAbsent(constraint, this::measureDetour);
  }

  private double measureDetour(SeparationConstraint constraint) {
    if (fromStarts == null || fromRays == null) {
      int[] roots =
          rays.turnedBy(0).stream()
              .flatMapToInt(BitSet::stream)
              .filter(dual.region()::contains)
              .toArray();
      fromStarts = treeInRegion(problem.startCells());
      fromRays = treeInRegion(roots);
    }
    monitor.checkpoint();
    CostTree start = fromStarts;
    CostTree ray = fromRays;
    int[] cells = cellsAt(constraint);
    // The trees store their costs as floats, so the bound is lowered by more than their
    // rounding.
    return (1 - CostScale.PROOF_TOLERANCE)
        * (others
            + least(cells, cell -> start.atLeast(cell) + ray.atLeast(cell))
            + least(cells, cell -> ray.atLeast(cell) + fromEnds.atLeast(cell)));
  }

  private CostTree treeInRegion(int[] roots) {
    CostTree tree =
        new DijkstraTree(surface, roots, (from, to, cost) -> dual.region().contains(to), monitor);
    tree.growTo(Double.MAX_VALUE);
    return tree;
  }

  /** Returns the region's cells at the ends of any edge that passes a constraint. */
  public int[] cellsAt(SeparationConstraint constraint) {
    Ground ground = surface.ground();
    GridPoint middle = constraint.from().towards(constraint.to(), 0.5);
    Vector3 centre = ground.position(middle);
    double step = ground.longestDiagonal(middle);
    double radius =
        ground.distance(constraint.from(), constraint.to()) / 2 + 2 * constraint.spread() + step;
    int reach = (int) Math.ceil(1.5 * radius / ground.shortestSide(middle));
    int left = Math.max(0, (int) middle.x() - reach);
    int right = Math.min(surface.width() - 1, (int) middle.x() + reach);
    int bottom = Math.min(surface.height() - 1, (int) middle.y() + reach);
    IntStream.Builder cells = IntStream.builder();
    for (int row = Math.max(0, (int) middle.y() - reach); row <= bottom; row++) {
      for (int cell = surface.cell(left, row); cell <= surface.cell(right, row); cell++) {
        if (dual.region().contains(cell)) {
          Vector3 position = ground.position(surface.centre(cell));
          if (position.distanceTo(centre) <= radius
              && constraint.rule().outsideZones(position) >= -step) {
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
