package org.twinline.app.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.lang3.StringUtils;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.InvalidInputException;
import org.twinline.app.vector.VectorFile;

/** The two files that every solved case has. {@code id} is the stem of their names. */
record CaseFiles(Path folder, String id) {
  static final String REPORT = ".report.json";

  private static final int LONGEST_STEM = 80;

  /**
   * A name that is no safe file name on every system is simplified, and kept apart from others by a
   * checksum.
   */
  static CaseFiles of(Path folder, String name) {
    String stem =
        StringUtils.truncate(
            StringUtils.stripAccents(name).replaceAll("^[-. ]+|[^-\\w. ]", "_"), LONGEST_STEM);
    if (!stem.equals(name) || name.matches("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?")) {
      stem =
          stem.replace('.', '_')
              + "~"
              + UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString().substring(0, 8);
    }
    return new CaseFiles(folder, stem);
  }

  Path report() {
    return folder.resolve(id + REPORT);
  }

  Path routes() {
    return folder.resolve(id + ".routes.gpkg");
  }

  /** Returns the report, or nothing if it is missing, damaged, or not that of a case. */
  Optional<CaseResult> read() {
    try {
      CaseResult result =
          new CaseResult(JsonParser.parseString(Files.readString(report())).getAsJsonObject());
      return Optional.of(result)
          .filter(read -> read.hasStatus() && equals(of(folder, read.name())));
    } catch (IOException | JsonParseException | IllegalStateException damaged) {
      return Optional.empty();
    }
  }

  /** Tells whether the routes in the file have the costs that a report gives. */
  boolean hasRoutesOf(CaseResult result) {
    try {
      return DataUtilities.list(features()).stream()
          .map(route -> route.getAttribute("cost"))
          .toList()
          .equals(result.costs());
    } catch (InvalidInputException | IllegalStateException damaged) {
      return false;
    }
  }

  SimpleFeatureCollection features() {
    return new VectorFile("routes", routes().toString()).read();
  }
}
