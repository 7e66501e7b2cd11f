package org.twinline.example;

import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Process;
import org.geotools.process.Processors;
import org.twinline.process.Operations;

final class Embedding {
  private Embedding() {}

  static SimpleFeatureCollection twoRoutes(GridCoverage2D cost, String start, String end) {
    Process corridors = Processors.createProcess(Operations.CORRIDORS);
    Map<String, Object> inputs =
        Map.of("cost", cost, "start", start, "end", end, "separation", "500m");
    return (SimpleFeatureCollection) corridors.execute(inputs, null).get("routes");
  }
}
