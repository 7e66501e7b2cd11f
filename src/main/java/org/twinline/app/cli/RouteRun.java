package org.twinline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.gis.RoutingInputs;
import org.twinline.process.Operations;
import picocli.CommandLine;

/** One run of {@code twinline:Corridors} from a raster file to output files. */
record RouteRun(Path out, @Nullable Path corridors, @Nullable Path report, @Nullable Path picture) {
  void execute(Map<String, Object> given, CommandLine terminal) {
    if (corridors != null && given.getOrDefault("width", "").toString().isBlank()) {
      throw new InvalidInputException("--corridors needs --width, such as --width 60m.");
    }
    try (ProcessCall call = new ProcessCall(Operations.CORRIDORS, RoutingInputs.all(), given)) {
      OutputFiles files = call.outputFiles(picture);
      files.claim("--report", report);
      files.claim("--corridors", corridors);
      // Last, so that it stays untouched if any other file cannot be written.
      files.claim("--out", out);
      call.execute(terminal.getErr());
      Summary summary = Summary.of(call.report());
      Map<Path, byte[]> contents = new HashMap<>();
      contents.put(out, call.geoJson("routes"));
      if (corridors != null) {
        contents.put(corridors, call.geoJson("corridors"));
      }
      if (report != null) {
        contents.put(report, (call.report() + "\n").getBytes(UTF_8));
      }
      if (picture != null) {
        contents.put(picture, Picture.png(call.cost(), call.features("routes"), summary));
      }
      files.write(contents);
      summary.warnings().forEach(warning -> terminal.getErr().println("Warning: " + warning));
      terminal.getOut().print(summary.text());
      terminal.getOut().println("Wrote " + files.names() + ".");
    }
  }
}
