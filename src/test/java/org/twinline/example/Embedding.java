package org.twinline.example;

import java.io.PrintStream;
import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Process;
import org.geotools.process.Processors;
import org.locationtech.jts.geom.Point;
import org.twinline.process.Operations;
import org.twinline.process.RouteFinder;

final class Embedding {
  private Embedding() {}

  static SimpleFeatureCollection plan(
      GridCoverage2D cost, Point start, Point end, PrintStream out) {
    RouteFinder.Result result = RouteFinder.between(cost, start, end).separation(500).solve();

    out.println("Total cost: " + Math.round(result.totalCost()));
    out.println("Proven optimal: " + result.optimal());
    result.gapPercent().ifPresent(gap -> out.println("Gap: " + gap + "%"));
    result.leastSeparation().ifPresent(m -> out.println("Apart: " + Math.round(m) + " m"));
    result.warnings().forEach(out::println);
    return result.routes();
  }

  static SimpleFeatureCollection twoRoutes(GridCoverage2D cost, String start, String end) {
    Process corridors = Processors.createProcess(Operations.CORRIDORS);
    Map<String, Object> inputs =
        Map.of("cost", cost, "start", start, "end", end, "separation", "500m");
    return (SimpleFeatureCollection) corridors.execute(inputs, null).get("routes");
  }
}
