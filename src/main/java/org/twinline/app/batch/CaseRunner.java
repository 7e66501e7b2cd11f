package org.twinline.app.batch;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.RefusalException;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.ProcessCall;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.report.RoutingReport;
import org.twinline.gis.text.Literals;
import org.twinline.process.Operations;
import org.twinline.process.RefusedException;
import org.twinline.routing.NoRoutesException;
import org.twinline.routing.work.Workers;

/**
 * Runs cases on all cores. The process's own limiter keeps them within the memory limit together.
 */
final class CaseRunner {
  private final List<BatchCase> cases;
  private final FilePlan plan;
  private final ResultFolder folder;
  private final OpenFiles open;
  private final PrintWriter err;
  private final Map<BatchCase, String> checksums = new ConcurrentHashMap<>();
  private final Map<BatchCase, Optional<String>> refusals = new HashMap<>();
  private final Map<BatchCase, CaseResult> results = new ConcurrentHashMap<>();
  private int kept;

  CaseRunner(
      List<BatchCase> cases, FilePlan plan, ResultFolder folder, OpenFiles open, PrintWriter err) {
    this.cases = cases;
    this.plan = plan;
    this.folder = folder;
    this.open = open;
    this.err = err;
  }

  /** Takes the checksums of the inputs of all its cases, and writes nothing. */
  void readInputs() {
    onAllCores(
        cases,
        one -> {
          try {
            checksums.put(one, one.inputChecksum(one.openInputs(open).provenance()));
          } catch (RuntimeException | OutOfMemoryError reportedWhenItRuns) {
            checksums.put(one, Manifest.NEVER_KEPT);
          }
        });
  }

  private boolean isCurrent(BatchCase one) {
    return folder.isCurrent(one.id(), checksums.getOrDefault(one, Manifest.NEVER_KEPT));
  }

  /** Says why a case would be refused before its search, if it would. It may be another part's. */
  Optional<String> refusal(BatchCase one) {
    return refusals.computeIfAbsent(one, this::validate);
  }

  private Optional<String> validate(BatchCase one) {
    try {
      if (!isCurrent(one)) {
        Operations.validateCorridors(one.openInputs(open).values());
      }
      return Optional.empty();
    } catch (InvalidInputException e) {
      return Optional.ofNullable(e.getMessage());
    } catch (RuntimeException | OutOfMemoryError reportedWhenItRuns) {
      return Optional.empty();
    }
  }

  /** Takes over the results that are current, and returns the other cases. */
  List<BatchCase> keepCurrent() {
    for (BatchCase one : cases) {
      if (isCurrent(one)) {
        one.files().read().ifPresent(result -> finish(one, result, true));
      }
    }
    return unfinished();
  }

  private List<BatchCase> unfinished() {
    return cases.stream().filter(one -> !results.containsKey(one)).toList();
  }

  /** Returns a result for each case, in their order. */
  List<CaseResult> run() {
    onAllCores(unfinished(), one -> run(one, false));
    unfinished().forEach(one -> run(one, true));
    return cases.stream().map(one -> Objects.requireNonNull(results.get(one))).toList();
  }

  /** Returns how many of the results were those of an earlier run. */
  synchronized int kept() {
    return kept;
  }

  /** Cases that share a raster run together, so that it is read once and then let go. */
  private void onAllCores(List<BatchCase> some, Consumer<BatchCase> work) {
    List<BatchCase> ordered =
        some.stream().sorted(Comparator.comparing(BatchCase::raster)).toList();
    Map<Path, Integer> needed = new HashMap<>();
    some.forEach(one -> plan.readByRow(one).forEach(file -> needed.merge(file, 1, Integer::sum)));
    Workers.run(
        ordered.size(),
        Runtime.getRuntime().availableProcessors(),
        Monitor.NONE,
        (i, pulse) -> {
          work.accept(ordered.get(i));
          Set<Path> done = new HashSet<>();
          synchronized (needed) {
            for (Path file : plan.readByRow(ordered.get(i))) {
              if (needed.merge(file, -1, Integer::sum) == 0) {
                done.add(file);
              }
            }
          }
          open.release(done);
        });
  }

  /**
   * A case that meets a limit gets no result unless it runs alone, since its neighbours may have
   * taken the memory.
   */
  private void run(BatchCase one, boolean alone) {
    Provenance provenance = new Provenance(Map.of(), List.of());
    try {
      ProcessCall<RoutingReport> call = one.open(open);
      // The checksums are taken first, so that they are of the files that the search reads.
      provenance = call.provenance();
      Optional<CaseResult> earlier =
          folder.restore(one.id(), one.inputChecksum(provenance))
              ? one.files().read()
              : Optional.empty();
      finish(
          one,
          earlier.isPresent() ? earlier.get() : one.solve(call, provenance, folder),
          earlier.isPresent());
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
                provenance,
                folder),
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
  }
}
