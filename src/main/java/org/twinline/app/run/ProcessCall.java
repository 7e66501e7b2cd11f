package org.twinline.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.twinline.app.export.Landmarks;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.io.VectorText;
import org.twinline.document.ExtraOutput;
import org.twinline.document.ExtraOutputs;
import org.twinline.document.picture.Scene;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.report.Report;
import org.twinline.process.TwinlineProcessFactory;
import org.twinline.surface.Polyline;
import picocli.CommandLine;

/** One call of a process on lines, with the values of flags. It reads the files that they name. */
public final class ProcessCall<R extends Report> {
  private final Name process;
  private final List<Parameter<?>> parameters;
  private final Class<R> reportType;
  private final Map<String, Object> inputs;
  private final Map<String, Object> recorded;
  private final InputFiles read;
  private final Map<VectorOutput, String> shapes;
  private final OutputCrs crs;
  private final OutputFiles claimed;
  private final Set<ExtraOutput> extras = EnumSet.noneOf(ExtraOutput.class);
  private Outputs outputs = new Outputs(Map.of());

  /**
   * {@code shapes} names the output that goes into each file, in the order in which they are
   * replaced.
   */
  public ProcessCall(
      Name process,
      Class<R> reportType,
      Map<String, Object> given,
      Map<VectorOutput, String> shapes,
      BreakdownFlags by,
      OpenFiles open) {
    this.process = process;
    this.reportType = reportType;
    this.shapes = shapes;
    parameters = List.copyOf(new TwinlineProcessFactory().getParameterInfo(process).values());
    read = new InputFiles(open);
    inputs = new HashMap<>(given);
    for (Parameter<?> input : parameters) {
      if (given.get(input.key) instanceof List<?> values) {
        Optional<String> layers = ProcessOptions.layersOf(input);
        if (layers.isPresent()) {
          inputs.put(input.key, values.stream().filter(one -> !isLayer(one.toString())).toList());
          inputs.put(
              layers.get(), open(input, values.stream().filter(one -> isLayer(one.toString()))));
        } else if (input.type == SimpleFeatureCollection.class) {
          inputs.put(input.key, open(input, values.stream()));
        }
      } else if (given.get(input.key) instanceof Path raster) {
        inputs.put(input.key, read.raster(input.key, raster));
      }
    }
    by.into(inputs, read);
    recorded = ProcessOptions.withDefaults(given, parameters);
    if (!by.layers().isEmpty()) {
      recorded.put("by", by.layers());
    }
    crs = new OutputCrs(List.copyOf(shapes.keySet()), cost().extent(), inputs);
    claimed = read.outputs();
  }

  private List<?> open(Parameter<?> input, Stream<?> layers) {
    return layers.map(one -> read.features(input.key, one.toString())).toList();
  }

  private static boolean isLayer(String value) {
    return VectorText.isVector(value)
        || value.matches("(?s).*\\.\\p{Alpha}{2,}([:|].*)?")
        || new File(value).exists();
  }

  /** Returns the files to write, to which a caller may add. */
  public OutputFiles files() {
    return claimed;
  }

  /** Asks the process for its picture, if a file is named for that. */
  public void claimPicture(@Nullable Path file) {
    if (file != null) {
      extras.add(ExtraOutput.PICTURE);
      claimed.claimPicture(file, () -> output(ExtraOutput.PICTURE.key(), byte[].class));
    }
  }

  /** Asks the process for its study, if a file is named for that. */
  public void claimStudy(StudyFlags study) {
    if (study.file() != null) {
      extras.add(ExtraOutput.STUDY);
      study.labels().into(inputs);
      study.claim(
          claimed, labels -> new String(output(ExtraOutput.STUDY.key(), byte[].class), UTF_8));
    }
  }

  /**
   * Claims the report and then the features, which so stay untouched if any other file cannot be
   * written. A KMZ also shows the landmarks of the scene.
   */
  public void claim(@Nullable Path report) {
    claimed.claim("--report", report, () -> provenance().json(report().members()));
    shapes.forEach(
        (file, output) ->
            claimed.claim(
                file.flag(),
                file.files(() -> crs.shapes(file, features(output)), () -> Landmarks.of(scene()))));
  }

  /** Runs the process, writes the files, and prints the report with some lines below it. */
  public void run(CommandLine terminal, Function<R, List<String>> below) {
    execute(terminal.getErr());
    claimed.write();
    Printout.show(terminal, report());
    below.apply(report()).forEach(terminal.getOut()::println);
    claimed.announce(terminal.getOut());
    terminal.getOut().flush();
  }

  public void execute(PrintWriter err) {
    read.warnings().forEach(warning -> err.println("Warning: " + warning));
    outputs = execute(process, inputs, new ExtraOutputs(extras, this::provenance), err);
    if (shapes.values().stream().anyMatch(output -> crs.jumps(features(output)))) {
      err.println(
          "Warning: The routes cross the antimeridian, where their longitudes change sign. For a flat map, --out-crs EPSG:4326 lets them run on past 180.");
    }
  }

  public static Outputs execute(
      Name process, Map<String, Object> inputs, ExtraOutputs extras, PrintWriter err) {
    try (ProgressBar bar = ProgressBar.onTerminal(err)) {
      return new TwinlineProcessFactory().run(process, inputs, extras, bar);
    }
  }

  public <T> T output(String name, Class<T> type) {
    return outputs.get(name, type);
  }

  public SimpleFeatureCollection features(String output) {
    return outputs.features(output);
  }

  public R report() {
    return output("report", reportType);
  }

  /** Can be asked before the process has run. */
  public Provenance provenance() {
    return read.provenance(recorded);
  }

  private Scene scene() {
    return Scene.of(values(), outputs);
  }

  public Inputs values() {
    return Inputs.of(parameters, inputs);
  }

  public CostCoverage cost() {
    return CostCoverage.of(values());
  }

  public List<Polyline> existingLines() {
    return cost().existingLines(values());
  }
}
