package org.twinline.benchmark;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures Twinline and its peers in one run, and prints Markdown tables. */
public final class Benchmark {
  private static final List<String> LONG_CASES = List.of("ri-long", "long");

  private Benchmark() {}

  /** Takes a folder to work in and, unless cases are to be generated, a folder of cases. */
  public static void main(String[] args) throws IOException, RunnerException {
    Path work = Path.of(args[0]);
    Path given = Path.of(args[args.length - 1]);
    SyntheticCases synthetic = new SyntheticCases(work.resolve("cases"));
    List<Case> cases = args.length > 1 ? Case.in(given) : synthetic.standard();
    Case longest =
        cases.stream()
            .filter(one -> LONG_CASES.contains(one.name()))
            .findFirst()
            .orElse(cases.get(cases.size() - 1));
    new Commands(work, given).measure(synthetic.make("tiny", 0.016, false, "50000"), longest);
    savings(cases);
    warm(longest);
  }

  private static void savings(List<Case> cases) {
    Table.begin(
        "Case",
        "Separation, m",
        "Buffer and reroute",
        "`auto`",
        "Saving",
        "Straightening",
        "Proven");
    for (Case one : cases) {
      JsonObject report = one.solve(Map.of());
      Table.row(
          one.name(),
          one.separation(),
          figure(report, "greedy_cost", "%,.1f"),
          figure(report, "total_cost", "%,.1f"),
          figure(report, "saving_pct", "%.1f%%"),
          figure(report, "straightening_pct", "%.1f%%"),
          report.get("optimal").getAsBoolean() ? "yes" : "no");
    }
  }

  private static String figure(JsonObject report, String key, String format) {
    return report.get(key).isJsonNull()
        ? "none"
        : Table.format(format, report.get(key).getAsDouble());
  }

  private static void warm(Case longest) throws RunnerException {
    Table.begin("Work in a warm JVM", "Seconds", "Against", "Ratio");
    faster(
        "One route on " + longest.name(),
        Timing.median(10, 9, () -> longest.solve(Map.of("routes", "1"))),
        "`MCP_Geometric`",
        Timing.peer("MCP_Geometric", longest.raster().toString(), longest.start(), longest.end()));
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
    faster(
        "Diamond sweep, K = 1000",
        seconds.get("oneThread"),
        "the published loop",
        seconds.get("published"));
    faster(
        "The same on two threads",
        seconds.get("twoThreads"),
        "one thread",
        seconds.get("oneThread"));
  }

  private static void faster(String work, double seconds, String peer, double theirs) {
    Table.row(
        work,
        Table.format("%.2f", seconds),
        Table.format("%s, %.2f s", peer, theirs),
        Table.format("%.1f × faster", theirs / seconds));
  }
}
