package org.twinline.app.io;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One of GDAL's programs. */
public record GdalTool(Path program) {
  /** Looks in the folders of a PATH, but not in the current one. */
  public static Optional<GdalTool> find(String name, String searchPath) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(searchPath)
        .flatMap(
            folder ->
                Stream.of(new File(folder, name), new File(folder, name + ".exe"))
                    .filter(file -> new File(folder).isAbsolute()))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst()
        .map(file -> new GdalTool(file.toPath()));
  }

  /** Runs it, and returns its first error if it failed. It may report one and still exit with 0. */
  public Optional<String> run(List<String> arguments) {
    List<String> command =
        Stream.concat(Stream.of(program.toString()), arguments.stream()).toList();
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String said =
          new String(process.getInputStream().readAllBytes(), Charset.defaultCharset()).strip();
      int status = process.onExit().join().exitValue();
      return said.lines()
          .filter(line -> line.startsWith("ERROR"))
          .findFirst()
          .or(
              () ->
                  status == 0
                      ? Optional.empty()
                      : Optional.of(said.lines().findFirst().orElse("exit status " + status)))
          .map(error -> error.replaceFirst("^ERROR \\d+: ", ""));
    } catch (IOException e) {
      return Optional.of(program + " does not start.");
    }
  }
}
