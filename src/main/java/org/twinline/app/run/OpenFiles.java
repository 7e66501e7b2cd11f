package org.twinline.app.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.app.io.AnyRaster;
import org.twinline.app.io.HeldRaster;
import org.twinline.app.vector.LayerPath;
import org.twinline.app.vector.VectorFile;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.report.Provenance;

/**
 * The rasters, layers and checksums that a command has read. The cases of a batch share them, so
 * that each is read once.
 */
public final class OpenFiles implements AutoCloseable {
  /** An open raster, and the way in which searches read it. */
  record Raster(AnyRaster file, Dataset.Source cells) {}

  /** Errors name the input, so a file is opened for each input that has it. */
  private record Key(String input, String location, Path real) {
    static Key of(String input, Path file) {
      return new Key(input, file.toString(), OutputFiles.real(file));
    }
  }

  private final boolean shared;
  private final Map<Key, Raster> rasters = new ConcurrentHashMap<>();
  private final Map<Key, SimpleFeatureCollection> layers = new ConcurrentHashMap<>();
  private final Map<Key, Provenance.Fingerprint> fingerprints = new ConcurrentHashMap<>();

  /** {@code shared} tells whether several searches will read the files. */
  public OpenFiles(boolean shared) {
    this.shared = shared;
  }

  Raster raster(String input, Path path) {
    return rasters.computeIfAbsent(
        Key.of(input, path),
        key -> {
          AnyRaster file = new AnyRaster(input + " file " + path, path);
          return new Raster(file, shared ? new HeldRaster(file) : file);
        });
  }

  SimpleFeatureCollection features(String input, String location) {
    return layers.computeIfAbsent(
        new Key(input, location, OutputFiles.real(LayerPath.of(location).file())),
        key -> new VectorFile(input, location).read());
  }

  Provenance.Fingerprint fingerprint(String input, String name, Path file) {
    return fingerprints.computeIfAbsent(
        Key.of(input, file), key -> Provenance.Fingerprint.of(input, name, file));
  }

  /** Lets go of the files with some real paths. A pipe stays, since it can be read only once. */
  public void release(Set<Path> done) {
    if (!done.isEmpty()) {
      release(
          key ->
              done.contains(key.real())
                  && (Files.isRegularFile(key.real()) || Files.isDirectory(key.real())));
    }
  }

  private void release(Predicate<Key> isDone) {
    layers.keySet().removeIf(isDone);
    fingerprints.keySet().removeIf(isDone);
    for (Key key : rasters.keySet().stream().filter(isDone).toList()) {
      Optional.ofNullable(rasters.remove(key)).ifPresent(raster -> raster.file().close());
    }
  }

  @Override
  public void close() {
    release(key -> true);
  }
}
