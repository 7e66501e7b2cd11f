package org.twinline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.Processors;
import org.jspecify.annotations.Nullable;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.io.VectorText;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.surface.Polyline;

/** One call of a process on lines, with the values of flags. It reads the files that they name. */
final class ProcessCall implements AutoCloseable {
  private final Name process;
  private final List<Parameter<?>> parameters;
  private final Map<String, Object> inputs;
  private final InputFiles read = new InputFiles();
  private final Map<String, VectorOutput> files;
  private final Optional<BreakdownFlags> by;
  private final OutputCrs crs;
  private final Map<String, Object> outputs = new HashMap<>();

  /**
   * {@code files} says where outputs go, by their names, in the order in which they are replaced.
   */
  ProcessCall(
      Name process,
      List<Parameter<?>> parameters,
      Map<String, Object> given,
      Map<String, VectorOutput> files,
      Optional<BreakdownFlags> by) {
    this.process = process;
    this.parameters = parameters;
    this.files = files;
    this.by = by;
    inputs = new HashMap<>(given);
    if (inputs.get("shared") instanceof List<?> values) {
      Map<Boolean, List<String>> byForm =
          values.stream()
              .map(Object::toString)
              .collect(Collectors.partitioningBy(ProcessCall::isLayer));
      inputs.put("shared", byForm.get(false));
      inputs.put("sharedFeatures", byForm.get(true));
    }
    for (Parameter<?> input : parameters) {
      if (input.type == SimpleFeatureCollection.class
          && inputs.get(input.key) instanceof List<?> values) {
        inputs.put(
            input.key,
            values.stream()
                .map(
                    one ->
                        read.features(
                            input.key.replace("sharedFeatures", "shared"), one.toString()))
                .toList());
      }
    }
    if (given.get("cost") instanceof Path cost) {
      inputs.put("cost", read.raster("cost", cost));
    }
    by.ifPresent(flags -> flags.into(inputs, read));
    crs = new OutputCrs(List.copyOf(files.values()), cost().extent(), inputs);
  }

  private static boolean isLayer(String value) {
    return VectorText.isVector(value)
        || value.matches("(?s).*\\.\\p{Alpha}{2,}([:|].*)?")
        || new File(value).exists();
  }

  OutputFiles outputFiles(@Nullable Path picture, Supplier<byte[]> png) {
    return read.outputs(picture, png);
  }

  /**
   * Claims the table of {@code --by}, the report and then the features, which so stay untouched if
   * any other file cannot be written; and runs the process.
   */
  void execute(OutputFiles claimed, @Nullable Path report, PrintWriter err) {
    by.ifPresent(flags -> flags.claim(claimed, this::report));
    claimed.claim("--report", report, () -> (report() + "\n").getBytes(UTF_8));
    files.forEach(
        (output, file) ->
            claimed.claim(file.flag(), file.files(() -> crs.shapes(file, features(output)))));
    outputs.putAll(execute(process, inputs, err));
    if (files.keySet().stream().anyMatch(output -> crs.jumps(features(output)))) {
      err.println(
          "Warning: The routes cross the antimeridian, where their longitudes change sign. For a flat map, --out-crs EPSG:4326 lets them run on past 180.");
    }
  }

  static Map<String, Object> execute(Name process, Map<String, Object> inputs, PrintWriter err) {
    try (ProgressBar bar = ProgressBar.onTerminal(err)) {
      return Processors.createProcess(process).execute(inputs, bar);
    }
  }

  SimpleFeatureCollection features(String output) {
    return (SimpleFeatureCollection) Objects.requireNonNull(outputs.get(output));
  }

  String report() {
    return (String) Objects.requireNonNull(outputs.get("report"));
  }

  CostCoverage cost() {
    return CostCoverage.of(Inputs.of(parameters, inputs));
  }

  List<Polyline> existingLines() {
    return cost().existingLines(Inputs.of(parameters, inputs));
  }

  @Override
  public void close() {
    read.close();
  }
}
