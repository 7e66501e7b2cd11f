package org.twinline.benchmark;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.twinline.process.RefusedException;

/** Measures Twinline and its peers in one run, and prints Markdown tables. */
public final class Benchmark {
  private static final List<String> LONG_CASES = List.of("ri-long", "long");

  private final Path work;
  private final List<Case> cases;
  private final SyntheticCases synthetic;

  private Benchmark(Path work, List<Case> cases, SyntheticCases synthetic) {
    this.work = work;
    this.cases = cases;
    this.synthetic = synthetic;
  }

  /** Takes a folder to work in and, unless cases are to be generated, a folder of cases. */
  public static void main(String[] args) throws IOException, RunnerException {
    Path work = Path.of(args[0]);
    SyntheticCases synthetic = new SyntheticCases(work.resolve("cases"));
    Benchmark benchmark =
        new Benchmark(
            work, args.length > 1 ? Case.in(Path.of(args[1])) : synthetic.standard(), synthetic);
    benchmark.methods();
    print("\n| Work | Measured | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|");
    sweep();
    benchmark.againstPeers();
    benchmark.growth();
  }

  private void methods() {
    print(
        "| Case | Method | Total cost | Least separation, m | Proven | Seconds |\n|---|---|---|---|---|---|");
    for (Case one : cases) {
      for (String method : List.of("greedy", "diamond", "exact", "auto")) {
        long began = System.nanoTime();
        try {
          JsonObject report =
              one.solve(Map.of("method", method, "straighten", "" + method.equals("auto")));
          print(
              "| %s | %s | %.6g | %s | %s | %.2f |",
              one.name(),
              method,
              report.get("total_cost").getAsDouble(),
              report.get("min_sep_m").isJsonNull()
                  ? ""
                  : format("%.1f", report.get("min_sep_m").getAsDouble()),
              report.get("optimal").getAsBoolean() ? "yes" : "no",
              (System.nanoTime() - began) / 1e9);
        } catch (RefusedException refused) {
          print("| %s | %s | no answer | | | |", one.name(), method);
        }
      }
    }
  }

  private static void sweep() throws RunnerException {
    Map<String, Double> seconds = new HashMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include("SweepBenchmark")
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      seconds.put(
          result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore() / 1000);
    }
    double one = seconds.get("oneThread");
    faster("Sweep, K = 1000, 256 MB heap", one, "published loop", seconds.get("published"), 20);
    faster("The same on two threads", seconds.get("twoThreads"), "one thread", one, 1.6);
  }

  private void againstPeers() throws IOException {
    Case longest =
        cases.stream()
            .filter(one -> LONG_CASES.contains(one.name()))
            .findFirst()
            .orElse(cases.get(cases.size() - 1));
    JsonObject peers =
        JsonParser.parseString(
                Timing.execute(
                    List.of(
                        "/usr/bin/python3",
                        "src/test/python/peers.py",
                        longest.raster().toString(),
                        longest.start(),
                        longest.end())))
            .getAsJsonObject();
    double grass = peers.get("r.cost").getAsDouble();
    atMost("`auto`, proven, on " + longest.name(), proven(longest), "`r.cost`", grass, 5);
    for (Case one : cases) {
      if (List.of("plain", "lakes").contains(one.name())) {
        atMost("`auto`, proven, on " + one.name(), proven(one), "`r.cost`", grass, 2);
      }
      if (one.name().equals("plain")) {
        double diamond = Timing.median(10, 9, () -> one.solve(Map.of("method", "diamond")));
        atMost("`diamond` on plain", diamond, "`r.cost`", grass, 0.25);
      }
    }
    double single = Timing.median(10, 9, () -> longest.solve(Map.of("routes", "1")));
    faster(
        "One route on " + longest.name(),
        single,
        "`MCP_Geometric`",
        peers.get("MCP_Geometric").getAsDouble(),
        3);
    Case tiny = synthetic.make("tiny", 0.016, false, "50000");
    List<String> command =
        List.of(
            "./twinline",
            "route",
            "--cost",
            tiny.raster().toString(),
            "--start",
            tiny.start(),
            "--end",
            tiny.end(),
            "--separation",
            tiny.separation(),
            "--out",
            work.resolve("tiny.geojson").toString());
    atMost(
        "`./twinline route`, tiny raster",
        Timing.median(1, 5, () -> Timing.execute(command)),
        "`r.cost`",
        grass,
        3);
  }

  private static double proven(Case one) {
    return Timing.median(
        1,
        5,
        () -> {
          if (!one.solve(Map.of()).get("optimal").getAsBoolean()) {
            throw new IllegalStateException(one.name() + " was not proven");
          }
        });
  }

  private void growth() throws IOException {
    List<Growth> sizes = Growth.measure(synthetic);
    print(
        "\n| Cells | Cut whole | Seconds | MB | Time at 10 × the cells (target 15) | Memory (target 10) |");
    print("|---|---|---|---|---|---|");
    for (int i = 0; i < sizes.size(); i++) {
      Growth size = sizes.get(i);
      Growth tenth = i < Growth.STEPS_PER_DECADE ? null : sizes.get(i - Growth.STEPS_PER_DECADE);
      print(
          "| %,d | %s | %.2f | %.0f | %s | %s |",
          size.cells(),
          size.cutWhole() ? "yes" : "no",
          size.seconds(),
          size.megabytes(),
          tenth == null ? "" : format("%.1f ×", size.seconds() / tenth.seconds()),
          tenth == null ? "" : format("%.1f ×", size.megabytes() / tenth.megabytes()));
    }
    print("\nPlot: %s", Files.writeString(work.resolve("growth.svg"), GrowthPlot.of(sizes)));
  }

  private static void faster(
      String work, double seconds, String peer, double theirs, double target) {
    double ratio = theirs / seconds;
    row(
        work,
        seconds,
        peer,
        theirs,
        format("%.2f × faster | %s × faster", ratio, target),
        ratio >= target);
  }

  private static void atMost(
      String work, double seconds, String peer, double theirs, double target) {
    double ratio = seconds / theirs;
    row(
        work,
        seconds,
        peer,
        theirs,
        format("%.2f × | at most %s ×", ratio, target),
        ratio <= target);
  }

  private static void row(
      String work, double seconds, String peer, double theirs, String ratios, boolean met) {
    print(
        "| %s | %.3f s | %s, %.3f s | %s | %s |",
        work, seconds, peer, theirs, ratios, met ? "yes" : "no");
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private static void print(String format, Object... values) {
    System.out.println(format(format, values));
  }
}
