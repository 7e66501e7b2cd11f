package org.twinline.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.InvalidInputException;
import org.twinline.app.io.GeoJson;
import org.twinline.app.vector.GeoPackageFile;
import org.twinline.gis.Crss;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.text.Names;

/** A file of lines or polygons that a flag asks for. */
public record VectorOutput(String flag, Path path) {
  public VectorOutput {
    Extensions.require(flag, path, "geojson", "gpkg", "shp", "zip", "kml", "kmz", "csv");
  }

  /** Tells whether the format is in lon/lat, unless another CRS is asked for. */
  public boolean prefersLonLat() {
    return !Extensions.of(path).matches("gpkg|shp|zip|csv");
  }

  /**
   * Tells whether the format can hold coordinates in a CRS and say so, as tried at one of its
   * points.
   */
  public boolean canHold(CoordinateReferenceSystem crs, Coordinate point) {
    return switch (Extensions.of(path)) {
      case "kml", "kmz" ->
          Crss.isOnEarth(crs)
              && CRS.equalsIgnoreMetadata(Geodesy.ordered(crs, false), Crss.LON_LAT);
      case "gpkg" -> CrsText.epsgCode(crs).isPresent() || CrsText.isFaithful(crs, point);
      case "shp", "zip" -> CrsText.isFaithful(crs, point);
      default -> true;
    };
  }

  /**
   * Returns the files, and refuses before any work to replace a GeoPackage that holds layers of its
   * own.
   */
  public FileSet files(Supplier<Shapes> shapes) {
    return files(shapes, () -> Landmarks.NONE);
  }

  /** The same, with landmarks for a KMZ. */
  public FileSet files(Supplier<Shapes> shapes, Supplier<Landmarks> landmarks) {
    String extension = Extensions.of(path);
    String stem = FilenameUtils.getBaseName(path.toString());
    return switch (extension) {
      case "gpkg" -> {
        Path real = requireNoOtherLayers();
        yield new FileSet(
            path,
            FileSet.logsOf(real),
            () -> {
              byte[] content = GeoPackageWriter.bytes(shapes.get());
              // Another program may have added a layer during the search.
              requireNoOtherLayers();
              return Map.of(path, content);
            });
      }
      case "shp" ->
          new FileSet(
              path,
              FileSet.sidesOf(path),
              () ->
                  ShapefileWriter.parts(shapes.get()).entrySet().stream()
                      .collect(
                          Collectors.toMap(
                              part ->
                                  part.getKey().equals("shp")
                                      ? path
                                      : FileSet.side(path, part.getKey()),
                              Map.Entry::getValue)));
      case "zip" ->
          FileSet.of(
              path,
              () -> zip(stem.replaceFirst("(?i)\\.shp$", ""), ShapefileWriter.parts(shapes.get())));
      case "kml" -> FileSet.of(path, () -> KmlWriter.bytes(shapes.get(), Landmarks.NONE));
      case "kmz" ->
          FileSet.of(
              path,
              () -> zip("doc", Map.of("kml", KmlWriter.bytes(shapes.get(), landmarks.get()))));
      case "csv" -> FileSet.of(path, () -> PositionList.csv(shapes.get()).getBytes(UTF_8));
      default -> FileSet.of(path, () -> GeoJson.write(shapes.get().features()).getBytes(UTF_8));
    };
  }

  /** What cannot be inspected is never replaced. Returns the file itself, if the path is a link. */
  private Path requireNoOtherLayers() {
    if (!Files.isRegularFile(path)) {
      return path;
    }
    try (GeoPackageFile file = new GeoPackageFile(path)) {
      List<String> layers = new ArrayList<>(file.dataTables());
      if (layers.contains(QgisStyle.TABLE) && file.column(QgisStyle.OTHERS).isEmpty()) {
        layers.remove(QgisStyle.TABLE);
      }
      if (layers.size() > 1
          || !layers.stream()
              .allMatch(layer -> layer.matches("routes|corridors|tradeoff|stretches|areas"))) {
        throw refusal("holds layers that would be lost: " + Names.list(layers));
      }
      return path.toRealPath();
    } catch (IOException | SQLException e) {
      throw refusal(
          (GeoPackageFile.isLock(e)
                  ? "is locked by another program"
                  : "cannot be read as a GeoPackage")
              + ", so it may hold layers that would be lost");
    }
  }

  private InvalidInputException refusal(String reason) {
    return new InvalidInputException(
        flag + " " + path + " " + reason + ". Give a file of its own.");
  }

  private static byte[] zip(String stem, Map<String, byte[]> byExtension) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> part : new TreeMap<>(byExtension).entrySet()) {
        ZipEntry entry = new ZipEntry(stem + "." + part.getKey());
        // The same result makes the same file.
        entry.setTimeLocal(LocalDateTime.of(1980, 2, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(part.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
