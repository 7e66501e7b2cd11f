package org.twinline.app.server;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.twinline.InvalidInputException;
import org.twinline.app.export.FileSet;
import org.twinline.app.export.Landmarks;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.io.Scratch;
import org.twinline.app.run.OutputCrs;
import org.twinline.document.picture.Scene;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.report.Outputs;
import org.twinline.process.Operations;

/**
 * The output {@code file}: the routes in the file formats of the command line. Only this server has
 * it, since those formats need libraries that GeoServer lacks.
 */
final class RoutesFile {
  private static final Parameter<?> FILE =
      new Parameter<>(
          "file",
          RoutesFile.class,
          "Routes as a file",
          "A GeoPackage, a zipped Shapefile, a KMZ, or the position list as CSV.");

  private RoutesFile() {}

  /** Returns this output if a process has it, and else none. */
  static List<Parameter<?>> outputs(Name process) {
    return process.equals(Operations.CORRIDORS) || process.equals(Operations.TRADEOFF)
        ? List.of(FILE)
        : List.of();
  }

  static Optional<Execute.Output> wanted(Execute request) {
    return request.outputs().stream().filter(one -> one.name().equals(FILE.key)).findFirst();
  }

  /**
   * Runs a process in the CRS that suits the file, and returns its outputs with that file's bytes.
   */
  static Outputs after(
      Function<Map<String, Object>, Outputs> process,
      Offering offering,
      Map<String, Object> given,
      Execute.Output wanted) {
    Map<String, Object> inputs = new HashMap<>(given);
    Inputs values = Inputs.of(List.copyOf(offering.inputs().values()), given);
    CostCoverage cost = CostCoverage.of(values);
    try (Scratch folder = new Scratch()) {
      VectorOutput file = fileIn(folder, wanted);
      OutputCrs crs = crsFor(file, cost, inputs);
      Outputs outputs = process.apply(inputs);
      FileSet written =
          file.files(
              () -> crs.shapes(file, outputs.features("routes")),
              () ->
                  offering.name().equals(Operations.TRADEOFF)
                      ? Landmarks.NONE
                      : Landmarks.of(Scene.of(values, outputs)));
      Map<String, Object> all = new HashMap<>(outputs.byName());
      all.put(FILE.key, Objects.requireNonNull(written.content().get().get(written.main())));
      return new Outputs(all);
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
}
