package org.twinline.store;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.function.Function;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.util.URLs;
import org.jspecify.annotations.Nullable;

/**
 * A store's GeoTIFF. It is open only while it is read, so that it can be replaced at any time.
 * Errors reach anonymous clients, and so name the file but not its folder.
 */
record CostFile(Path path) {
  /** Differs once the file has been written to or replaced. */
  record Version(FileTime modified, long size, @Nullable Object inode) {}

  static CostFile at(String url) throws IOException {
    File file = url.startsWith("file:") ? URLs.urlToFile(new URL(url)) : new File(url);
    if (file == null || !(url.startsWith("file:") || file.isAbsolute())) {
      throw new IOException(
          RouteStoreFactory.COST_URL + " must name a local file, as in file:data/cost.tif.");
    }
    return new CostFile(file.toPath());
  }

  Version version() throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw fault("is missing or may not be read.");
    }
    BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
    return new Version(file.lastModifiedTime(), file.size(), file.fileKey());
  }

  /** Applies {@code use} to the given version of the raster, or fails if that is gone. */
  <T> T read(Version version, Function<GridCoverage2D, T> use) throws IOException {
    GeoTiffReader reader = null;
    GridCoverage2D coverage = null;
    try {
      try {
        reader = new GeoTiffReader(path.toFile());
        coverage = reader.read(new GeneralParameterValue[0]);
      } catch (IOException | RuntimeException e) {
        throw fault("cannot be read as a georeferenced GeoTIFF. Save it again as one.");
      }
      T result = use.apply(coverage);
      if (!version().equals(version)) {
        throw fault("changed while it was being read. Try again.");
      }
      return result;
    } finally {
      if (coverage != null) {
        coverage.dispose(true);
      }
      if (reader != null) {
        reader.dispose();
      }
    }
  }

  private IOException fault(String reason) {
    return new IOException("The cost raster " + path.getFileName() + " " + reason);
  }
}
