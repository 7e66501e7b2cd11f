package org.twinline.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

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
}
