package org.twinline.gis;

import java.util.List;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.assembly.Expectations;
import org.twinline.gis.assembly.GivenLines;
import org.twinline.gis.assembly.RouteAssembler;
import org.twinline.gis.breakdown.Breakdown;
import org.twinline.gis.check.Audit;
import org.twinline.gis.check.Auditor;
import org.twinline.gis.check.CheckRules;
import org.twinline.gis.check.Findings;
import org.twinline.gis.input.InputValues;
import org.twinline.gis.input.Obstacles;
import org.twinline.gis.input.RoutingParameters;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.result.RouteLines;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.TerminalLocator;
import org.twinline.surface.CostPer;
import org.twinline.surface.CostRaster;

/** Measures lines from anywhere, as the planner measures its own answers. */
public final class CheckJob {
  /**
   * The outputs.
   *
   * @param stretches the parts of routes that break a rule
   * @param report JSON text
   */
  public record Result(
      SimpleFeatureCollection stretches, SimpleFeatureCollection routes, String report) {}

  private CheckJob() {}

  /**
   * Reads the {@link CheckInputs} and measures the lines. That they break a rule is no refusal.
   *
   * @throws InvalidInputException if an input is unusable, or the routes cannot be told
   */
  public static Result run(Inputs named, Monitor monitor) {
    Outputs outputs = outputs(named, monitor);
    return new Result(outputs.features("stretches"), outputs.features("routes"), outputs.json());
  }

  /** The same, with the report as a typed value. Not an API. */
  public static Outputs outputs(Inputs named, Monitor monitor) {
    return audited(named.values(), monitor).outputs();
  }

  /** The outputs of a check, and what they were made from. */
  record Audited(
      Outputs outputs, Audit audit, CostRaster raster, RasterFrame frame, GridTransform output) {}

  static Audited audited(InputValues inputs, Monitor monitor) {
    CheckRules.requireMeasurable(inputs);
    monitor.progress("Placing the lines", 0);
    CostCoverage cost = CostCoverage.open(inputs);
    RasterFrame frame = cost.frame();
    CrsCandidates crsCandidates = cost.crsCandidates(inputs);
    GridTransform output = cost.output(inputs);
    GivenLines given =
        new GivenLines(
            frame,
            crsCandidates,
            output,
            inputs.layers(CheckInputs.LINES),
            inputs.layerReader().firstShapeless(CheckInputs.LINES.key),
            monitor);
    Breakdown breakdown = BreakdownInputs.open(inputs, frame, crsCandidates, monitor);
    double separation = inputs.metres(RoutingParameters.SEPARATION).orElse(0.0);
    Obstacles obstacles = Obstacles.of(inputs, frame, crsCandidates, separation, monitor);
    CheckRules rules = CheckRules.of(inputs, new TerminalLocator(frame, crsCandidates), obstacles);
    CostPer costPer = inputs.choice(RoutingParameters.COST_PER, CostPer.class).orElseThrow();
    CostRaster raster =
        CostRaster.of(frame.width(), frame.height(), cost.cells(), frame.ground(), costPer)
            .withBarriers(obstacles.barriers().onGrid())
            .withPlaceNames(given::placeName);

    monitor.progress("Joining the pieces", 0.1);
    Expectations expected =
        rules.expectations(
            inputs.text(CheckInputs.ROUTE_ATTRIBUTE),
            inputs.integer(CheckInputs.ROUTES),
            frame.ground());
    RouteAssembler.Assembly assembly =
        RouteAssembler.assemble(given, expected, inputs.metres(CheckInputs.TOLERANCE), monitor);

    monitor.progress("Measuring the routes", 0.2);
    Auditor auditor = new Auditor(rules, given, raster, monitor);
    Audit audit = auditor.audit(assembly);
    List<String> warnings =
        Stream.of(
                inputs.layerReader().warnings(),
                auditor.warnings(),
                obstacles.warnings(),
                given.warnings(),
                frame.warnings())
            .flatMap(List::stream)
            .toList();
    Findings findings = new Findings(audit, frame, output, monitor);
    Outputs outputs =
        findings.outputs(
            findings.report(breakdown, costPer, inputs.featureCounts(), warnings),
            new RouteLines(
                frame, output, List.of(), inputs.namesRaster(RoutingParameters.OUT_CRS)));
    return new Audited(outputs, audit, raster, frame, output);
  }
}
