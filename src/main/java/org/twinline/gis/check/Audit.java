package org.twinline.gis.check;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.gis.assembly.GivenRoute;
import org.twinline.gis.input.Requests;
import org.twinline.gis.report.Fault;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.Request;
import org.twinline.routing.measure.BarrierEdges;
import org.twinline.routing.measure.Legs;
import org.twinline.routing.measure.Stretch;
import org.twinline.routing.measure.Walk;
import org.twinline.routing.price.Charges;
import org.twinline.routing.price.LinePrices;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.Bends;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** Finds every stretch in which some routes break a rule. */
public final class Audit {
  /** A route this briefly in a barrier begins on its edge, and has been rounded into it. */
  private static final double BRIEFEST_METRES = 0.05;

  private static final double BRIEFEST_CELLS = 0.01;

  /** By how much closing a gap may have turned a leg that crosses a line. */
  private static final double GAP_DEGREES = 1;

  private final CheckRules rules;
  private final List<GivenRoute> routes;
  private final List<Polyline> lines;
  private final Ground ground;
  private final Tolerance tolerance;
  private final Monitor monitor;
  private final List<GridPoint> terminals;
  private final Zones zones;
  private final List<Walk> walks;
  private final List<Charges> charges;

  /** For each rule that is broken, the stretches of each route that break it. */
  private final Map<Fault, List<List<Stretch>>> faults = new EnumMap<>(Fault.class);

  Audit(
      CheckRules rules,
      List<GivenRoute> routes,
      double radius,
      CostRaster raster,
      Tolerance tolerance,
      Monitor monitor) {
    this.rules = rules;
    this.routes = routes;
    this.tolerance = tolerance;
    this.monitor = monitor;
    ground = raster.ground();
    lines = routes.stream().map(GivenRoute::line).toList();
    terminals =
        rules.starts().isEmpty()
            ? lines.stream().flatMap(line -> Stream.of(line.first(), line.last())).toList()
            : Requests.onGrid(
                Stream.concat(rules.starts().stream(), rules.ends().stream()).toList());
    zones =
        new Zones(
            Stream.concat(terminals.stream(), Requests.onGrid(rules.shared()).stream()).toList(),
            radius);
    walks = Walk.of(raster, lines, monitor);
    // Whole routes are priced without the table of cells, so it can be empty.
    LinePrices prices =
        new LinePrices(
            ground, new Window(0, 0, 0, 0), terminals, zones, rules.existing(), rules.prices());
    charges = lines.stream().map(prices::of).toList();
    measureDistances(raster);
    measureEachRoute();
  }

  private void measureDistances(CostRaster raster) {
    if (lines.size() > 1) {
      addBeyondTolerance(Fault.TOO_CLOSE, allowed -> tooClose(zones, rules.separation(), allowed));
    }
    if (lines.size() > 1 && rules.minSeparation() > 0) {
      addBeyondTolerance(
          Fault.TOO_CLOSE_IN_ZONE,
          allowed -> tooClose(innerZones(), rules.minSeparation(), allowed));
    }
    if (!rules.existing().isEmpty() && rules.prices().closeCost().isEmpty()) {
      addBeyondTolerance(Fault.NEAR_EXISTING, allowed -> near(zones, rules.existing(), allowed));
    }
    if (rules.width() > 0) {
      List<ExistingLine> shore = BarrierEdges.near(raster, lines, rules.width() / 2, monitor);
      addBeyondTolerance(Fault.TOO_NARROW, allowed -> near(Zones.NONE, shore, allowed));
    }
  }

  private List<List<Stretch>> tooClose(Zones exempt, double separation, Tolerance allowed) {
    return Stretch.tooClose(
        ground, allowed.widened(exempt), allowed.least(separation), lines, List.of(), monitor);
  }

  private List<List<Stretch>> near(Zones exempt, List<ExistingLine> others, Tolerance allowed) {
    return Stretch.near(
        ground,
        allowed.widened(exempt),
        lines,
        others.stream()
            .map(one -> new ExistingLine(one.name(), one.line(), allowed.least(one.separation())))
            .toList(),
        monitor);
  }

  /** The tolerance decides whether a rule is broken, but is not taken off the stretches. */
  private void addBeyondTolerance(Fault fault, Function<Tolerance, List<List<Stretch>>> measure) {
    if (measure.apply(tolerance).stream().anyMatch(stretches -> !stretches.isEmpty())) {
      faults.put(fault, measure.apply(Tolerance.NONE));
    }
  }

  private void measureEachRoute() {
    addForEach(Fault.BARRIER, this::inBarriers);
    addForEach(Fault.BETWEEN_BARRIERS, route -> around(route, walks.get(route).squeezes()));
    addForEach(
        Fault.SHARP_BEND,
        route ->
            around(route, legs(route).sharperThan(rules.bends().maxTurn(), tolerance.metres())));
    addForEach(
        Fault.SHORT_LEG, route -> legs(route).shorterThan(tolerance.least(rules.bends().minLeg())));
    addForEach(Fault.SHALLOW_CROSSING, route -> around(route, shallowCrossings(route)));
  }

  private void addForEach(Fault fault, IntFunction<List<Stretch>> measure) {
    List<List<Stretch>> each = IntStream.range(0, lines.size()).mapToObj(measure).toList();
    if (each.stream().anyMatch(stretches -> !stretches.isEmpty())) {
      faults.put(fault, each);
    }
  }

  private List<Stretch> inBarriers(int route) {
    double briefest =
        Math.min(BRIEFEST_METRES, BRIEFEST_CELLS * ground.shortestSide(lines.get(route).first()));
    Polyline line = lines.get(route);
    return walks.get(route).barred(ground).stream()
        .filter(
            stretch ->
                stretch.metres() > briefest
                    || !(stretch.line().first().equals(line.first())
                        || stretch.line().last().equals(line.last())))
        .toList();
  }

  private List<GridPoint> shallowCrossings(int route) {
    double least = rules.prices().crossingAngle() - (hasGaps() ? GAP_DEGREES : Bends.LEAST_DEGREES);
    return charges.get(route).crossings().stream()
        .filter(crossing -> crossing.tooShallow() && crossing.degrees() < least)
        .map(crossing -> crossing.at())
        .toList();
  }

  private List<Stretch> around(int route, List<GridPoint> points) {
    return points.stream().map(at -> Stretch.around(ground, lines.get(route), at)).toList();
  }

  boolean hasGaps() {
    return routes.stream().anyMatch(route -> route.gap() > 0);
  }

  /** Returns the zones in which even the least separation lapses. */
  Zones innerZones() {
    return rules.hasRaster()
        ? Zones.inner(ground, terminals, rules.minSeparation())
        : new Zones(terminals, rules.minSeparation());
  }

  Legs legs(int route) {
    return Legs.of(ground, lines.get(route));
  }

  Set<Fault> broken() {
    return Collections.unmodifiableSet(faults.keySet());
  }

  List<Stretch> stretches(Fault fault, int route) {
    List<List<Stretch>> each = faults.get(fault);
    return each == null ? List.of() : each.get(route);
  }

  List<Stretch> stretches(Fault fault) {
    return faults.getOrDefault(fault, List.of()).stream().flatMap(List::stream).toList();
  }

  /** Returns the request that these routes would answer, leaving out the rules for bends. */
  public Request request() {
    boolean given = !rules.starts().isEmpty();
    return Request.between(
            given ? Requests.onGrid(rules.starts()) : lines.stream().map(Polyline::first).toList(),
            given ? Requests.onGrid(rules.ends()) : lines.stream().map(Polyline::last).toList())
        .routes(lines.size())
        .separation(rules.separation())
        .terminalRadius(zones.radius())
        .minSeparation(rules.minSeparation())
        .shared(Requests.onGrid(rules.shared()))
        .width(rules.width())
        .existing(rules.existing())
        .prices(rules.prices())
        .build();
  }

  CheckRules rules() {
    return rules;
  }

  List<GivenRoute> routes() {
    return routes;
  }

  public List<Polyline> lines() {
    return lines;
  }

  Tolerance tolerance() {
    return tolerance;
  }

  List<GridPoint> terminals() {
    return terminals;
  }

  Zones zones() {
    return zones;
  }

  List<Walk> walks() {
    return walks;
  }

  List<Charges> charges() {
    return charges;
  }
}
