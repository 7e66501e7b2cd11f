package org.twinline.app.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.export.FileSet;
import org.twinline.app.export.Landmarks;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.io.Scratch;
import org.twinline.app.run.OutputCrs;
import org.twinline.document.picture.Picture;
import org.twinline.document.picture.Scene;
import org.twinline.document.study.Labels;
import org.twinline.document.study.RouteStudy;
import org.twinline.gis.CheckInputs;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.input.Parameters;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.Provenance;
import org.twinline.process.Operations;
import org.twinline.process.TwinlineProcessFactory;

/**
 * The outputs that this server adds to the processes: the study, and the routes in the file formats
 * of the command line.
 */
final class Documents {
  /** The type of the output {@code study}. */
  interface Study {}

  /** The type of the output {@code file}. */
  interface RoutesFile {}

  private static final Parameter<?> STUDY =
      new Parameter<>("study", Study.class, "Study", "One HTML page that prints well.");
  private static final Parameter<?> FILE =
      new Parameter<>(
          "file",
          RoutesFile.class,
          "Routes as a file",
          "A GeoPackage, a zipped Shapefile, a KMZ, or the position list as CSV.");
  private static final List<Parameter<?>> LABELS =
      List.of(
          Parameters.literal("title", "Title of the study", "It heads the study."),
          Parameters.literal(
              "currency",
              "Currency",
              "What the study calls the money of the price raster, or without one that of the costs."));

  private Documents() {}

  static List<Parameter<?>> outputs(Name process) {
    if (process.equals(Operations.CORRIDORS)) {
      return List.of(FILE, STUDY);
    }
    return process.equals(Operations.CHECK)
        ? List.of(STUDY)
        : process.equals(Operations.TRADEOFF) ? List.of(FILE) : List.of();
  }

  static List<Parameter<?>> inputs(Name process) {
    return outputs(process).contains(STUDY) ? LABELS : List.of();
  }

  static boolean areWanted(Execute request) {
    return wanted(request, STUDY).isPresent() || wanted(request, FILE).isPresent();
  }

  private static Optional<Execute.Output> wanted(Execute request, Parameter<?> output) {
    return request.outputs().stream().filter(one -> one.name().equals(output.key)).findFirst();
  }

  /** Runs a process, and returns its outputs with the bytes of the documents that are wanted. */
  static Map<String, Object> run(
      Name process,
      Execute request,
      Map<String, Object> given,
      KeptFiles kept,
      ProgressListener listener) {
    List<Parameter<?>> parameters =
        process.equals(Operations.CHECK)
            ? CheckInputs.all()
            : process.equals(Operations.TRADEOFF) ? RoutingInputs.tradeoff() : RoutingInputs.all();
    Map<String, Object> inputs = new HashMap<>(given);
    Labels labels = new Labels(label(inputs.remove("title")), label(inputs.remove("currency")));
    Provenance provenance = provenance(request, parameters, kept);
    Inputs values = Inputs.of(parameters, Map.copyOf(inputs));
    CostCoverage cost = CostCoverage.of(values);
    if (wanted(request, STUDY).isPresent()) {
      Picture.requireFonts(STUDY.key);
    }
    try (Scratch folder = new Scratch()) {
      Optional<VectorOutput> file = wanted(request, FILE).map(output -> fileIn(folder, output));
      Optional<OutputCrs> crs = file.map(one -> crsFor(one, cost, inputs));
      Outputs outputs = new TwinlineProcessFactory().run(process, inputs, listener);
      Map<String, Object> all = new HashMap<>(outputs.byName());
      all.put("report", outputs.json());
      if (file.isPresent()) {
        FileSet written =
            file.get()
                .files(
                    () -> crs.orElseThrow().shapes(file.get(), outputs.features("routes")),
                    () ->
                        process.equals(Operations.TRADEOFF)
                            ? Landmarks.NONE
                            : Landmarks.of(Scene.of(values, outputs)));
        all.put(FILE.key, Objects.requireNonNull(written.content().get().get(written.main())));
      }
      if (wanted(request, STUDY).isPresent()) {
        all.put(STUDY.key, RouteStudy.html(values, outputs, provenance, labels).getBytes(UTF_8));
      }
      return all;
    }
  }

  private static VectorOutput fileIn(Scratch folder, Execute.Output output) {
    String extension =
        switch (ValueType.ROUTES_FILE.mimeType(FILE.key, output.mimeType())) {
          case ValueType.GEO_PACKAGE -> "gpkg";
          case ValueType.ZIP -> "zip";
          case ValueType.KMZ -> "kmz";
          default -> "csv";
        };
    return new VectorOutput(FILE.key, folder.file("routes." + extension));
  }

  /** A refusal names the file, and not the server's folder for it. */
  private static OutputCrs crsFor(
      VectorOutput file, CostCoverage cost, Map<String, Object> inputs) {
    try {
      return new OutputCrs(List.of(file), cost.extent(), inputs);
    } catch (InvalidInputException e) {
      Path path = file.path();
      throw new InvalidInputException(
          String.valueOf(e.getMessage())
              .replace(path.toString(), String.valueOf(path.getFileName())));
    }
  }

  private static @Nullable String label(@Nullable Object value) {
    return value == null ? null : StringUtils.stripToNull(value.toString());
  }

  /** A layer that came inline has no file name, so only its checksum tells it from another. */
  private static Provenance provenance(
      Execute request, List<Parameter<?>> parameters, KeptFiles kept) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    List<Provenance.Fingerprint> files = new ArrayList<>();
    for (Parameter<?> parameter : parameters) {
      for (Execute.Input input : request.inputs()) {
        if (!input.name().equals(parameter.key)) {
          continue;
        }
        String text = "the output of another process";
        if (input instanceof Execute.Literal literal) {
          text = literal.text();
        } else if (input instanceof Execute.Kept file) {
          files.add(kept.fingerprint(input.name(), file.reference()));
          text = file.reference().name();
        } else if (input instanceof Execute.Complex inline
            && ValueType.of(parameter) == ValueType.GEOMETRY) {
          text = inline.text().strip();
        } else if (input instanceof Execute.Complex inline) {
          byte[] bytes =
              ValueType.of(parameter) == ValueType.COVERAGE
                  ? Base64.getMimeDecoder().decode(inline.text())
                  : inline.text().getBytes(UTF_8);
          text = "sent in the request";
          files.add(
              new Provenance.Fingerprint(
                  input.name(), text, bytes.length, Provenance.sha256(bytes)));
        }
        texts.computeIfAbsent(parameter.key, key -> new ArrayList<>()).add(text);
      }
      if (parameter.sample != null) {
        texts.putIfAbsent(parameter.key, List.of(parameter.sample.toString()));
      }
    }
    return new Provenance(new LinkedHashMap<>(texts), files);
  }
}
