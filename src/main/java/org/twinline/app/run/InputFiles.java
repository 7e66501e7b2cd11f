package org.twinline.app.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.FilenameUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.InvalidInputException;
import org.twinline.app.export.Extensions;
import org.twinline.app.io.AnyRaster;
import org.twinline.app.io.TextFile;
import org.twinline.app.io.VectorText;
import org.twinline.app.vector.LayerPath;
import org.twinline.app.vector.VectorFile;
import org.twinline.app.workbook.TableKind;
import org.twinline.app.workbook.Workbook;
import org.twinline.gis.file.SideFiles;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.report.Provenance;

/** The files that one run reads. */
public final class InputFiles {
  private record Source(String input, Path path) {}

  private final OpenFiles open;
  private final List<String> warnings = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();
  private final Map<Source, AnyRaster> rasters = new HashMap<>();

  public InputFiles(OpenFiles open) {
    this.open = open;
  }

  /**
   * Returns the real paths of a file and of those that would be read with it. The file need not
   * exist, and may be a raster or features.
   */
  public static Set<Path> withSides(Path file) {
    List<Path> files = new ArrayList<>(List.of(file));
    try {
      files.addAll(new VectorFile("input", file.toString()).files());
    } catch (InvalidInputException refusedWhenItIsRead) {
      // Then only the file itself is known.
    }
    if (!Extensions.of(file).matches("(geo)?json|gpkg|km[lz]|zip|")) {
      files.addAll(SideFiles.of(file).all());
      // One that does not exist yet would give the file another CRS.
      files.add(file.resolveSibling(FilenameUtils.getBaseName(file.toString()) + ".prj"));
    }
    return files.stream().map(OutputFiles::real).collect(Collectors.toSet());
  }

  Dataset.Source raster(String input, Path path) {
    OpenFiles.Raster raster = open.raster(input, path);
    rasters.put(new Source(input, path), raster.file());
    sources.add(new Source(input, path));
    SideFiles.of(path).all().stream()
        .sorted()
        .forEach(side -> sources.add(new Source(input, side)));
    return raster.cells();
  }

  /** Reads GeoJSON or WKT, or else the file that the text names. */
  SimpleFeatureCollection features(String input, String text) {
    if (VectorText.isVector(text)) {
      return VectorText.read(input, text);
    }
    new VectorFile(input, text).files().forEach(file -> sources.add(new Source(input, file)));
    return open.features(input, text);
  }

  /**
   * Returns a table as CSV. A workbook's sheet is named as a layer is, or else found by its kind.
   */
  public String table(String input, String location, TableKind kind) {
    LayerPath path = LayerPath.of(location);
    String name = input + " file " + path.file();
    boolean isWorkbook = Workbook.isOne(path.file());
    if (path.subset().isPresent() || (path.selects() && !isWorkbook)) {
      throw new InvalidInputException(
          input
              + " file "
              + location
              + " does not exist. Only a workbook may be followed by a name, that of a sheet, as in FILE:SHEET.");
    }
    sources.add(new Source(input, path.file()));
    if (!isWorkbook) {
      return TextFile.read(input, path.file());
    }
    Workbook.Table table = Workbook.read(name, path.file(), path.layer(), kind);
    table.warnings().forEach(warning -> warnings.add(name + ": " + warning + "."));
    return table.csv();
  }

  /** Returns the warnings about the tables that have been read. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Returns what a run with some values was made from. It reads every file to its end, except a
   * pipe, which can be read only once.
   */
  public Provenance provenance(Map<String, Object> values) {
    List<Provenance.Fingerprint> files = new ArrayList<>();
    for (Source source : sources.stream().distinct().toList()) {
      String name = String.valueOf(source.path().getFileName());
      if (Files.isRegularFile(source.path()) && !SideFiles.holdsOnlyStatistics(source.path())) {
        files.add(open.fingerprint(source.input(), name, source.path()));
      } else if (Files.isDirectory(source.path())) {
        FileUtils.listFiles(source.path().toFile(), null, false).stream()
            .sorted()
            .forEach(
                part ->
                    files.add(
                        open.fingerprint(
                            source.input(), name + "/" + part.getName(), part.toPath())));
      }
      AnyRaster raster = rasters.get(source);
      if (raster != null) {
        raster
            .converted()
            .ifPresent(
                copy ->
                    files.add(
                        open.fingerprint(source.input(), name + ", as GDAL converted it", copy)));
      }
    }
    Map<String, Object> inputs = new LinkedHashMap<>();
    values.forEach(
        (name, value) ->
            inputs.put(
                name,
                value instanceof List<?> list
                    ? list.stream().map(this::withoutFolders).toList()
                    : withoutFolders(value)));
    return new Provenance(inputs, files);
  }

  private String withoutFolders(Object value) {
    String text = value.toString();
    for (Source source : sources) {
      text = text.replace(source.path().toString(), String.valueOf(source.path().getFileName()));
    }
    return text;
  }

  /** Starts a set of output files that may not replace what has been read. */
  public OutputFiles outputs() {
    return new OutputFiles(sources.stream().map(Source::path).toArray(Path[]::new));
  }
}
