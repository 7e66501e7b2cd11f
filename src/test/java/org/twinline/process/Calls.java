package org.twinline.process;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Processors;
import org.locationtech.jts.geom.Geometry;
import org.twinline.gis.Coverages;

/** Runs processes and picks their outputs apart. */
final class Calls {
  private Calls() {}

  static Map<String, Object> corridors(GridCoverage2D cost, Object... namesAndValues) {
    return Processors.createProcess(Operations.CORRIDORS)
        .execute(Coverages.inputs(cost, namesAndValues), null);
  }

  static List<SimpleFeature> features(Map<String, Object> outputs, String name) {
    return DataUtilities.list((SimpleFeatureCollection) outputs.get(name));
  }

  static List<Geometry> shapes(Map<String, Object> outputs, String name) {
    return features(outputs, name).stream()
        .map(one -> (Geometry) one.getDefaultGeometry())
        .toList();
  }

  static JsonObject report(Map<String, Object> outputs) {
    return JsonParser.parseString((String) outputs.get("report")).getAsJsonObject();
  }

  static double totalCost(Map<String, Object> outputs) {
    return report(outputs).get("total_cost").getAsDouble();
  }
}
