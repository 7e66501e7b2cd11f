package org.twinline.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.twinline.app.cli.InProcess;

/** Times commands on an input and on one ten times as large, all in one warm JVM. */
public final class Growth {
  /** A kind of input, its smaller size, and what writes its files and returns the command. */
  private record Kind(String name, int size, IntFunction<String> command) {}

  private Growth() {}

  /** Takes a folder to work in, and optionally a pattern that picks rows by their names. */
  public static void main(String[] args) throws IOException {
    GrowthInputs inputs = new GrowthInputs(Files.createDirectories(Path.of(args[0], "growth")));
    Table.begin("Input", "n", "Seconds for n", "For 10 n", "Ratio", "Ratio of CPU time");
    for (Kind kind : kinds(inputs)) {
      if (args.length < 2 || kind.name().matches("(?i).*(" + args[1] + ").*")) {
        Cost small = Cost.of(kind.command().apply(kind.size()), 3, 3);
        Cost large = Cost.of(kind.command().apply(10 * kind.size()), 0, 1);
        Table.row(
            kind.name(),
            Table.format("%,d", kind.size()),
            Table.format("%.2f", small.seconds()),
            Table.format("%.2f", large.seconds()),
            Table.format("%.1f", large.seconds() / small.seconds()),
            Table.format("%.1f", large.cpuSeconds() / small.cpuSeconds()));
      }
    }
  }

  private static List<Kind> kinds(GrowthInputs inputs) {
    return List.of(
        new Kind("`route`: pieces of `crossings`, in order", 15_000, inputs::orderedCrossings),
        new Kind("`route`: cells of a serpentine", 400_000, inputs::serpentine),
        new Kind("`leeway`: cells of noise", 270_000, inputs::leeway),
        new Kind("`check`: pieces of two routes, some twice", 9_000, inputs::pieces),
        new Kind("`check`: vertices, each too sharp a turn", 8_000, inputs::sharpTurns),
        new Kind("`check`: vertices of routes that weave and loop", 4_000, inputs::weaving),
        new Kind("`check`: routes of 500 vertices", 20, inputs::manyRoutes),
        new Kind("`check`: rows of `existing` in CSV", 10_000, n -> inputs.layer("existing", n)),
        new Kind("`check`: rows of `barriers` in CSV", 10_000, n -> inputs.layer("barriers", n)));
  }

  /** The median seconds of a command, and the least that its own thread spent computing. */
  private record Cost(double seconds, double cpuSeconds) {
    static Cost of(String command, int warmUps, int runs) {
      double[] least = {Double.POSITIVE_INFINITY};
      System.gc();
      double seconds =
          Timing.median(
              warmUps,
              runs,
              () -> {
                long began = cpuNanos();
                InProcess.run(command);
                least[0] = Math.min(least[0], (cpuNanos() - began) / 1e9);
              });
      return new Cost(seconds, least[0]);
    }

    private static long cpuNanos() {
      return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
  }
}
