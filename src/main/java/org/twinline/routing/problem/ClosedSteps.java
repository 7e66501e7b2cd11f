package org.twinline.routing.problem;

import org.twinline.Monitor;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Step;

/**
 * Finds the steps of the grid that come too near an existing line. Blocks are judged whole, so only
 * the steps on a buffer's edge are measured.
 */
public final class ClosedSteps {
  private static final int BLOCK = 32;

  private final CostSurface surface;
  private final Buffers buffers;
  private final byte[] closed;

  private ClosedSteps(Problem problem) {
    surface = problem.surface();
    buffers = Buffers.of(problem, rule -> rule);
    closed = new byte[surface.indexCount()];
  }

  /** Returns a problem on a surface that lacks just those steps. */
  public static Problem applied(Problem problem, Monitor monitor) {
    if (problem.existing().isEmpty()) {
      return problem;
    }
    ClosedSteps steps = new ClosedSteps(problem);
    for (int top = 0; top < steps.surface.height(); top += BLOCK) {
      monitor.checkpoint();
      for (int left = 0; left < steps.surface.width(); left += BLOCK) {
        steps.judge(left, top, BLOCK);
      }
    }
    return problem.on(problem.surface().withClosedSteps(steps.closed));
  }

  private void judge(int left, int top, int size) {
    int right = Math.min(left + size, surface.width());
    int bottom = Math.min(top + size, surface.height());
    if (left >= right || top >= bottom) {
      return;
    }
    GridPoint middle = new GridPoint((left + right) / 2.0, (top + bottom) / 2.0);
    Ground ground = surface.ground();
    // The scale may change across a block, most of all between its corners.
    double diagonal =
        Math.max(
            ground.longestDiagonal(new GridPoint(left + 0.5, top + 0.5)),
            ground.longestDiagonal(new GridPoint(right - 0.5, bottom - 0.5)));
    Buffers.Cover cover =
        buffers.cover(
            ground.position(middle),
            1.1 * Math.max(diagonal, ground.longestDiagonal(middle)) * (size + 1) / 2);
    if (cover == Buffers.Cover.FRINGE && size > 1) {
      for (int quarter = 0; quarter < 4; quarter++) {
        judge(left + (quarter & 1) * size / 2, top + (quarter >> 1) * size / 2, size / 2);
      }
    } else if (cover != Buffers.Cover.CLEAR) {
      for (int row = top; row < bottom; row++) {
        for (int col = left; col < right; col++) {
          close(surface.cell(col, row), cover == Buffers.Cover.INSIDE);
        }
      }
    }
  }

  /** Each step is judged from one of its ends. */
  private void close(int cell, boolean all) {
    for (int step = 0; step < Step.COUNT / 2 && surface.isOpen(cell); step++) {
      int next = cell + surface.offset(step);
      if (surface.isOpen(next)
          && (all || !buffers.clears(surface.centre(cell), surface.centre(next)))) {
        closed[cell] = (byte) (closed[cell] | 1 << step);
        closed[next] = (byte) (closed[next] | 1 << Step.opposite(step));
      }
    }
  }
}
