package org.twinline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.jspecify.annotations.Nullable;
import org.twinline.app.io.AnyRaster;
import org.twinline.app.io.GeoJson;
import org.twinline.app.io.TextFile;
import org.twinline.app.io.VectorText;
import org.twinline.app.picture.Picture;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Crss;
import org.twinline.gis.Inputs;
import org.twinline.gis.file.SideFiles;

/** One call of a routing process with the values of flags. It reads the files that they name. */
final class ProcessCall implements AutoCloseable {
  private final Name process;
  private final List<Parameter<?>> parameters;
  private final Map<String, Object> inputs;
  private final List<Path> files = new ArrayList<>();
  private final Map<String, Object> outputs = new HashMap<>();
  private final AnyRaster raster;
  private final boolean wrapsLongitudes;

  ProcessCall(Name process, List<Parameter<?>> parameters, Map<String, Object> given) {
    this.process = process;
    this.parameters = parameters;
    inputs = new HashMap<>(given);
    for (Parameter<?> input : parameters) {
      if (input.type == SimpleFeatureCollection.class
          && given.get(input.key) instanceof List<?> values) {
        inputs.put(
            input.key,
            values.stream().map(one -> layer(input.key, one.toString(), files)).toList());
      }
    }
    Path cost = (Path) Objects.requireNonNull(given.get("cost"));
    files.add(cost);
    files.addAll(SideFiles.of(cost).all());
    raster = new AnyRaster("cost file " + cost, cost);
    inputs.put("cost", raster);
    CoordinateReferenceSystem crs = cost().extent().getCoordinateReferenceSystem();
    boolean byDefault = inputs.getOrDefault("outCrs", "").toString().isBlank();
    if (byDefault && Crss.isOnEarth(crs)) {
      inputs.put("outCrs", Crss.LON_LAT);
    }
    // A raster in degrees keeps its own longitudes, so that the routes lie on it.
    wrapsLongitudes = byDefault && crs instanceof ProjectedCRS;
  }

  private static SimpleFeatureCollection layer(String input, String value, List<Path> read) {
    if (VectorText.isVector(value)) {
      return VectorText.read(input, value);
    }
    read.add(Path.of(value));
    return VectorText.read(input + " file " + value, TextFile.read(input, Path.of(value)));
  }

  /** Starts a set of output files that may not replace the inputs. */
  OutputFiles outputFiles(@Nullable Path picture, Supplier<byte[]> png) {
    OutputFiles claimed = new OutputFiles(files.toArray(Path[]::new));
    if (picture != null) {
      claimed.claim("--picture", picture, png);
      Picture.requireFonts();
    }
    return claimed;
  }

  void execute(PrintWriter err) {
    outputs.putAll(execute(process, inputs, err));
    ReferencedEnvelope bounds = features("routes").getBounds();
    if (wrapsLongitudes
        && !bounds.isEmpty()
        && Math.max(-bounds.getMinX(), bounds.getMaxX()) > 180) {
      err.println(
          "Warning: The routes cross the antimeridian, where their longitudes change sign. For a"
              + " flat map, --out-crs EPSG:4326 lets them run on past 180.");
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

  byte[] geoJson(String output) {
    SimpleFeatureCollection features = features(output);
    return (wrapsLongitudes ? GeoJson.writeWrapped(features) : GeoJson.write(features))
        .getBytes(UTF_8);
  }

  String report() {
    return (String) Objects.requireNonNull(outputs.get("report"));
  }

  byte[] reportFile() {
    return (report() + "\n").getBytes(UTF_8);
  }

  CostCoverage cost() {
    return CostCoverage.of(Inputs.of(parameters, inputs));
  }

  @Override
  public void close() {
    raster.close();
  }
}
