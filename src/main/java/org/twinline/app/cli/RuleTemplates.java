package org.twinline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.export.Extensions;
import org.twinline.app.io.TextFile;
import org.twinline.app.run.OutputFiles;
import org.twinline.gis.text.Names;

/** The tables of rules that a planner can start from. */
final class RuleTemplates {
  static final List<String> NAMES = List.of("nlcd", "corine", "worldcover", "osm");

  private RuleTemplates() {}

  /** Writes a table to a new file or, with none, to the terminal. */
  static void write(String name, @Nullable Path file, PrintWriter terminal) {
    String known =
        Names.find(name, NAMES)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "--template " + Names.missing(name, "the templates", NAMES) + "."));
    String table = TextFile.resource("templates/" + known + ".csv");
    if (file == null) {
      terminal.print(table);
      terminal.flush();
      return;
    }
    Extensions.require("--out", file, "csv");
    if (Files.exists(file)) {
      throw new InvalidInputException(
          "--out " + file + " exists, and may hold your own rules. Give another name.");
    }
    OutputFiles files = new OutputFiles();
    files.claim("--out", file, () -> table.getBytes(UTF_8));
    files.write();
    files.announce(terminal);
  }
}
