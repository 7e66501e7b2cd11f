package org.twinline.routing.cut;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.twinline.Monitor;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Separation;
import org.twinline.surface.Chord;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Step;
import org.twinline.surface.Vector3;

/**
 * Checks a ring of limits as a proof that routes from separate terminals do not fit. The ring alone
 * is none, since it may wind twice round one terminal and count its route twice.
 *
 * <p>Only one route can have exposed points in a disc as wide as the gap. With such a disc closed
 * on each gate, the region falls into parts. If more routes must go from one part to another than
 * there are discs, they do not fit.
 */
final class Fence {
  private final Problem problem;
  private final Faces faces;
  private final Region region;
  private final CostSurface surface;
  private final Separation rule;
  private final List<Vector3> discs;
  private final int[] parts;

  Fence(Problem problem, Faces faces, List<Limit> gates) {
    this.problem = problem;
    this.faces = faces;
    region = faces.region();
    surface = faces.surface();
    rule = problem.rule();
    Ground ground = surface.ground();
    discs =
        gates.stream()
            .map(gate -> ground.position(gate.from()).towards(ground.position(gate.to()), 0.5))
            .toList();
    parts = new int[region.size()];
  }

  /**
   * Returns what a ring of limits proves, if anything. It is a closed fence with fewer gates than
   * there are routes to let through.
   *
   * @param outside whether the ring passes through the face round the region
   */
  static Optional<Outcome> tooNarrow(
      Problem problem, Faces faces, List<Limit> gates, boolean outside, Monitor monitor) {
    boolean atEdge = outside;
    if (!problem.terminals().areShared() || !gates.stream().allMatch(Limit::sound)) {
      Fence fence = new Fence(problem, faces, gates);
      if (!fence.holds(false, monitor)) {
        return Optional.empty();
      }
      atEdge = !fence.holds(true, monitor);
    }
    Ground ground = problem.surface().ground();
    Limit narrowest =
        Collections.min(
            gates, Comparator.comparingDouble(gate -> ground.distance(gate.from(), gate.to())));
    return Optional.of(
        new Outcome.TooNarrow(narrowest.from().towards(narrowest.to(), 0.5), atEdge));
  }

  /**
   * Tells whether the proof holds; if {@code leaky}, even for routes that go round the region's
   * outside.
   */
  boolean holds(boolean leaky, Monitor monitor) {
    Arrays.fill(parts, 0);
    if (leaky) {
      fill(IntStream.range(0, parts.length).filter(this::touchesOutside).toArray(), -1, monitor);
    }
    List<Integer> ends = partsOf(problem.endCells(), monitor);
    partsOf(problem.startCells(), monitor).forEach(ends::remove);
    return ends.size() > discs.size();
  }

  private boolean touchesOutside(int number) {
    return IntStream.range(0, Step.COUNT)
        .anyMatch(wedge -> faces.node(region.cell(number), wedge) == Faces.OUTSIDE);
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
      Moves.from(
          from,
          faces,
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
    for (Chord chord :
        rule.exposed(centre, centre.plus(Step.cols(step) / 2.0, Step.rows(step) / 2.0))) {
      if (discs.stream().anyMatch(disc -> chord.distanceTo(disc) < rule.gap() / 2)) {
        return false;
      }
    }
    return true;
  }
}
