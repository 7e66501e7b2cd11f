package org.twinline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Processors;
import org.jspecify.annotations.Nullable;
import org.twinline.app.io.GeoJson;
import org.twinline.app.io.RasterFile;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Crss;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.process.Operations;
import picocli.CommandLine;

/** One run of {@code twinline:Corridors} from a raster file to output files. */
record RouteRun(Path cost, Path out, @Nullable Path report, @Nullable Path picture) {
  void execute(Map<String, Object> given, CommandLine terminal) {
    OutputFiles files = new OutputFiles(cost);
    if (picture != null) {
      files.claim("--picture", picture);
      Picture.requireFonts();
    }
    if (report != null) {
      files.claim("--report", report);
    }
    // Last, so that it stays untouched if any other file cannot be written.
    files.claim("--out", out);
    try (RasterFile raster = RasterFile.open(cost)) {
      Map<String, Object> inputs = new HashMap<>(given);
      inputs.put("cost", raster.coverage());
      if (inputs.getOrDefault("outCrs", "").toString().isBlank()
          && Crss.isOnEarth(raster.coverage().getCoordinateReferenceSystem2D())) {
        inputs.put("outCrs", Crss.LON_LAT);
      }
      Map<String, Object> outputs;
      try (ProgressBar bar = ProgressBar.onTerminal(terminal.getErr())) {
        outputs = Processors.createProcess(Operations.CORRIDORS).execute(inputs, bar);
      }
      var routes = (SimpleFeatureCollection) Objects.requireNonNull(outputs.get("routes"));
      String json = (String) Objects.requireNonNull(outputs.get("report"));
      Summary summary = Summary.of(json);
      Map<Path, byte[]> contents = new HashMap<>();
      contents.put(out, GeoJson.write(routes).getBytes(UTF_8));
      if (report != null) {
        contents.put(report, (json + "\n").getBytes(UTF_8));
      }
      if (picture != null) {
        CostCoverage costs = CostCoverage.of(Inputs.of(RoutingInputs.all(), inputs));
        contents.put(picture, Picture.png(costs, routes, summary));
      }
      files.write(contents);
      summary.warnings().forEach(warning -> terminal.getErr().println("Warning: " + warning));
      terminal.getOut().print(summary.text());
      terminal.getOut().println("Wrote " + files.names() + ".");
    }
  }
}
