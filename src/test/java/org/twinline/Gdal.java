package org.twinline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs GDAL for the tests that take it as their reference. */
public final class Gdal {
  private static final String PYTHON = "/usr/bin/python3";

  private Gdal() {}

  /** Skips the test where GDAL is missing, unless {@code CI} is true. */
  public static void require() {
    boolean installed =
        Files.isExecutable(Path.of("/usr/bin/gdal_translate"))
            && Files.isExecutable(Path.of(PYTHON));
    assumeTrue(installed || Boolean.parseBoolean(System.getenv("CI")), "needs gdal-bin");
  }

  /** Runs a script in src/test/python, and returns the JSON objects that it prints. */
  public static List<JsonObject> script(String name, Path folder, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                PYTHON,
                Path.of("src/test/python", name).toAbsolutePath().toString(),
                folder.toString()));
    command.addAll(List.of(arguments));
    return run(folder, command)
        .lines()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }

  /** Runs a command whose words hold no spaces, and returns what it prints. */
  public static String run(Path folder, String command) {
    return run(folder, List.of(command.split(" ")));
  }

  public static String run(Path folder, List<String> command) {
    require();
    try {
      Path errors = folder.resolve("gdal.log");
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectError(errors.toFile())
              .start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.onExit().join().exitValue()).as(Files.readString(errors)).isZero();
      return out;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
