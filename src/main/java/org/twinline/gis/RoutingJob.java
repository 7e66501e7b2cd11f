package org.twinline.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.Method;
import org.twinline.routing.Plan;
import org.twinline.routing.Planner;
import org.twinline.routing.Request;
import org.twinline.surface.CostPer;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;

/** Checked inputs, ready to be solved. Making one is cheap and reads no cell. */
public final class RoutingJob {
  private final RasterFrame frame;
  private final CostPer costPer;
  private final CostRaster raster;
  private final List<Terminal> terminals;
  private final Request request;
  private final Projection output;
  private final boolean cornersOnly;

  private RoutingJob(Inputs inputs) {
    CostCoverage cost = CostCoverage.of(inputs);
    frame = cost.frame();
    TerminalLocator locator =
        new TerminalLocator(frame, inputs.crs(RoutingInputs.CRS, frame.crs()));
    List<Terminal> starts = locate(inputs, RoutingInputs.START, locator);
    List<Terminal> ends = locate(inputs, RoutingInputs.END, locator);
    terminals = Stream.concat(starts.stream(), ends.stream()).toList();
    request = request(inputs, Request.between(onGrid(starts), onGrid(ends)));
    costPer = inputs.choice(RoutingInputs.COST_PER, CostPer.class).orElseThrow();
    raster =
        CostRaster.of(frame.width(), frame.height(), cost.cells(), frame.ground(), costPer)
            .withPlaceNames(point -> Terminal.nearest(terminals, point).projection().text(point));
    output =
        cost.projection(
            RoutingInputs.OUT_CRS.key,
            inputs.crs(RoutingInputs.OUT_CRS, frame.crs()).orElse(frame.crs()));
    // With no outCrs the lines are in the raster's CRS too, but GeoServer may yet reproject them
    // vertex by vertex. Only a caller who asks for that CRS is known to keep it.
    cornersOnly = inputs.namesRaster(RoutingInputs.OUT_CRS);
  }

  /**
   * Reads the {@link RoutingInputs}.
   *
   * @throws org.twinline.InvalidInputException if one is unusable
   */
  public static RoutingJob of(Inputs inputs) {
    return new RoutingJob(inputs);
  }

  /**
   * Finds the routes.
   *
   * @throws org.twinline.RefusalException if there is no answer
   */
  public Answer solve(Budget budget, Monitor monitor) {
    Plan plan = Planner.plan(raster, request, budget, monitor);
    RouteLines lines = new RouteLines(frame, output, terminals, cornersOnly);
    List<String> warnings = new ArrayList<>(plan.warnings());
    if (!Crss.isOnEarth(frame.crs())) {
      warnings.add("The raster has no CRS, so its own units are taken as lengths on a flat plane.");
    }
    return new Answer(
        RouteFeatures.routes(plan, lines.of(plan.routes(), monitor), output.crs()),
        RouteFeatures.corridors(output.crs()),
        new Report(frame, output, terminals).json(request, costPer, plan, warnings));
  }

  private static Request request(Inputs inputs, Request.Builder request) {
    inputs.metres(RoutingInputs.SEPARATION).ifPresent(request::separation);
    inputs.integer(RoutingInputs.ROUTES).ifPresent(request::routes);
    inputs.metres(RoutingInputs.TERMINAL_RADIUS).ifPresent(request::terminalRadius);
    inputs.choice(RoutingInputs.METHOD, Method.class).ifPresent(request::method);
    inputs.integer(RoutingInputs.GRID_SIZE).ifPresent(request::gridSize);
    inputs.integer(RoutingInputs.MOVES).ifPresent(request::moves);
    inputs.flag(RoutingInputs.STRAIGHTEN).ifPresent(request::straighten);
    return request.build();
  }

  private static List<Terminal> locate(Inputs inputs, Parameter<?> input, TerminalLocator locator) {
    return inputs.points(input).stream().map(point -> locator.locate(input.key, point)).toList();
  }

  private static List<GridPoint> onGrid(List<Terminal> terminals) {
    return terminals.stream().map(Terminal::onGrid).toList();
  }
}
