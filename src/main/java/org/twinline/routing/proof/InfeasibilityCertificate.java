package org.twinline.routing.proof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.twinline.Monitor;
import org.twinline.routing.cut.constraint.SeparationConstraint;
import org.twinline.routing.cut.dual.DualGraph;
import org.twinline.routing.cut.dual.GridMoves;
import org.twinline.routing.cut.dual.Region;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Chord;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Step;
import org.twinline.surface.Vector3;

/**
 * Checks that a negative cycle of constraints really proves that the routes do not fit. With
 * separate terminals the cycle alone is no proof, because it may wind twice round one terminal and
 * so count that terminal's route twice.
 *
 * <p>Each constraint of the cycle is a <em>gate</em>. Put a disc whose diameter is the separation
 * on each gate. Outside the zones, only one route can enter each disc. Removing the discs splits
 * the region into connected parts. If more routes must travel between different parts than there
 * are discs, they cannot fit.
 */
public final class InfeasibilityCertificate {
  private final Problem problem;
  private final DualGraph dual;
  private final Region region;
  private final CostSurface surface;
  private final Map<Separation, List<Vector3>> discs;
  private final int gateCount;
  private final int[] parts;

  public InfeasibilityCertificate(
      Problem problem, DualGraph dual, List<SeparationConstraint> gates) {
    this.problem = problem;
    this.dual = dual;
    region = dual.region();
    surface = dual.surface();
    gateCount = gates.size();
    Ground ground = surface.ground();
    discs =
        gates.stream()
            .collect(
                Collectors.groupingBy(
                    SeparationConstraint::rule,
                    Collectors.mapping(
                        gate ->
                            ground.position(gate.from()).towards(ground.position(gate.to()), 0.5),
                        Collectors.toList())));
    parts = new int[region.size()];
  }

  /**
   * Tells whether the proof holds. If {@code mayLeaveRegion} is set, it must hold even for routes
   * that leave the region and come back elsewhere.
   */
  public boolean holds(boolean mayLeaveRegion, Monitor monitor) {
    Arrays.fill(parts, 0);
    if (mayLeaveRegion) {
      fill(IntStream.range(0, parts.length).filter(this::touchesOutside).toArray(), -1, monitor);
    }
    List<Integer> ends = partsOf(problem.endCells(), monitor);
    partsOf(problem.startCells(), monitor).forEach(ends::remove);
    return ends.size() > gateCount;
  }

  private boolean touchesOutside(int number) {
    return IntStream.range(0, Step.COUNT)
        .anyMatch(wedge -> dual.node(region.cell(number), wedge) == DualGraph.OUTSIDE);
  }

  private List<Integer> partsOf(int[] cells, Monitor monitor) {
    List<Integer> found = new ArrayList<>();
    for (int cell : cells) {
      int number = region.numberOf(cell);
      if (parts[number] == 0) {
        fill(new int[] {number}, number + 1, monitor);
      }
      found.add(parts[number]);
    }
    return found;
  }

  private void fill(int[] seeds, int part, Monitor monitor) {
    Deque<Integer> queue = new ArrayDeque<>();
    for (int seed : seeds) {
      parts[seed] = part;
      queue.add(seed);
    }
    while (!queue.isEmpty()) {
      int from = queue.poll();
      if ((from & 0xfff) == 0) {
        monitor.checkpoint();
      }
      GridMoves.from(
          from,
          dual,
          (step, to, stepBack) -> {
            if (parts[to] == 0 && isClear(from, step) && isClear(to, stepBack)) {
              parts[to] = part;
              queue.add(to);
            }
          });
    }
  }

  /** Tells whether the first half of a step keeps out of every disc. */
  private boolean isClear(int number, int step) {
    GridPoint centre = surface.centre(region.cell(number));
    GridPoint halfway = centre.plus(Step.cols(step) / 2.0, Step.rows(step) / 2.0);
    for (Map.Entry<Separation, List<Vector3>> ofRule : discs.entrySet()) {
      double radius = ofRule.getKey().gap() / 2;
      for (Chord chord : ofRule.getKey().exposed(centre, halfway)) {
        if (ofRule.getValue().stream().anyMatch(disc -> chord.distanceTo(disc) < radius)) {
          return false;
        }
      }
    }
    return true;
  }
}
