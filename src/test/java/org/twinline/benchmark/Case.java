package org.twinline.benchmark;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.Processors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.twinline.gis.file.RasterFile;
import org.twinline.process.Operations;

/** A row of a folder's {@code cases.csv}. Points are X,Y in the raster's CRS; cost is per cell. */
record Case(String name, Path raster, String start, String end, String separation) {
  static List<Case> in(Path folder) throws IOException {
    try (Reader reader = Files.newBufferedReader(folder.resolve("cases.csv"))) {
      return CSVFormat.DEFAULT.builder().setHeader().get().parse(reader).stream()
          .map(
              row ->
                  new Case(
                      row.get("name"),
                      folder.resolve(row.get("raster")),
                      row.get("start"),
                      row.get("end"),
                      row.get("separation_m")))
          .toList();
    }
  }

  JsonObject solve(Map<String, String> options) {
    return solve(options, null);
  }

  /** Opens the file, runs the process with the given other inputs, and returns the report. */
  JsonObject solve(Map<String, String> options, ProgressListener listener) {
    try (RasterFile file = RasterFile.open("cost", raster)) {
      Map<String, Object> inputs = new HashMap<>(options);
      inputs.putAll(
          Map.of(
              "cost",
              file,
              "start",
              point(start),
              "end",
              point(end),
              "separation",
              separation,
              "costPer",
              "cell"));
      Object report =
          Processors.createProcess(Operations.CORRIDORS).execute(inputs, listener).get("report");
      return JsonParser.parseString((String) report).getAsJsonObject();
    }
  }

  private static Point point(String text) {
    String[] xy = text.split(",");
    return new GeometryFactory()
        .createPoint(new Coordinate(Double.parseDouble(xy[0]), Double.parseDouble(xy[1])));
  }
}
