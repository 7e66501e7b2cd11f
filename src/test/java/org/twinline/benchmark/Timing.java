package org.twinline.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Wall-clock times of whole runs. */
final class Timing {
  private Timing() {}

  /** Returns the median seconds of some runs, after others that only warm up. */
  static double median(int warmUps, int runs, Runnable work) {
    double[] seconds = new double[runs];
    for (int run = -warmUps; run < runs; run++) {
      long began = System.nanoTime();
      work.run();
      seconds[Math.max(0, run)] = (System.nanoTime() - began) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }

  /** Runs a program, which must succeed, and returns what it printed. */
  static String execute(List<String> command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(String.join(" ", command) + " failed:\n" + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the seconds that a peer takes; see {@code peers.py} for the arguments. */
  static double peer(String... arguments) {
    return Double.parseDouble(
        execute(
                Stream.concat(
                        Stream.of("/usr/bin/python3", "src/test/python/peers.py"),
                        Stream.of(arguments))
                    .toList())
            .strip());
  }
}
