package org.twinline.app.batch;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.twinline.app.export.Extensions;
import org.twinline.gis.report.Provenance;

/**
 * The record of a set of files.
 *
 * @param inputs the checksum of what the set was made from, or {@link #NEVER_KEPT}
 * @param files the checksum of each file, in the order of writing. A path starts from the batch's
 *     folder if it lies in there, so that the folder can be moved.
 */
record Manifest(String inputs, Map<String, String> files) {
  /** Marks a set that each run makes anew: a refusal, or the joint files. */
  static final String NEVER_KEPT = "";

  private static final Gson GSON = new Gson();
  private static final int SQLITE_HEADER_BYTES = 100;

  /** Returns nothing if the file is missing or damaged. */
  static Optional<Manifest> read(Path file) {
    try {
      return Optional.ofNullable(GSON.fromJson(Files.readString(file), Manifest.class))
          .filter(read -> read.inputs != null && read.files != null);
    } catch (IOException | JsonParseException damaged) {
      return Optional.empty();
    }
  }

  String json() {
    return GSON.toJson(this);
  }

  /** Returns the checksum of a file as it is now, or no text if it cannot be read. */
  static String checksum(Path file) {
    try {
      // A GeoPackage that is open in QGIS keeps its latest edits in a log.
      boolean edited = Path.of(file + "-wal").toFile().length() > 0;
      return edited || !Files.isRegularFile(file) ? "" : checksum(file, Files.readAllBytes(file));
    } catch (IOException unreadable) {
      return "";
    }
  }

  /**
   * Merely showing a GeoPackage in QGIS changes the journal mode and the counters in its SQLite
   * header, so those are left out.
   */
  static String checksum(Path file, byte[] content) {
    if (!Extensions.of(file).equals("gpkg") || content.length < SQLITE_HEADER_BYTES) {
      return Provenance.sha256(content);
    }
    byte[] masked = content.clone();
    Arrays.fill(masked, 18, 20, (byte) 0);
    Arrays.fill(masked, 24, 28, (byte) 0);
    Arrays.fill(masked, 92, SQLITE_HEADER_BYTES, (byte) 0);
    return Provenance.sha256(masked);
  }
}
