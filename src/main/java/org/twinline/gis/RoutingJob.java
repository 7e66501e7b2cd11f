package org.twinline.gis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.raster.CellTally;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.raster.Seam;
import org.twinline.gis.result.RasterFacts;
import org.twinline.gis.result.Report;
import org.twinline.gis.result.RightOfWay;
import org.twinline.gis.result.RouteFeatures;
import org.twinline.gis.result.RouteLines;
import org.twinline.gis.vector.Barriers;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.Readings;
import org.twinline.gis.vector.Terminal;
import org.twinline.gis.vector.TerminalLocator;
import org.twinline.routing.Budget;
import org.twinline.routing.Method;
import org.twinline.routing.NoRoutesException;
import org.twinline.routing.Plan;
import org.twinline.routing.Planner;
import org.twinline.routing.Request;
import org.twinline.routing.Route;
import org.twinline.routing.Solution;
import org.twinline.surface.CellSource;
import org.twinline.surface.CostPer;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;

/** Checked inputs, ready to be solved. Making one is cheap and reads no cell. */
public final class RoutingJob {
  /** Narrower than this, a polygon's sides would be lost in the rounding of its coordinates. */
  private static final double LEAST_WIDTH_METRES = 0.01;

  private final RasterFrame frame;
  private final CellSource cells;
  private final CostPer costPer;
  private final Readings readings;
  private final List<Layer> barrierLayers;
  private final List<Terminal> terminals;
  private final Request request;
  private final GridTransform output;
  private final RouteLines lines;

  /** A plan, the warnings of the search and those about the inputs, and what was read. */
  record Solved(Solution solution, List<String> warnings, Map<String, @Nullable Object> sources) {
    Plan plan() {
      return solution.plan();
    }
  }

  RoutingJob(Inputs inputs, Optional<Double> separation) {
    CostCoverage cost = CostCoverage.of(inputs);
    frame = cost.frame();
    cells = cost.cells();
    readings = new Readings(frame, inputs.crs(RoutingInputs.CRS, frame.crs()));
    TerminalLocator locator = new TerminalLocator(frame, readings);
    var starts = locate(inputs, RoutingInputs.START, RoutingInputs.START_FEATURES, locator);
    var ends = locate(inputs, RoutingInputs.END, RoutingInputs.END_FEATURES, locator);
    terminals = Stream.concat(starts.stream(), ends.stream()).toList();
    Request.Builder builder = Request.between(onGrid(starts), onGrid(ends));
    separation.ifPresent(builder::separation);
    request = request(inputs, builder);
    costPer = inputs.choice(RoutingInputs.COST_PER, CostPer.class).orElseThrow();
    barrierLayers = inputs.layers(RoutingInputs.BARRIERS);
    output =
        new GridTransform(
            RoutingInputs.OUT_CRS.key,
            frame,
            inputs.crs(RoutingInputs.OUT_CRS, frame.crs()).orElse(frame.crs()));
    // With no outCrs the lines are in the raster's CRS too, but GeoServer may yet reproject them
    // vertex by vertex. Only a caller who asks for that CRS is known to keep it.
    lines = new RouteLines(frame, output, terminals, inputs.namesRaster(RoutingInputs.OUT_CRS));
  }

  /**
   * Reads the {@link RoutingInputs}.
   *
   * @throws InvalidInputException if one is unusable
   */
  public static RoutingJob of(Inputs inputs) {
    return new RoutingJob(inputs, inputs.metres(RoutingInputs.SEPARATION));
  }

  /**
   * Finds the routes.
   *
   * @throws org.twinline.RefusalException if there is no answer
   */
  public Answer solve(Budget budget, Monitor monitor) {
    Solved solved = plan(barriers(monitor), budget, monitor);
    Plan plan = solved.plan();
    List<Polygon> corridors = new ArrayList<>();
    if (request.width() > 0) {
      for (Route route : plan.routes()) {
        Polygon onGrid = RightOfWay.of(frame.ground(), route.line(), request.width(), monitor);
        corridors.add(lines.around(route, onGrid, monitor));
      }
    }
    return new Answer(
        RouteFeatures.routes(plan, lines(plan, monitor), output.crs()),
        RouteFeatures.corridors(plan, corridors, output.crs()),
        new Report(frame, output, terminals)
            .json(request, costPer, solved.solution(), solved.warnings(), solved.sources()));
  }

  Barriers barriers(Monitor monitor) {
    return new Barriers(frame, readings, barrierLayers, monitor);
  }

  Solved plan(Barriers barriers, Budget budget, Monitor monitor) {
    CellTally counted = new CellTally(cells);
    CostRaster raster =
        CostRaster.of(frame.width(), frame.height(), counted, frame.ground(), costPer)
            .withBarriers(barriers.onGrid())
            .withPlaceNames(point -> Terminal.nearest(terminals, point).projection().text(point));
    Seam seam = new Seam(frame, request.starts(), request.ends());
    Solution solution;
    try {
      solution = Planner.solve(raster, request, budget, monitor);
    } catch (NoRoutesException none) {
      // The proof holds for the raster, and not for the globe that it stands for.
      throw seam.isShorterThan(List.of())
          ? new InvalidInputException(none.getMessage() + " " + Seam.WARNING)
          : none;
    }
    Plan plan = solution.plan();
    Set<String> warnings = new LinkedHashSet<>(plan.warnings());
    warnings.addAll(barriers.warnings());
    counted.counts().warning().ifPresent(warnings::add);
    warnings.addAll(frame.warnings());
    terminals.forEach(terminal -> terminal.projection().doubt().ifPresent(warnings::add));
    output.doubt().ifPresent(warnings::add);
    if (seam.isShorterThan(plan.routes().stream().map(Route::line).toList())) {
      warnings.add(Seam.WARNING);
    }
    return new Solved(
        solution,
        List.copyOf(warnings),
        Report.sources(RasterFacts.of(frame, counted.counts()), barriers));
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

  private static Request request(Inputs inputs, Request.Builder request) {
    inputs.integer(RoutingInputs.ROUTES).ifPresent(request::routes);
    inputs.metres(RoutingInputs.TERMINAL_RADIUS).ifPresent(request::terminalRadius);
    inputs.choice(RoutingInputs.METHOD, Method.class).ifPresent(request::method);
    inputs.integer(RoutingInputs.GRID_SIZE).ifPresent(request::gridSize);
    inputs.integer(RoutingInputs.MOVES).ifPresent(request::moves);
    inputs.flag(RoutingInputs.STRAIGHTEN).ifPresent(request::straighten);
    double width = inputs.metres(RoutingInputs.WIDTH).orElse(0.0);
    if (width > 0 && width < LEAST_WIDTH_METRES) {
      throw new InvalidInputException("width must be at least 0.01 m. Leave it out for none.");
    }
    return request.width(width).build();
  }

  private static List<Terminal> locate(
      Inputs inputs, Parameter<?> points, Parameter<?> features, TerminalLocator locator) {
    if (inputs.hasFirstOf(points, features)) {
      return inputs.points(points).stream().map(one -> locator.locate(points.key, one)).toList();
    }
    return inputs.layers(features).stream()
        .flatMap(layer -> locator.locate(points.key, layer).stream())
        .toList();
  }

  private static List<GridPoint> onGrid(List<Terminal> terminals) {
    return terminals.stream().map(Terminal::onGrid).toList();
  }
}
