package org.twinline.app.batch;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.RefusalException;
import org.twinline.app.io.Provenance;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.ProcessCall;
import org.twinline.gis.report.RoutingReport;
import org.twinline.gis.text.Literals;
import org.twinline.process.RefusedException;
import org.twinline.routing.NoRoutesException;
import org.twinline.routing.work.Workers;

/**
 * Runs cases on all cores. The process's own limiter keeps them within the memory limit together.
 */
final class CaseRunner {
  private final OpenFiles open;
  private final PrintWriter err;
  private final List<BatchCase> cases;
  private final Map<BatchCase, List<String>> locations = new HashMap<>();

  /** How many unfinished cases name each file. */
  private final Map<String, Integer> needed = new HashMap<>();

  private final Map<BatchCase, CaseResult> results = new ConcurrentHashMap<>();
  private int kept;

  CaseRunner(List<BatchCase> cases, OpenFiles open, PrintWriter err) {
    this.cases = cases;
    this.open = open;
    this.err = err;
    cases.forEach(one -> locations.put(one, one.locations()));
    locations
        .values()
        .forEach(all -> all.forEach(location -> needed.merge(location, 1, Integer::sum)));
  }

  /** Returns a result for each case, in their order. */
  List<CaseResult> run() {
    // Cases that share a raster run together, so that it is read once and then let go.
    List<BatchCase> ordered =
        cases.stream()
            .sorted(Comparator.comparing(one -> locations(one).stream().findFirst().orElse("")))
            .toList();
    int threads = Runtime.getRuntime().availableProcessors();
    Workers.run(ordered.size(), threads, Monitor.NONE, (i, pulse) -> run(ordered.get(i), false));
    ordered.stream().filter(one -> !results.containsKey(one)).forEach(one -> run(one, true));
    return cases.stream().map(one -> Objects.requireNonNull(results.get(one))).toList();
  }

  /** Returns how many of the results were those of an earlier run. */
  synchronized int kept() {
    return kept;
  }

  private List<String> locations(BatchCase one) {
    return locations.getOrDefault(one, List.of());
  }

  /**
   * A case that meets a limit gets no result unless it runs alone, since its neighbours may have
   * taken the memory.
   */
  private void run(BatchCase one, boolean alone) {
    Provenance provenance = new Provenance(Map.of(), List.of());
    try {
      ProcessCall<RoutingReport> run = one.open(open);
      provenance = run.provenance();
      Optional<CaseResult> earlier = one.kept(run);
      finish(one, earlier.orElseGet(() -> one.solve(run)), earlier.isPresent());
    } catch (RuntimeException | OutOfMemoryError e) {
      Throwable cause = e instanceof RefusedException refused ? refused.refusal() : e;
      if (alone || !(cause instanceof LimitException || cause instanceof OutOfMemoryError)) {
        finish(
            one,
            one.fail(
                cause instanceof NoRoutesException
                    ? CaseResult.Status.DOES_NOT_FIT
                    : CaseResult.Status.REFUSED,
                message(cause),
                cause instanceof RefusalException refusal ? refusal.remedies() : List.of(),
                provenance),
            false);
      }
    }
  }

  private String message(Throwable cause) {
    if (cause instanceof RefusalException || cause instanceof InvalidPathException) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof OutOfMemoryError) {
      return "Java ran out of memory. Raise the heap, as in JAVA_OPTS=-Xmx8g.";
    }
    cause.printStackTrace(err);
    return "This is a fault in Twinline, not in the input. Please report it: " + cause;
  }

  private synchronized void finish(BatchCase one, CaseResult result, boolean wasKept) {
    results.put(one, result);
    if (wasKept) {
      kept++;
    } else {
      String line =
          "[%d/%d] %s: %s. %s"
              .formatted(
                  results.size(),
                  cases.size(),
                  result.name(),
                  Literals.name(result.status()).replace('_', ' '),
                  result.message());
      err.println(line.replaceAll("\\p{C}", " "));
    }
    int before = needed.size();
    locations(one)
        .forEach(
            location ->
                needed.computeIfPresent(
                    location, (unused, count) -> count == 1 ? null : count - 1));
    if (needed.size() < before) {
      // The text of a flag may go on after its file, with an attribute or a legend.
      open.release(file -> needed.keySet().stream().noneMatch(location -> location.contains(file)));
    }
  }
}
