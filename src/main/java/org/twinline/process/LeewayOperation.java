package org.twinline.process;

import java.util.List;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.Monitor;
import org.twinline.gis.Inputs;
import org.twinline.gis.LeewayInputs;
import org.twinline.gis.LeewayJob;
import org.twinline.gis.report.Outputs;
import org.twinline.process.limits.Advice;
import org.twinline.routing.Budget;

/** {@code twinline:Leeway}: routes in, and out how far each may move and at what price. */
final class LeewayOperation implements Operation {
  private static final List<Parameter<?>> OUTPUTS =
      List.of(
          new Parameter<>(
              "leeway",
              GridCoverage2D.class,
              "Leeway",
              "A band for each route: the percentage by which the cheapest detour through a cell exceeds the route as given."),
          new Parameter<>(
              "areas",
              SimpleFeatureCollection.class,
              "Areas",
              "For each route and threshold, the cells under it as polygons."),
          new Parameter<>(
              "routes",
              SimpleFeatureCollection.class,
              "Routes",
              "The routes as they were understood, in the order of the bands."),
          new Parameter<>(
              "report",
              String.class,
              "Report",
              "JSON: each route's cost, and the size of its areas."));

  @Override
  public String title() {
    return "Leeway of routes";
  }

  @Override
  public String description() {
    return "Shows how far each route may move and at what price, while the others stay and the separation  is kept.";
  }

  @Override
  public List<Parameter<?>> inputs() {
    return LeewayInputs.all();
  }

  @Override
  public List<Parameter<?>> outputs() {
    return OUTPUTS;
  }

  @Override
  public Advice advice() {
    String remedy = "Give a smaller within, or resample the raster to larger cells";
    return new Advice("cost", remedy, remedy);
  }

  @Override
  public Outputs run(Inputs inputs, Budget budget, Monitor monitor) {
    return LeewayJob.outputs(inputs, budget, monitor);
  }
}
