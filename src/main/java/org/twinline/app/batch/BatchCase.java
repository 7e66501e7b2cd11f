package org.twinline.app.batch;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.Remedy;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.ProcessCall;
import org.twinline.app.run.ProcessOptions;
import org.twinline.app.run.RouteRun;
import org.twinline.app.run.StudyFlags;
import org.twinline.document.study.Labels;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.report.RoutingReport;
import org.twinline.gis.text.Literals;
import org.twinline.table.Sheet;

/**
 * One row of a batch, with the defaults filled in: a run of {@code route} that keeps its result in
 * the batch's folder.
 */
final class BatchCase {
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

  String id() {
    return files.id();
  }

  CaseFiles files() {
    return files;
  }

  /** Tells whether the row gives an input itself. */
  boolean gives(String key) {
    return table.gives(row, key);
  }

  /** Returns the row's own cost raster, or no text. */
  String raster() {
    return Objects.requireNonNullElse(table.text(row, "cost"), "");
  }

  /** Returns what the row and the command say, as they were typed. */
  private List<String> typed() {
    return Stream.concat(row.fields().stream(), defaults.locations().stream()).toList();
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
    try {
      return name == null ? null : folder.resolve(name).normalize();
    } catch (InvalidPathException e) {
      throw new InvalidInputException(
          "cases, row " + row.line() + ": " + Literals.quote(e.getInput()) + " is no file name.");
    }
  }

  /** Returns the cells of its row that may name input files. */
  List<String> locations() {
    return table.locations(row);
  }

  private Labels labels() {
    return new Labels(
        ObjectUtils.firstNonNull(table.text(row, "title"), table.name(row)),
        ObjectUtils.firstNonNull(table.text(row, "currency"), defaults.labels().currency()));
  }

  /** Opens the inputs, and claims no output. */
  ProcessCall<RoutingReport> openInputs(OpenFiles open) {
    return run(List.of(), key -> null).open(open);
  }

  ProcessCall<RoutingReport> open(OpenFiles open) {
    List<Path> routes =
        Stream.concat(Stream.ofNullable(output("out")), Stream.of(files.routes())).toList();
    return run(routes, this::output).open(open);
  }

  private RouteRun run(List<Path> routes, Function<String, @Nullable Path> output) {
    Map<String, Object> values = new LinkedHashMap<>(defaults.values());
    values.putAll(table.values(row));
    List<String> by =
        ((List<?>) Objects.requireNonNull(values.remove("by")))
            .stream().map(Object::toString).toList();
    if (!values.containsKey("cost")) {
      throw new InvalidInputException("--cost is required, as a flag or in a column.");
    }
    return new RouteRun(
        values,
        routes,
        output.apply("corridors"),
        output.apply("report"),
        output.apply("picture"),
        new BreakdownFlags(by, output.apply("table")),
        new StudyFlags(output.apply("study"), labels()));
  }

  /** Returns the checksum that a result from these inputs would have. */
  String inputChecksum(Provenance provenance) {
    return CaseResult.parse(json(CaseResult.Status.SOLVED, "", Map.of(), provenance))
        .inputChecksum();
  }

  /**
   * Solves the case and writes its files.
   *
   * @throws RefusedException if it has no answer; nothing is written then
   */
  CaseResult solve(ProcessCall<RoutingReport> call, Provenance provenance, ResultFolder results) {
    call.execute(new PrintWriter(Writer.nullWriter()));
    RoutingReport report = call.report();
    Map<String, @Nullable Object> members = report.members();
    // Without its timings, a report is the same whichever run made it.
    members.remove("timings_ms");
    byte[] json = json(CaseResult.Status.SOLVED, report.summary().headline(), members, provenance);
    return publish(json, call.files(), results);
  }

  /** Records that the case has no routes. */
  CaseResult fail(
      CaseResult.Status status,
      String message,
      List<Remedy> remedies,
      Provenance provenance,
      ResultFolder results) {
    byte[] json = json(status, message, Map.of("remedies", remedies), provenance);
    return publish(json, new OutputFiles(), results);
  }

  private CaseResult publish(byte[] json, OutputFiles claimed, ResultFolder results) {
    CaseResult result = CaseResult.parse(json);
    claimed.claim("--out-dir", files.report(), () -> json);
    results.publish(id(), result.inputChecksum(), claimed);
    return result;
  }

  @Override
  public String toString() {
    return "case " + Literals.quote(table.name(row));
  }

  private byte[] json(
      CaseResult.Status status,
      String message,
      Map<String, @Nullable Object> members,
      Provenance provenance) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    all.put("name", table.name(row));
    all.put("status", status);
    all.put("message", ProcessOptions.withFlagNames(message, typed()));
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
