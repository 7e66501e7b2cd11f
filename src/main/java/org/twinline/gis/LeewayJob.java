package org.twinline.gis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.model.Model;
import org.twinline.gis.model.PackedImage;
import org.twinline.gis.report.CheckReport;
import org.twinline.gis.report.LeewayReport;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.result.LeewayAreas;
import org.twinline.routing.Budget;
import org.twinline.routing.Leeway;
import org.twinline.routing.Request;
import org.twinline.routing.grid.LeewayGrid;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** Shows how far each of some given routes may move, and at what price. Not an API. */
public final class LeewayJob {
  private LeewayJob() {}

  /**
   * Reads the {@link LeewayInputs}, and returns the raster, the areas, the routes as they were
   * understood, and the report.
   *
   * @throws InvalidInputException if an input is unusable, or the routes cannot be told
   */
  public static Outputs outputs(Inputs named, Budget budget, Monitor monitor) {
    List<Double> within = LeewayInputs.within(named.values());
    CheckJob.Audited given = CheckJob.audited(named.values(), monitor.part(0, 0.1));
    CheckReport check = given.outputs().get("report", CheckReport.class);
    if (check.routes().size() > Request.MOST_ROUTES) {
      throw new InvalidInputException(
          "lines holds "
              + check.routes().size()
              + " routes, and leeway takes up to "
              + Request.MOST_ROUTES
              + ". Give the others as existing lines.");
    }
    // The raster holds at least the routes, which may already be too much for the response.
    named.values().announceRaster("leeway", cellsRound(given) * check.routes().size());
    List<LeewayGrid> grids =
        Leeway.grids(
            given.raster(),
            given.audit().request(),
            given.audit().lines(),
            within.get(within.size() - 1),
            budget,
            monitor.part(0.1, 0.8));
    monitor.progress("Outlining the areas", 0.8);
    Window window = windowOf(grids);
    named.values().announceRaster("leeway", window.cells() * grids.size());
    Monitor drawing = monitor.part(0.8, 1, Float.BYTES * window.cells() * grids.size());
    LeewayAreas areas = new LeewayAreas(given.frame().ground(), given.output(), drawing);
    List<LeewayReport.RouteLeeway> routes = new ArrayList<>();
    for (CheckReport.Line line : check.routes()) {
      LeewayGrid grid = grids.get(line.route() - 1);
      List<LeewayReport.Area> sizes = new ArrayList<>();
      for (double percent : within) {
        double squareMetres = areas.add(line.route(), grid, percent);
        sizes.add(
            new LeewayReport.Area(percent, squareMetres / 1e6, squareMetres / line.lengthM()));
      }
      routes.add(
          new LeewayReport.RouteLeeway(
              line.route(),
              line.cost(),
              Double.isFinite(grid.cheapest()) ? grid.cheapest() : null,
              line.lengthM(),
              sizes));
    }
    return new Outputs(
        Map.of(
            "leeway",
                image(grids, window, monitor)
                    .placed("leeway", given.frame(), window.col(), window.row()),
            "areas", areas.collection(),
            "routes", given.outputs().features("routes"),
            "report", new LeewayReport(within, routes, check)));
  }

  private static long cellsRound(CheckJob.Audited given) {
    Envelope box = new Envelope();
    for (Polyline line : given.audit().lines()) {
      line.points().forEach(point -> box.expandToInclude(point.x(), point.y()));
    }
    return (long)
        box.intersection(new Envelope(0, given.frame().width(), 0, given.frame().height()))
            .getArea();
  }

  /** Returns the cells round the leeway of all routes. */
  private static Window windowOf(List<LeewayGrid> grids) {
    Envelope box = new Envelope();

    grids.stream()
        .map(LeewayGrid::window)
        .forEach(
            one ->
                box.expandToInclude(
                    new Envelope(
                        one.col(),
                        one.col() + one.width() - 1,
                        one.row(),
                        one.row() + one.height() - 1)));
    int col = (int) Math.floor(box.getMinX());
    int row = (int) Math.floor(box.getMinY());
    return new Window(col, row, (int) box.getMaxX() - col + 1, (int) box.getMaxY() - row + 1);
  }

  private static PackedImage image(List<LeewayGrid> grids, Window window, Monitor monitor) {
    int bands = grids.size();
    PackedImage image = new PackedImage(window.width(), window.height(), bands);
    float[] strip = new float[bands * window.width() * PackedImage.TILE];
    for (int top = 0; top < window.height(); top += PackedImage.TILE) {
      monitor.checkpoint();
      Window part =
          new Window(0, top, window.width(), Math.min(PackedImage.TILE, window.height() - top));
      Arrays.fill(strip, Model.NO_DATA);
      for (int band = 0; band < bands; band++) {
        LeewayGrid grid = grids.get(band);
        for (int at = 0; at < part.cells(); at++) {
          float percent =
              grid.percent(
                  window.col() + at % window.width(), window.row() + top + at / window.width());
          strip[at * bands + band] = Float.isNaN(percent) ? Model.NO_DATA : percent;
        }
      }
      image.put(part, strip);
    }
    return image;
  }
}
