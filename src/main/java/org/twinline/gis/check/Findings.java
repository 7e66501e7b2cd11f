package org.twinline.gis.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.gis.assembly.GivenRoute;
import org.twinline.gis.breakdown.Breakdown;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.report.CheckReport;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.ReportPlaces;
import org.twinline.gis.report.RoutePrices;
import org.twinline.gis.result.CheckFeatures;
import org.twinline.gis.result.RouteLines;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.Terminal;
import org.twinline.routing.Approach;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.cost.Charges;
import org.twinline.routing.cost.Walk;
import org.twinline.routing.line.Legs;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.measure.Surroundings;
import org.twinline.routing.rule.Fault;
import org.twinline.surface.CostPer;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Turns an audit into the outputs of a check, with the figures that decide no verdict. */
public final class Findings {
  /** With no cells to go by, routes that are this far apart do not run together. */
  private static final double TOGETHER_METRES = 10;

  private final Audit audit;
  private final Evaluation evaluation;
  private final CheckRules rules;
  private final RasterFrame frame;
  private final GridTransform output;
  private final Monitor monitor;
  private final List<Polyline> lines;

  public Findings(Audit audit, RasterFrame frame, GridTransform output, Monitor monitor) {
    this.audit = audit;
    this.frame = frame;
    this.output = output;
    this.monitor = monitor;
    rules = audit.rules();
    evaluation = audit.evaluation();
    lines = audit.lines();
  }

  /** Returns the stretches at fault, the routes and the report. */
  public Outputs outputs(CheckReport report, RouteLines drawing) {
    CheckFeatures stretches = CheckFeatures.stretches(output.crs());
    CheckFeatures routes = CheckFeatures.routes(output.crs());
    for (CheckReport.Line line : report.routes()) {
      for (Fault fault : audit.broken()) {
        for (Stretch stretch : evaluation.stretches(fault, line.route() - 1)) {
          stretches.add(
              drawing.along(stretch.line(), monitor),
              line.route(),
              Literals.name(fault),
              stretch.metres());
        }
      }
      routes.add(
          drawing.along(lines.get(line.route() - 1), monitor),
          line.route(),
          line.cost(),
          line.turns(),
          line.metres(Fault.TOO_CLOSE),
          line.barrierM(),
          line.lengthM(),
          line.metres(Fault.NEAR_EXISTING),
          line.crossings());
    }
    return new Outputs(
        Map.of(
            "stretches", stretches.collection(), "routes", routes.collection(), "report", report));
  }

  /** Returns the report, which adds its own warnings to those that are given. */
  public CheckReport report(
      Breakdown breakdown,
      CostPer costPer,
      Map<String, List<Integer>> featureCounts,
      List<String> warnings) {
    boolean several = lines.size() > 1;
    boolean zoned = several || !rules.existing().isEmpty();
    double least = several ? rules.minSeparation() : 0;
    Optional<Approach> closest = evaluation.closest();
    Surroundings surroundings =
        evaluation.surroundings(
            audit.terminals(),
            rules.existing(),
            rules.hasRaster() ? Double.POSITIVE_INFINITY : TOGETHER_METRES);
    RoutePrices money = breakdown.price(lines, monitor);
    List<CheckReport.Line> routes =
        IntStream.range(0, lines.size())
            .mapToObj(index -> route(index, surroundings.charges().get(index), breakdown, money))
            .toList();
    ReportPlaces places = new ReportPlaces(frame, output);
    return new CheckReport(
        List.copyOf(audit.broken()),
        new CheckReport.Limits(
            several ? rules.separation() : null,
            zoned ? audit.zones().radius() : null,
            least > 0 ? least : null,
            rules.width(),
            rules.bends(),
            rules.prices(),
            rules.existing().stream().map(ExistingLine::name).distinct().count()),
        closest.map(places::closest).orElse(null),
        surroundings,
        places.crs(),
        places.wkt(),
        zoned ? places.zones(centres()) : List.of(),
        rules.hasRaster() ? costPer : null,
        money,
        routes,
        featureCounts,
        Stream.of(warnings(closest), warnings, breakdown.warnings(), money.warnings())
            .flatMap(List::stream)
            .distinct()
            .toList());
  }

  private List<Terminal> centres() {
    Stream<Terminal> terminals =
        rules.starts().isEmpty()
            ? lines.stream()
                .flatMap(line -> Stream.of(at("start", line.first()), at("end", line.last())))
            : Stream.concat(rules.starts().stream(), rules.ends().stream());
    return Stream.concat(terminals, rules.shared().stream()).toList();
  }

  private Terminal at(String role, GridPoint point) {
    return new Terminal(role, output.fromGrid(point), output, point);
  }

  private CheckReport.Line route(
      int index, Charges charges, Breakdown breakdown, RoutePrices money) {
    GivenRoute route = audit.routes().get(index);
    Walk walk = audit.walks().get(index);
    Legs legs = evaluation.survey().legs(index);
    boolean priced = rules.hasRaster();
    return new CheckReport.Line(
        index + 1,
        route.feature(),
        route.pieces(),
        priced ? evaluation.routes().get(index).cost() : null,
        money.of(index),
        walk.metres(),
        legs.bends(),
        legs.bends() * rules.bends().turnCost(),
        legs.sharpest(),
        legs.shortest(),
        charges,
        audit.broken().stream()
            .collect(Collectors.toMap(fault -> fault, fault -> evaluation.stretches(fault, index))),
        breakdown.rows(walk, priced));
  }

  private List<String> warnings(Optional<Approach> closest) {
    List<String> warnings = new ArrayList<>();
    if (lines.size() == 1 && rules.existing().isEmpty()) {
      warnings.add(CheckReport.ONLY_ONE_ROUTE);
    } else if (lines.size() > 1 && closest.isEmpty()) {
      warnings.add("No two routes leave the zones, where no separation applies.");
    }
    for (int index = 0; index < lines.size(); index++) {
      String route = "Route " + (index + 1);
      List<GridPoint> squeezes = audit.walks().get(index).squeezes();
      if (!squeezes.isEmpty()) {
        warnings.add(
            route
                + " passes between two barriers where their corners touch, at "
                + new GridTransform("cost", frame, frame.crs()).text(squeezes.get(0))
                + ".");
      }
      if (!evaluation.stretches(Fault.BARRIER, index).isEmpty()
          && !lines.get(index).points().stream().allMatch(frame::contains)) {
        warnings.add(route + " leaves the raster, and that part counts as in a barrier.");
      }
    }
    return warnings;
  }
}
