package org.twinline.app.batch;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.Remedy;
import org.twinline.app.io.Provenance;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.ProcessCall;
import org.twinline.app.run.ProcessOptions;
import org.twinline.app.run.RouteRun;
import org.twinline.app.run.StudyFlags;
import org.twinline.app.study.Labels;
import org.twinline.gis.report.RoutingReport;
import org.twinline.table.Sheet;

/**
 * One row of a batch, with the defaults filled in: a run of {@code route} that keeps its result in
 * the batch's folder.
 */
final class BatchCase {
  /** What the command gives for the blank cells. */
  record Defaults(Map<String, Object> inputs, List<String> by, Labels labels) {}

  private final CaseTable table;
  private final Sheet.Row row;
  private final Defaults defaults;
  private final Path folder;
  private final CaseFiles files;

  BatchCase(CaseTable table, Sheet.Row row, Defaults defaults, Path folder) {
    this.table = table;
    this.row = row;
    this.defaults = defaults;
    this.folder = folder;
    files = CaseFiles.of(folder, table.name(row));
  }

  /** Returns the files that it writes: its own two, and those that its row names. */
  List<Path> outputs() {
    return Stream.concat(
            Stream.of(files.report(), files.routes()),
            CaseColumns.OUTPUTS.stream().map(this::output).filter(Objects::nonNull))
        .toList();
  }

  private @Nullable Path output(String key) {
    String name = table.text(row, key);
    return name == null ? null : folder.resolve(name).normalize();
  }

  /**
   * Returns the texts that name its files, the cost raster first. There are none if its row cannot
   * be read.
   */
  List<String> locations() {
    try {
      Map<String, Object> values = values();
      return Stream.of(
              "cost",
              "price",
              "barriers",
              "existing",
              "crossings",
              "shared",
              "startFeatures",
              "endFeatures",
              "by")
          .map(values::get)
          .<Object>flatMap(
              value -> value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
          .map(Object::toString)
          .toList();
    } catch (InvalidInputException | InvalidPathException refusedWhenItRuns) {
      return List.of();
    }
  }

  private Map<String, Object> values() {
    Map<String, Object> values = new LinkedHashMap<>(defaults.inputs());
    values.put("by", defaults.by());
    values.putAll(table.values(row));
    return values;
  }

  private Labels labels() {
    return new Labels(
        ObjectUtils.firstNonNull(table.text(row, "title"), table.name(row)),
        ObjectUtils.firstNonNull(table.text(row, "currency"), defaults.labels().currency()));
  }

  ProcessCall<RoutingReport> open(OpenFiles open) {
    Map<String, Object> values = values();
    List<String> by =
        ((List<?>) Objects.requireNonNull(values.remove("by")))
            .stream().map(Object::toString).toList();
    if (!values.containsKey("cost")) {
      throw new InvalidInputException("--cost is required, as a flag or in a column.");
    }
    return new RouteRun(
            values,
            Stream.concat(Stream.ofNullable(output("out")), Stream.of(files.routes())).toList(),
            output("corridors"),
            output("report"),
            output("picture"),
            new BreakdownFlags(by, output("table")),
            new StudyFlags(output("study"), labels()))
        .open(open);
  }

  /**
   * Returns the result of an earlier run if it still holds. A refusal never does, since its cause
   * may lie outside the inputs.
   */
  Optional<CaseResult> kept(ProcessCall<RoutingReport> run) {
    CaseResult wanted =
        CaseResult.parse(json(CaseResult.Status.SOLVED, "", Map.of(), run.provenance()));
    return files
        .read()
        .filter(result -> result.hasInputsOf(wanted))
        .filter(
            result ->
                result.status() == CaseResult.Status.DOES_NOT_FIT
                    || (result.status() == CaseResult.Status.SOLVED
                        && outputs().stream().allMatch(Files::exists)));
  }

  /**
   * Solves the case and writes its files.
   *
   * @throws RefusedException if it has no answer; nothing is written then
   */
  CaseResult solve(ProcessCall<RoutingReport> run) {
    // The checksums are taken first, so that they are of the files that the search reads.
    Provenance provenance = run.provenance();
    run.execute(new PrintWriter(Writer.nullWriter()));
    RoutingReport report = run.report();
    Map<String, @Nullable Object> members = report.members();
    // Without its timings, a report is the same whichever run made it.
    members.remove("timings_ms");
    byte[] json = json(CaseResult.Status.SOLVED, report.summary().headline(), members, provenance);
    run.files().claim("--out-dir", files.report(), () -> json);
    files.deleteReport();
    run.files().write();
    return CaseResult.parse(json);
  }

  /** Records that the case has no routes, in place of any that it had. */
  CaseResult fail(
      CaseResult.Status status, String message, List<Remedy> remedies, Provenance provenance) {
    byte[] json = json(status, message, Map.of("remedies", remedies), provenance);
    OutputFiles report = new OutputFiles();
    report.claim("--out-dir", files.report(), () -> json);
    files.deleteReport();
    files.deleteRoutes();
    report.write();
    return CaseResult.parse(json);
  }

  private byte[] json(
      CaseResult.Status status,
      String message,
      Map<String, @Nullable Object> members,
      Provenance provenance) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    all.put("name", table.name(row));
    all.put("status", status);
    all.put("message", ProcessOptions.withFlagNames(message));
    all.put("remedies", List.of());
    all.putAll(members);
    Map<String, @Nullable Object> outputs = new LinkedHashMap<>();
    CaseColumns.OUTPUTS.forEach(key -> outputs.put(key, table.text(row, key)));
    outputs.put("labels", output("study") == null ? null : labels());
    outputs.values().removeIf(Objects::isNull);
    all.put("outputs", outputs);
    return provenance.json(all);
  }
}
