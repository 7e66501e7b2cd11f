package org.twinline.routing.bends;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Metric;
import org.twinline.surface.Polyline;
import org.twinline.surface.Step;
import org.twinline.surface.Vector3;

/**
 * Moves the bends of a line by ever smaller steps. A bend at its limit cannot move alone, so all
 * move at once: each has candidate positions one step away, and dynamic programming finds the
 * cheapest line through them. It may also drop a bend, or add one near the middle of a leg.
 */
final class BendAdjuster {
  private static final double SMALLEST_STEP = 0.12;
  private static final int MOST_SWEEPS = 3;

  /** A sweep that saves less than this share of the price is the last with its step. */
  private static final double LEAST_GAIN = 1e-3;

  /** The stages are the old bends and the middles of the old legs. A leg spans at most so many. */
  private static final int LONGEST_SPAN = 4;

  /** A possible position of a bend, and the paths that reach it, cheapest first. */
  private record Candidate(GridPoint at, Vector3 position, Metric metric, List<Label> labels) {}

  /** A path to a candidate. Filtering is slow, so its last leg is tested only once it is used. */
  private static final class Label {
    final GridPoint at;
    final double cost;
    final @Nullable Label before;
    boolean allowed;

    Label(GridPoint at, double cost, @Nullable Label before) {
      this.at = at;
      this.cost = cost;
      this.before = before;
    }
  }

  private final Objective objective;
  private final CostSurface surface;
  private final LegFilter filter;
  private final Monitor monitor;

  BendAdjuster(Objective objective, LegFilter filter, Monitor monitor) {
    this.objective = objective;
    this.filter = filter;
    this.monitor = monitor;
    surface = objective.surface();
  }

  /** Given a line that keeps every rule, returns one that does so too and is no dearer. */
  Polyline adjusted(Polyline route) {
    Polyline line = route;
    double price = objective.price(line);
    for (double step = Math.max(0.5, route.toJts().getLength() / route.size() / 12);
        step >= SMALLEST_STEP;
        step /= 2) {
      double before = Double.POSITIVE_INFINITY;
      for (int sweep = 0; sweep < MOST_SWEEPS && price < before * (1 - LEAST_GAIN); sweep++) {
        before = price;
        Polyline moved = cheapestNear(line, step, sweep == 0).orElse(line);
        if (objective.price(moved) < price) {
          line = moved;
          price = objective.price(moved);
        }
      }
    }
    return line;
  }

  /**
   * Returns the cheapest valid line whose bends lie within a step of those of a given line. To add
   * and drop bends too takes four times as long.
   */
  private Optional<Polyline> cheapestNear(Polyline line, double step, boolean addsAndDrops) {
    Candidate start = candidate(line.first());
    start.labels.add(new Label(start.at, 0, null));
    List<List<Candidate>> stages = new ArrayList<>(List.of(List.of(start)));
    int last = 2 * line.size() - 2;
    for (int half = 1; half <= last; half++) {
      monitor.checkpoint();
      List<Candidate> stage = List.of();
      if (half == last) {
        stage = List.of(candidate(line.last()));
      } else if (addsAndDrops || half % 2 == 0) {
        stage = candidatesAround(line, half, step);
      }
      int span = !addsAndDrops ? 2 : half % 2 == 0 ? LONGEST_SPAN : LONGEST_SPAN - 1;
      for (Candidate to : stage) {
        for (int back = 1; back <= Math.min(half, span); back++) {
          for (Candidate from : stages.get(half - back)) {
            tryLeg(from, to);
          }
        }
        to.labels.sort(Comparator.comparingDouble(label -> label.cost));
      }
      stages.add(stage);
    }
    return stages.get(last).get(0).labels.stream()
        .filter(this::isAllowed)
        .map(BendAdjuster::trace)
        .filter(found -> !filter.hasCrossing(found))
        .findFirst();
  }

  /** Returns the candidates near a bend if {@code half} is even, else near the middle of a leg. */
  private List<Candidate> candidatesAround(Polyline line, int half, double step) {
    GridPoint centre =
        half % 2 == 0
            ? line.get(half / 2)
            : line.get(half / 2).towards(line.get(half / 2 + 1), 0.5).offBorders();
    List<Candidate> candidates = new ArrayList<>(List.of(candidate(centre)));
    for (int direction = 0; direction < Step.COUNT; direction += 1 + half % 2) {
      GridPoint at =
          centre.plus(step * Step.cols(direction), step * Step.rows(direction)).offBorders();
      if (surface.isOpen((int) Math.floor(at.x()), (int) Math.floor(at.y()))) {
        candidates.add(candidate(at));
      }
    }
    return candidates;
  }

  private Candidate candidate(GridPoint at) {
    return new Candidate(
        at, surface.ground().position(at), surface.ground().metric(at), new ArrayList<>());
  }

  private void tryLeg(Candidate from, Candidate to) {
    if (from.position.distanceTo(to.position) < objective.leastLeg()) {
      return;
    }
    for (int i = 0; i < from.labels.size(); i++) {
      Label label = from.labels.get(i);
      if (label.before == null
          || objective.allowsTurn(
              from.metric,
              from.at.x() - label.before.at.x(),
              from.at.y() - label.before.at.y(),
              to.at.x() - from.at.x(),
              to.at.y() - from.at.y())) {
        if (!isAllowed(label)) {
          from.labels.remove(i--);
          continue;
        }
        double cost = label.cost + objective.turnCost() + surface.integral(from.at, to.at);
        if (Double.isFinite(cost)) {
          to.labels.add(new Label(to.at, cost, label));
        }
        return;
      }
    }
  }

  private boolean isAllowed(Label label) {
    label.allowed =
        label.allowed || label.before == null || filter.allows(label.before.at, label.at);
    return label.allowed;
  }

  private static Polyline trace(Label last) {
    List<GridPoint> points = new ArrayList<>();
    for (Label label = last; label != null; label = label.before) {
      points.add(label.at);
    }
    return new Polyline(points).reversed().cornersOnly();
  }
}
