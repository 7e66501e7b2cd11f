package org.twinline.gis.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.gis.assembly.GivenRoute;
import org.twinline.gis.breakdown.Breakdown;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.report.CheckReport;
import org.twinline.gis.report.Fault;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.ReportPlaces;
import org.twinline.gis.report.RoutePrices;
import org.twinline.gis.result.CheckFeatures;
import org.twinline.gis.result.RouteLines;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.Terminal;
import org.twinline.routing.Approach;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.measure.ClosestApproach;
import org.twinline.routing.measure.Legs;
import org.twinline.routing.measure.Stretch;
import org.twinline.routing.measure.Walk;
import org.twinline.routing.price.Charges;
import org.twinline.surface.CostPer;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/** Turns an audit into the outputs of a check, with the figures that decide no verdict. */
public final class Findings {
  /** With no cells to go by, routes that are this far apart do not run together. */
  private static final double TOGETHER_METRES = 10;

  private final Audit audit;
  private final CheckRules rules;
  private final RasterFrame frame;
  private final Ground ground;
  private final GridTransform output;
  private final Monitor monitor;
  private final List<Polyline> lines;

  public Findings(Audit audit, RasterFrame frame, GridTransform output, Monitor monitor) {
    this.audit = audit;
    this.frame = frame;
    this.output = output;
    this.monitor = monitor;
    rules = audit.rules();
    ground = frame.ground();
    lines = audit.lines();
  }

  /** Returns the stretches at fault, the routes and the report. */
  public Outputs outputs(CheckReport report, RouteLines drawing) {
    CheckFeatures stretches = CheckFeatures.stretches(output.crs());
    CheckFeatures routes = CheckFeatures.routes(output.crs());
    for (CheckReport.Line line : report.routes()) {
      for (Fault fault : audit.broken()) {
        for (Stretch stretch : audit.stretches(fault, line.route() - 1)) {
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
          line.tooCloseM(),
          line.barrierM(),
          line.lengthM(),
          line.closeM(),
          line.crossings());
    }
    return new Outputs(
        Map.of(
            "stretches", stretches.collection(), "routes", routes.collection(), "report", report));
  }

  /** Returns the report, which adds its own warnings to those that are given. */
  public CheckReport report(Breakdown breakdown, CostPer costPer, List<String> warnings) {
    boolean several = lines.size() > 1;
    boolean zoned = several || !rules.existing().isEmpty();
    double least = several ? rules.minSeparation() : 0;
    Optional<Approach> closest =
        ClosestApproach.of(ground, audit.zones(), rules.separation(), lines, monitor);
    RoutePrices money = breakdown.price(lines, monitor);
    List<CheckReport.Line> routes =
        IntStream.range(0, lines.size()).mapToObj(index -> route(index, breakdown, money)).toList();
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
        least > 0
            ? metres(ClosestApproach.of(ground, audit.innerZones(), least, lines, monitor))
            : null,
        metres(ClosestApproach.toExisting(ground, audit.zones(), rules.existing(), lines, monitor)),
        together(least > 0 ? least : rules.separation()),
        places.crs(),
        places.wkt(),
        zoned ? places.zones(centres()) : List.of(),
        rules.hasRaster() ? costPer : null,
        money,
        routes,
        Stream.of(warnings(closest), warnings, breakdown.warnings(), money.warnings())
            .flatMap(List::stream)
            .distinct()
            .toList());
  }

  private double together(double leastKept) {
    double apart = rules.hasRaster() ? leastKept : Math.min(leastKept, TOGETHER_METRES);
    return Stretch.total(Stretch.together(ground, audit.terminals(), apart, lines, monitor));
  }

  private static @Nullable Double metres(Optional<Approach> approach) {
    return approach.map(Approach::metres).orElse(null);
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

  private CheckReport.Line route(int index, Breakdown breakdown, RoutePrices money) {
    GivenRoute route = audit.routes().get(index);
    Walk walk = audit.walks().get(index);
    Charges charges = audit.charges().get(index);
    Legs legs = audit.legs(index);
    boolean priced = rules.hasRaster();
    return new CheckReport.Line(
        index + 1,
        route.feature(),
        route.pieces(),
        priced ? walk.cost() + charges.crossingCost() + charges.closeCost() : null,
        money.of(index),
        walk.metres(),
        legs.bends(),
        legs.bends() * rules.bends().turnCost(),
        legs.sharpest(),
        legs.shortest(),
        charges.crossings().size(),
        charges.crossingCost(),
        charges.closeMetres() + metres(Fault.NEAR_EXISTING, index),
        charges.closeCost(),
        metres(Fault.TOO_CLOSE, index),
        metres(Fault.TOO_CLOSE_IN_ZONE, index),
        priced ? metres(Fault.BARRIER, index) : null,
        metres(Fault.TOO_NARROW, index),
        audit.stretches(Fault.SHARP_BEND, index).size(),
        audit.stretches(Fault.SHORT_LEG, index).size(),
        audit.stretches(Fault.SHALLOW_CROSSING, index).size(),
        breakdown.rows(walk, priced));
  }

  private double metres(Fault fault, int route) {
    return Stretch.total(audit.stretches(fault, route));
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
      if (!audit.stretches(Fault.BARRIER, index).isEmpty()
          && !lines.get(index).points().stream().allMatch(frame::contains)) {
        warnings.add(route + " leaves the raster, and that part counts as in a barrier.");
      }
    }
    return warnings;
  }
}
