package org.twinline.routing.measure;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.routing.Approach;
import org.twinline.routing.BendRules;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.Request;
import org.twinline.routing.Route;
import org.twinline.routing.cost.CostSum;
import org.twinline.routing.cost.Walk;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Terminals;
import org.twinline.routing.problem.Zones;
import org.twinline.routing.rule.Exemptions;
import org.twinline.routing.rule.Fault;
import org.twinline.routing.rule.Requirements;
import org.twinline.routing.rule.RouteRule;
import org.twinline.routing.rule.Survey;
import org.twinline.routing.rule.Tolerance;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * The last word on some routes: what they cost, and which rules they break. It serves the planner,
 * a check and the leeway alike. It walks the lines and finds their distances in its own way, so
 * that a slip in a solver cannot vouch for itself. It is for one thread at a time.
 */
public final class Evaluation {
  private final Survey survey;
  private final Requirements required;
  private final Tolerance tolerance;
  private final Map<Fault, List<List<Stretch>>> breaches = new EnumMap<>(Fault.class);
  private @Nullable Set<Fault> broken;
  private @Nullable List<Route> routes;

  public Evaluation(Survey survey, Requirements required, Tolerance tolerance) {
    this.survey = survey;
    this.required = required;
    this.tolerance = tolerance;
  }

  public static Evaluation of(
      Problem problem, BendRules bends, List<Polyline> lines, Monitor monitor) {
    return new Evaluation(
        new Survey(problem.surface(), lines, monitor),
        Requirements.of(problem, bends),
        Tolerance.NONE);
  }

  /** Evaluates routes on the whole raster, as a check does, with zones of the given radius. */
  public static Evaluation of(
      CostRaster raster,
      Request request,
      double terminalRadius,
      List<Polyline> lines,
      Monitor monitor) {
    Ground ground = raster.ground();
    List<GridPoint> terminals = new Terminals(request.starts(), request.ends()).distinct();
    Zones zones =
        new Zones(
            Stream.concat(terminals.stream(), request.shared().stream()).toList(), terminalRadius);
    Requirements required =
        new Requirements(
            Exemptions.of(zones),
            request.separation(),
            Exemptions.of(Zones.inner(ground, terminals, request.minSeparation())),
            request.minSeparation(),
            request.shared(),
            CostSum.walls(request.existing(), request.prices()),
            request.width(),
            request.bends());
    CostSum costs = new CostSum(ground, terminals, zones, request.existing(), request.prices());
    return new Evaluation(new Survey(raster, costs, lines, monitor), required, Tolerance.NONE);
  }

  /** Evaluates a solver's lines, and returns nothing unless they are an answer to the problem. */
  public static Optional<Evaluation> ifValid(
      Problem problem, BendRules bends, List<Polyline> lines, Monitor monitor) {
    Evaluation evaluation = of(problem, bends, lines, monitor);
    // On the grid a route may double back from the centre of a terminal's cell. That is removed
    // after the search and before the bends are placed, so until then it is no fault.
    boolean valid =
        problem.terminals().areJoinedBy(lines)
            && evaluation.required.rules().stream()
                .map(RouteRule::fault)
                .filter(fault -> bends.apply() || fault != Fault.MEETS_ITSELF)
                .noneMatch(evaluation::breaks);
    return valid ? Optional.of(evaluation) : Optional.empty();
  }

  public Survey survey() {
    return survey;
  }

  public List<Polyline> lines() {
    return survey.lines();
  }

  /** Returns each line with its length, and with the cost of its open cells and of every term. */
  public List<Route> routes() {
    if (routes == null) {
      routes = IntStream.range(0, lines().size()).mapToObj(this::route).toList();
    }
    return routes;
  }

  private Route route(int index) {
    Polyline line = lines().get(index);
    Walk walk = survey.walks().get(index);
    return new Route(line, walk.cost() + survey.costs().charges(line).cost(), walk.metres());
  }

  public double totalCost() {
    return routes().stream().mapToDouble(Route::cost).sum();
  }

  /** Tells whether one rule is broken, without measuring the others. */
  public boolean breaks(Fault fault) {
    return !rule(fault).holds(survey, tolerance);
  }

  /** Returns the rules that do not hold, in the order of {@link Fault}. */
  public Set<Fault> broken() {
    if (broken == null) {
      broken = EnumSet.noneOf(Fault.class);
      required.rules().stream().map(RouteRule::fault).filter(this::breaks).forEach(broken::add);
    }
    return Collections.unmodifiableSet(broken);
  }

  /** Returns the stretches of a route that break a rule. */
  public List<Stretch> stretches(Fault fault, int route) {
    return broken().contains(fault)
        ? breaches.computeIfAbsent(fault, any -> rule(fault).breaches(survey, tolerance)).get(route)
        : List.of();
  }

  private RouteRule rule(Fault fault) {
    return required.rules().stream()
        .filter(rule -> rule.fault() == fault)
        .findFirst()
        .orElseThrow();
  }

  /** Returns where two routes come closest outside the zones, if two leave them. */
  public Optional<Approach> closest() {
    return survey.closest(required.zones(), required.separation());
  }

  /**
   * Returns the figures that decide no verdict.
   *
   * @param existing all existing lines, whether they are walls or have a price
   * @param apart routes that are this many metres apart never count as running together
   */
  public Surroundings surroundings(
      List<GridPoint> terminals, List<ExistingLine> existing, double apart) {
    double least = required.minSeparation();
    return new Surroundings(
        lines().stream().map(survey.costs()::charges).toList(),
        lines().stream().flatMap(line -> survey.costs().crossings(line).stream()).toList(),
        survey.closestTo(existing, required.zones()),
        least > 0 ? survey.closest(required.innerZones(), least) : Optional.empty(),
        Stretch.together(
            survey.ground(),
            terminals,
            Math.min(apart, least > 0 ? least : required.separation()),
            lines(),
            survey.monitor()));
  }
}
