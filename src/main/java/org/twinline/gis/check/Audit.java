package org.twinline.gis.check;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.gis.assembly.GivenRoute;
import org.twinline.gis.input.Requests;
import org.twinline.routing.Request;
import org.twinline.routing.cost.CostSum;
import org.twinline.routing.cost.Walk;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.problem.Zones;
import org.twinline.routing.rule.Exemptions;
import org.twinline.routing.rule.Fault;
import org.twinline.routing.rule.Requirements;
import org.twinline.routing.rule.Survey;
import org.twinline.routing.rule.Tolerance;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * The evaluation of one way in which the given lines can be taken as routes.
 *
 * @param terminals those that were given, or else the ends of the routes
 * @param zones round the terminals and the shared points
 */
public record Audit(
    CheckRules rules,
    List<GivenRoute> routes,
    List<GridPoint> terminals,
    Zones zones,
    Evaluation evaluation) {
  /** {@code ends} matters only if the rules have no terminals. */
  static Audit of(
      CheckRules rules,
      List<GivenRoute> routes,
      Exemptions.Ends ends,
      double radius,
      CostRaster raster,
      Tolerance tolerance,
      Monitor monitor) {
    Ground ground = raster.ground();
    List<Polyline> lines = routes.stream().map(GivenRoute::line).toList();
    List<GridPoint> given = Requests.onGrid(joined(rules.starts(), rules.ends()));
    List<GridPoint> shared = Requests.onGrid(rules.shared());
    List<GridPoint> terminals =
        given.isEmpty()
            ? lines.stream().flatMap(line -> Stream.of(line.first(), line.last())).toList()
            : given;
    Zones zones = new Zones(joined(terminals, shared), radius);
    double least = lines.size() > 1 ? rules.minSeparation() : 0;
    double innerRadius = rules.hasRaster() ? Zones.inner(ground, terminals, least).radius() : least;
    Exemptions.Ends known = given.isEmpty() ? ends : Exemptions.Ends.GIVEN;
    Requirements required =
        new Requirements(
            new Exemptions(new Zones(joined(given, shared), radius), known),
            rules.separation(),
            new Exemptions(new Zones(given, innerRadius), known),
            least,
            shared,
            CostSum.walls(rules.existing(), rules.prices()),
            rules.width(),
            rules.bends());
    CostSum costs = new CostSum(ground, terminals, zones, rules.existing(), rules.prices());
    return new Audit(
        rules,
        routes,
        terminals,
        zones,
        new Evaluation(new Survey(raster, costs, lines, monitor), required, tolerance));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  public List<Polyline> lines() {
    return evaluation.lines();
  }

  Set<Fault> broken() {
    return evaluation.broken();
  }

  List<Walk> walks() {
    return evaluation.survey().walks();
  }

  /** Returns the stretches of all routes that break a rule. */
  List<Stretch> stretches(Fault fault) {
    return IntStream.range(0, routes.size())
        .boxed()
        .flatMap(route -> evaluation.stretches(fault, route).stream())
        .toList();
  }

  /** Returns the request that these routes would answer, leaving out the rules for bends. */
  public Request request() {
    boolean given = !rules.starts().isEmpty();
    List<Polyline> lines = lines();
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
}
