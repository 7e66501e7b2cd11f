package org.twinline.routing.rule;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.routing.Approach;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.cost.CostSum;
import org.twinline.routing.cost.Walk;
import org.twinline.routing.line.ClosestApproach;
import org.twinline.routing.line.Legs;
import org.twinline.routing.line.Stretch;
import org.twinline.surface.CostRaster;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * Some lines, with the measurements that rules and reports share. Each is made when it is first
 * asked for and then kept, so a survey is for one thread at a time.
 */
public final class Survey {
  private record Distance(Exemptions zones, double metres) {}

  private final Ground ground;
  private final List<Polyline> lines;
  private final CostSum costs;
  private final Optional<CostRaster> raster;
  private final Supplier<List<Walk>> walker;
  private final Monitor monitor;
  private final Map<Distance, Optional<Approach>> closest = new HashMap<>();
  private final Map<Integer, Legs> legs = new HashMap<>();
  private @Nullable List<Walk> walks;

  /** Surveys lines that lie in a window which has been read, with the prices that are on that. */
  public Survey(CostSurface surface, List<Polyline> lines, Monitor monitor) {
    this.lines = lines;
    this.monitor = monitor;
    ground = surface.ground();
    costs = CostSum.of(surface);
    raster = Optional.empty();
    walker = () -> lines.stream().map(line -> Walk.on(surface, line)).toList();
  }

  /** Surveys lines anywhere, and reads only the cells along them. */
  public Survey(CostRaster cells, CostSum costs, List<Polyline> lines, Monitor monitor) {
    this.lines = lines;
    this.monitor = monitor;
    this.costs = costs;
    ground = cells.ground();
    raster = Optional.of(cells);
    walker = () -> Walk.of(cells, lines, monitor);
  }

  public Ground ground() {
    return ground;
  }

  public List<Polyline> lines() {
    return lines;
  }

  public Monitor monitor() {
    return monitor;
  }

  public CostSum costs() {
    return costs;
  }

  public List<Walk> walks() {
    if (walks == null) {
      walks = walker.get();
    }
    return walks;
  }

  public Legs legs(int route) {
    return legs.computeIfAbsent(route, any -> Legs.of(ground, lines.get(route)));
  }

  /** Returns where two lines come closest outside some zones, as precisely as a rule needs it. */
  public Optional<Approach> closest(Exemptions zones, double rule) {
    return closest.computeIfAbsent(
        new Distance(zones, rule),
        any ->
            ClosestApproach.of(
                ground, (a, b) -> zones.between(ground, a, b), rule, lines, monitor));
  }

  /** Returns where a line comes closest to an existing one outside some zones. */
  public Optional<Approach> closestTo(List<ExistingLine> existing, Exemptions zones) {
    return zones.byZones(lines).entrySet().stream()
        .flatMap(
            group ->
                ClosestApproach.toExisting(
                    ground, group.getKey(), existing, group.getValue(), monitor)
                    .stream())
        .min(Comparator.comparingDouble(Approach::metres));
  }

  Optional<CostRaster> raster() {
    return raster;
  }

  List<List<Stretch>> ofEachLine(IntFunction<List<Stretch>> stretches) {
    return IntStream.range(0, lines.size()).mapToObj(stretches).toList();
  }

  /** Returns a short stretch round each of the points at which a line breaks a rule. */
  List<List<Stretch>> atPoints(IntFunction<Stream<GridPoint>> points) {
    return ofEachLine(
        route -> Stretch.around(ground, lines.get(route), points.apply(route).toList()));
  }
}
