package org.twinline.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.text.Text;
import org.twinline.Monitor;
import org.twinline.document.ExtraOutput;
import org.twinline.document.study.Labels;
import org.twinline.gis.CheckInputs;
import org.twinline.gis.CheckJob;
import org.twinline.gis.CostModelInputs;
import org.twinline.gis.CostModelJob;
import org.twinline.gis.Inputs;
import org.twinline.gis.LeewayInputs;
import org.twinline.gis.LeewayJob;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.RoutingJob;
import org.twinline.gis.SurfaceInputs;
import org.twinline.gis.SurfaceJob;
import org.twinline.gis.TradeoffJob;
import org.twinline.process.limits.Advice;

/** The names of the {@code twinline:} processes, and what each of them is and does. */
public final class Operations {
  public static final Name CORRIDORS = new NameImpl("twinline", "Corridors");
  public static final Name TRADEOFF = new NameImpl("twinline", "Tradeoff");
  public static final Name COST_SURFACE = new NameImpl("twinline", "CostSurface");
  public static final Name COST_MODEL = new NameImpl("twinline", "CostModel");
  public static final Name CHECK = new NameImpl("twinline", "Check");
  public static final Name LEEWAY = new NameImpl("twinline", "Leeway");

  private static final Parameter<?> STUDY = ExtraOutput.STUDY.parameter();
  private static final Parameter<?> PICTURE = ExtraOutput.PICTURE.parameter();
  private static final Parameter<?> INPUTS = ExtraOutput.INPUTS.parameter();

  private Operations() {}

  /** Throws what {@link #CORRIDORS} would for inputs that it refuses before its search. */
  public static void validateCorridors(Inputs inputs) {
    RoutingJob.of(inputs).validateLayers(Monitor.NONE);
  }

  static Map<Name, Operation> byName() {
    Map<Name, Operation> operations = new LinkedHashMap<>();
    operations.put(CORRIDORS, corridors());
    operations.put(TRADEOFF, tradeoff());
    operations.put(COST_SURFACE, costSurface());
    operations.put(COST_MODEL, costModel());
    operations.put(CHECK, check());
    operations.put(LEEWAY, leeway());
    return operations;
  }

  private static Operation corridors() {
    return new Operation(
        "Separated least-cost routes",
        "Finds routes of least total cost across a cost raster that stay a set ground distance"
            + " apart, except in a zone round each terminal. Every answer is measured before it is"
            + " returned.",
        withLabels(RoutingInputs.all()),
        List.of(
            features(
                "routes",
                "Routes",
                "One line for each route, cheapest first, with its cost, its length in metres, the least"
                    + " separation and whether the set is proven optimal."),
            features(
                "corridors",
                "Corridors",
                "Right-of-way polygons; empty for routes that have no width."),
            report(
                "JSON: costs, the lower bound, the saving over buffer-and-reroute, where the routes come"
                    + " closest, warnings and timings."),
            STUDY,
            PICTURE,
            INPUTS),
        Advice.FOR_ROUTES,
        (inputs, budget, monitor) -> RoutingJob.of(inputs).outputs(budget, monitor));
  }

  private static Operation tradeoff() {
    return new Operation(
        "Cost against separation",
        "Finds separated least-cost routes for each of several separations, to show what each"
            + " extra kilometre between them costs.",
        RoutingInputs.tradeoff(),
        List.of(
            features(
                "routes",
                "Routes",
                "The routes of every separation that fits, with that separation in metres as sep_m."),
            report(
                "JSON with a row for each separation: its total cost and the cost of each extra"
                    + " kilometre, or why it has no routes."),
            PICTURE,
            INPUTS),
        new Advice(
            "cost",
            "Resample the raster to larger cells",
            "Give fewer separations, resample the raster to larger cells, or use method diamond or greedy"),
        (inputs, budget, monitor) -> TradeoffJob.of(inputs).outputs(budget, monitor));
  }

  private static Operation costSurface() {
    return new Operation(
        "Cost raster from samples",
        "Makes a cost raster from scattered cost samples, by inverse distance weighting at control"
            + " points with bilinear patches between them. It can be the cost input of twinline:Corridors.",
        SurfaceInputs.all(),
        List.of(
            costRaster("The interpolated costs, in the unit of the samples."),
            report("JSON: the grid, and warnings."),
            INPUTS),
        new Advice(
            "cellSize",
            "Give a larger cellSize or fewer samples",
            "Give a larger cellSize or controlSpacing, or fewer neighbours"),
        SurfaceJob::outputs);
  }

  private static Operation costModel() {
    return new Operation(
        "Cost raster from layers",
        "Makes a cost raster by a table of rules over rasters, slope and buffered features. It can be the cost input of twinline:Corridors.",
        CostModelInputs.all(),
        List.of(
            costRaster("The costs, in the unit of the rules. Barriers are NoData."),
            report("JSON: the cells that each rule touched, the grid, and warnings."),
            PICTURE,
            INPUTS),
        new Advice(
            "cellSize",
            "Give a larger cellSize or a smaller extent",
            "Give a larger cellSize or a smaller extent, or clip the layers"),
        (inputs, budget, monitor) -> CostModelJob.outputs(inputs, monitor));
  }

  private static Operation check() {
    return new Operation(
        "Check routes",
        "Measures lines from anywhere: whether they keep the rules of twinline:Corridors, their cost, and what they cross. Routes that break a rule are reported, not refused.",
        withLabels(CheckInputs.all()),
        List.of(
            features(
                "stretches",
                "Stretches",
                "The parts of routes that break a rule, each with its kind."),
            features(
                "routes", "Routes", "The routes as they were understood, with their measures."),
            report(
                "JSON: whether the rules hold, and each route's cost, length, bends and classes."),
            STUDY,
            PICTURE,
            INPUTS),
        new Advice(
            "lines",
            "Simplify the lines, or check fewer at once",
            "Simplify the lines, or clip the other layers to their surroundings"),
        (inputs, budget, monitor) -> CheckJob.outputs(inputs, monitor));
  }

  private static Operation leeway() {
    String remedy = "Give a smaller within, or resample the raster to larger cells";
    return new Operation(
        "Leeway of routes",
        "Shows how far each route may move and at what price, while the others stay and the separation is kept.",
        LeewayInputs.all(),
        List.of(
            output(
                "leeway",
                GridCoverage2D.class,
                "Leeway",
                "A band for each route: the percentage by which the cheapest detour through a cell exceeds the route as given."),
            features(
                "areas", "Areas", "For each route and threshold, the cells under it as polygons."),
            features(
                "routes",
                "Routes",
                "The routes as they were understood, in the order of the bands."),
            report("JSON: each route's cost, and the size of its areas."),
            PICTURE,
            INPUTS),
        new Advice("cost", remedy, remedy),
        LeewayJob::outputs);
  }

  private static List<Parameter<?>> withLabels(List<Parameter<?>> inputs) {
    return Stream.concat(inputs.stream(), Labels.INPUTS.stream()).toList();
  }

  /** No output is required; {@link Operation} says why. */
  private static <T> Parameter<T> output(
      String key, Class<T> type, String title, String description) {
    return new Parameter<>(
        key, type, Text.text(title), Text.text(description), false, 0, 1, null, null);
  }

  private static Parameter<?> features(String key, String title, String description) {
    return output(key, SimpleFeatureCollection.class, title, description);
  }

  private static Parameter<?> costRaster(String description) {
    return output("cost", GridCoverage2D.class, "Cost raster", description);
  }

  private static Parameter<?> report(String description) {
    return output("report", String.class, "Report", description);
  }
}
