package org.twinline.gis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.Remedy;
import org.twinline.gis.breakdown.Breakdown;
import org.twinline.gis.input.InputValues;
import org.twinline.gis.input.Obstacles;
import org.twinline.gis.input.Requests;
import org.twinline.gis.input.RoutingParameters;
import org.twinline.gis.raster.CellTally;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.raster.Seam;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.RasterFacts;
import org.twinline.gis.report.ReportPlaces;
import org.twinline.gis.report.RoutePrices;
import org.twinline.gis.report.RoutingReport;
import org.twinline.gis.result.PlanWithBends;
import org.twinline.gis.result.RightOfWay;
import org.twinline.gis.result.RouteFeatures;
import org.twinline.gis.result.RouteLines;
import org.twinline.gis.vector.Barriers;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.Terminal;
import org.twinline.gis.vector.TerminalLocator;
import org.twinline.routing.Budget;
import org.twinline.routing.NoRoutesException;
import org.twinline.routing.Plan;
import org.twinline.routing.Planner;
import org.twinline.routing.Request;
import org.twinline.routing.Route;
import org.twinline.routing.Solution;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.problem.Zones;
import org.twinline.routing.rule.Fault;
import org.twinline.surface.CellSource;
import org.twinline.surface.CostPer;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** Checked inputs, ready to be solved. Making one is cheap and reads no cell. */
public final class RoutingJob {
  private final InputValues inputs;

  private final RasterFrame frame;
  private final CellSource cells;
  private final CostPer costPer;
  private final CrsCandidates crsCandidates;
  private final TerminalLocator locator;
  private final List<Terminal> terminals;
  private final List<Terminal> shared;

  /** Without the existing lines and those to cross, which are placed when the work begins. */
  private final Request request;

  private final GridTransform output;
  private final RouteLines lines;

  RoutingJob(InputValues inputs, Optional<Double> separation) {
    this.inputs = inputs;
    CostCoverage cost = CostCoverage.open(inputs);
    frame = cost.frame();
    cells = cost.cells();
    crsCandidates = cost.crsCandidates(inputs);
    locator = new TerminalLocator(frame, crsCandidates);
    var starts =
        Requests.terminals(
            inputs, RoutingParameters.START, RoutingParameters.START_FEATURES, locator);
    var ends =
        Requests.terminals(inputs, RoutingParameters.END, RoutingParameters.END_FEATURES, locator);
    terminals = Stream.concat(starts.stream(), ends.stream()).toList();
    shared = Requests.shared(inputs, locator);
    request = Requests.of(inputs, starts, ends, separation).shared(Requests.onGrid(shared)).build();
    costPer = inputs.choice(RoutingParameters.COST_PER, CostPer.class).orElseThrow();

    output = cost.output(inputs);
    // With no outCrs the lines are in the raster's CRS too, but GeoServer may yet reproject them
    // vertex by vertex. Only a caller who asks for that CRS is known to keep it.
    lines = new RouteLines(frame, output, terminals, inputs.namesRaster(RoutingParameters.OUT_CRS));
  }

  /**
   * Reads the {@link RoutingInputs}.
   *
   * @throws InvalidInputException if one is unusable
   */
  public static RoutingJob of(Inputs named) {
    InputValues inputs = named.values();
    return new RoutingJob(inputs, inputs.metres(RoutingParameters.SEPARATION));
  }

  /**
   * Finds the routes.
   *
   * @throws org.twinline.RefusalException if there is no answer
   */
  public Answer solve(Budget budget, Monitor monitor) {
    Outputs outputs = outputs(budget, monitor);
    return new Answer(outputs.features("routes"), outputs.features("corridors"), outputs.json());
  }

  /** The same, with the report as a typed value. Not an API. */
  public Outputs outputs(Budget budget, Monitor monitor) {
    Obstacles obstacles = obstacles(request.separation(), monitor);
    Breakdown breakdown = BreakdownInputs.open(inputs, frame, crsCandidates, monitor);
    RoutingReport report = plan(obstacles, breakdown, budget, monitor);
    Plan plan = report.plan();
    List<Polygon> corridors = new ArrayList<>();
    if (request.width() > 0) {
      for (Route route : plan.routes()) {
        Polygon onGrid = RightOfWay.of(frame.ground(), route.line(), request.width(), monitor);
        corridors.add(lines.around(route, onGrid, monitor));
      }
    }
    return new Outputs(
        Map.of(
            "routes", RouteFeatures.routes(report.outline(), lines(plan, monitor), output.crs()),
            "corridors", RouteFeatures.corridors(report.outline(), corridors, output.crs()),
            "report", report));
  }

  /** Throws what solving would for a layer that cannot be used, and does no search. Not an API. */
  public void validateLayers(Monitor monitor) {
    obstacles(request.separation(), monitor);
    BreakdownInputs.open(inputs, frame, crsCandidates, monitor);
  }

  Obstacles obstacles(double widestSeparation, Monitor monitor) {
    return Obstacles.of(inputs, frame, crsCandidates, widestSeparation, monitor);
  }

  RoutingReport plan(Obstacles obstacles, Breakdown breakdown, Budget budget, Monitor monitor) {
    Barriers barriers = obstacles.barriers();
    Request whole =
        request
            .withExisting(obstacles.existing().lines(request.separation()))
            .withPrices(obstacles.withCrossings(request.prices()));
    // The jobs of a tradeoff run side by side, and share the open raster of their inputs.
    CellTally counted =
        new CellTally(
            (window, values) -> {
              synchronized (inputs) {
                cells.read(window, values);
              }
            });
    CostRaster raster =
        CostRaster.of(frame.width(), frame.height(), counted, frame.ground(), costPer)
            .withBarriers(barriers.onGrid())
            .withPlaceNames(point -> Terminal.nearest(terminals, point).projection().text(point));
    Seam seam = new Seam(frame, request.starts(), request.ends());
    Solution solution;
    try {
      solution = Planner.solve(raster, whole, budget, monitor);
    } catch (NoRoutesException none) {
      // The proof holds for the raster, and not for the globe that it stands for.
      throw seam.isShorterThan(List.of())
          ? new InvalidInputException(none.getMessage() + " " + Seam.WARNING)
          : advised(none);
    }
    Plan plan = solution.plan();
    List<Polyline> routes = plan.routes().stream().map(Route::line).toList();
    CellTally.Counts read = counted.counts();
    Evaluation evaluation = evaluate(raster, whole, solution, monitor);
    List<List<ClassRow>> classes =
        breakdown.layers().isEmpty()
            ? Collections.nCopies(routes.size(), List.of())
            : evaluation.survey().walks().stream().map(walk -> breakdown.rows(walk, true)).toList();
    RoutePrices priced = breakdown.price(routes, monitor);
    Set<String> warnings = new LinkedHashSet<>(plan.warnings());
    warnings.addAll(priced.warnings());
    warnings.addAll(inputs.layerReader().warnings());
    warnings.addAll(obstacles.warnings());
    read.warning().ifPresent(warnings::add);
    warnings.addAll(placementWarnings());
    if (seam.isShorterThan(routes)) {
      warnings.add(Seam.WARNING);
    }
    ReportPlaces places = new ReportPlaces(frame, output);
    return new RoutingReport(
        whole,
        solution,
        PlanWithBends.of(plan, frame.ground(), whole.bends().turnCost()),
        evaluation.surroundings(
            Requests.onGrid(terminals), whole.existing(), Double.POSITIVE_INFINITY),
        costPer,
        frame.cellMetres(terminals.get(0).onGrid()),
        classes,
        priced,
        places.crs(),
        terminals.stream().map(places::centre).toList(),
        whole.keepsApart()
            ? zones(places, whole, solution.terminalRadius(), routes, monitor)
            : List.of(),
        plan.closest().map(places::closest).orElse(null),
        RasterFacts.of(frame, read),
        barriers.features(),
        inputs.featureCounts(),
        Stream.concat(warnings.stream(), breakdown.warnings().stream()).toList());
  }

  /** The planner has measured every rule but the width, which it knows only as closed cells. */
  private static Evaluation evaluate(
      CostRaster raster, Request whole, Solution solution, Monitor monitor) {
    List<Polyline> routes = solution.plan().routes().stream().map(Route::line).toList();
    Evaluation evaluation =
        Evaluation.of(raster, whole, solution.terminalRadius(), routes, monitor);
    if (evaluation.breaks(Fault.TOO_NARROW)) {
      throw new IllegalStateException("The routes that were found do not keep the width.");
    }
    return evaluation;
  }

  /** Returns the doubts about where the raster, the terminals and the output lie on the Earth. */
  private List<String> placementWarnings() {
    List<String> warnings = new ArrayList<>(frame.warnings());
    terminals.forEach(terminal -> terminal.projection().doubt().ifPresent(warnings::add));
    output.doubt().ifPresent(warnings::add);
    return warnings;
  }

  private List<ReportPlaces.Zone> zones(
      ReportPlaces places, Request whole, double radius, List<Polyline> routes, Monitor monitor) {
    // Routes that pay for closeness are close elsewhere too, and that is reported on its own.
    double reach = whole.prices().closeCost().isPresent() ? radius : Double.POSITIVE_INFINITY;
    return places.zones(
        Stream.concat(terminals.stream(), shared.stream()).toList(),
        frame.ground(),
        Stretch.tooClose(
            frame.ground(), Zones.NONE, whole.separation(), routes, whole.existing(), monitor),
        reach);
  }

  List<LineString> lines(Plan plan, Monitor monitor) {
    return lines.of(plan.routes(), monitor);
  }

  Request request() {
    return request;
  }

  CostPer costPer() {
    return costPer;
  }

  CoordinateReferenceSystem outputCrs() {
    return output.crs();
  }

  /** Puts a refusal's places on the map, and adds the shared points as they are to be typed. */
  private NoRoutesException advised(NoRoutesException none) {
    List<Remedy.Change> shares =
        none.sharing().stream()
            .map(point -> new Remedy.Change("shared", writing(point).text(point)))
            .toList();
    return none.alsoAdvising(shares.isEmpty() ? List.of() : List.of(new Remedy(shares)))
        .withPlaces(
            none.sharing(),
            none.bottlenecks(),
            Stream.concat(onMap("bottleneck", none.bottlenecks()), onMap("shared", none.sharing()))
                .toList());
  }

  private Stream<NoRoutesException.Point> onMap(String role, List<GridPoint> points) {
    return points.stream().map(at -> new NoRoutesException.Point(role, writing(at).fromGrid(at)));
  }

  private GridTransform writing(GridPoint point) {
    return locator.writing(point, Terminal.nearest(terminals, point).projection());
  }
}
