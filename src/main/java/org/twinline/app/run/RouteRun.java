package org.twinline.app.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.export.Extensions;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.summary.BreakdownTable;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.report.RoutingReport;
import org.twinline.process.Operations;
import picocli.CommandLine;

/** One run of {@code twinline:Corridors} from a raster file to output files. */
public final class RouteRun {
  /** Where the results go. The routes may go to several files. */
  public record Targets(
      List<Path> routes,
      @Nullable Path corridors,
      @Nullable Path report,
      @Nullable Path picture,
      BreakdownFlags by,
      StudyFlags study) {}

  private static final ProcessCall.Kind<RoutingReport> KIND =
      new ProcessCall.Kind<>(Operations.CORRIDORS, RoutingInputs.all(), RoutingReport.class);

  private final ProcessCall<RoutingReport> call;
  private final OutputFiles files;

  /** Opens the inputs and claims the outputs. Nothing is solved yet. */
  public RouteRun(Map<String, Object> given, Targets to, OpenFiles open) {
    Map<VectorOutput, String> shapes = new LinkedHashMap<>();
    if (to.corridors() != null) {
      if (given.getOrDefault("width", "").toString().isBlank()) {
        throw new InvalidInputException("--corridors needs --width, such as --width 60m.");
      }
      Extensions.require(
          "--corridors", to.corridors(), "geojson", "gpkg", "shp", "zip", "kml", "kmz");
      shapes.put(new VectorOutput("--corridors", to.corridors()), "corridors");
    }
    to.routes().forEach(out -> shapes.put(new VectorOutput("--out", out), "routes"));
    call = new ProcessCall<>(KIND, given, shapes, to.by(), open);
    files = call.outputFiles(to.picture(), call::picture);
    to.by().claim(files, () -> new BreakdownTable(call.report().classes()));
    to.study().claim(files, call::study);
    call.claim(files, to.report());
  }

  public ProcessCall<RoutingReport> call() {
    return call;
  }

  /** Returns the claimed files, to which a caller may add before it has them written. */
  public OutputFiles files() {
    return files;
  }

  /** Solves, writes the files, and prints the result. */
  public static void execute(Map<String, Object> given, Targets to, CommandLine terminal) {
    try (OpenFiles open = new OpenFiles(false)) {
      RouteRun run = new RouteRun(given, to, open);
      run.call.execute(terminal.getErr());
      run.files.write();
      Printout.show(terminal, run.call.report());
      new BreakdownTable(run.call.report().classes()).lines().forEach(terminal.getOut()::println);
      run.files.announce(terminal.getOut());
    }
  }
}
