package org.twinline.app.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Encodings;
import org.twinline.table.InputSize;

/** Reads text in whichever encoding an editor or a spreadsheet saved it. */
public final class TextFile {
  private TextFile() {}

  /** Returns a file that ships in the jar, by its path below {@code org/twinline/app}. */
  public static String resource(String path) {
    try {
      return IOUtils.resourceToString("/org/twinline/app/" + path, UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the text without its byte-order mark; an error names {@code input}. */
  public static String read(String input, Path path) {
    String name = input + " file " + path;
    if (!Files.exists(path)) {
      throw new InvalidInputException(name + " does not exist. Check the path.");
    }
    InputSize.requireFile(name, path.toFile().length());
    String text = InputSize.reading(name, () -> decoded(name, path));
    if (text.indexOf('\0') >= 0) {
      throw new InvalidInputException(
          name
              + (path.toString().matches("(?is).*\\.(xlsb?|ods|numbers)")
                  ? " is a kind of workbook that is not read. Save it as .xlsx or as CSV."
                  : " is not text. Convert it, as with ogr2ogr."));
    }
    if (text.isBlank()) {
      throw new InvalidInputException(name + " is empty.");
    }
    return text;
  }

  private static String decoded(String name, Path path) {
    try {
      return Encodings.decode(Files.readAllBytes(path));
    } catch (IOException e) {
      throw new InvalidInputException(name + " is not a readable file.");
    }
  }
}
