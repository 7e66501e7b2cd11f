package org.twinline.app.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.app.export.BreakdownTable;
import org.twinline.app.export.Extensions;
import org.twinline.app.export.Shapes;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.io.Csv;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.InputFiles;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.Printout;
import org.twinline.app.run.StudyFlags;
import org.twinline.document.study.ComparisonStudy;
import org.twinline.gis.text.Names;
import picocli.CommandLine;

/** A table of cases, and the folder that gets their results. */
public final class Batch {
  private final Path folder;
  private final CaseTable table;
  private final Defaults defaults;
  private final List<BatchCase> cases;
  private final BreakdownFlags by;
  private final StudyFlags study;
  private final FilePlan plan;
  private final ResultFolder sets;
  private List<CaseResult> results = List.of();

  /**
   * Reads the table, and plans the files. {@code inputs} and the flags are the defaults of the
   * cases.
   */
  public Batch(
      String tableFile,
      Path folder,
      Map<String, Object> inputs,
      BreakdownFlags by,
      StudyFlags study) {
    this(tableFile, folder, inputs, by, study, () -> {});
  }

  /** Tests interrupt a batch from {@code beforeChange}, which runs before a file is changed. */
  Batch(
      String tableFile,
      Path folder,
      Map<String, Object> inputs,
      BreakdownFlags by,
      StudyFlags study,
      Runnable beforeChange) {
    this.folder = folder;
    this.by = by;
    this.study = study;
    table = new CaseTable(tableFile, new InputFiles(new OpenFiles(false)));
    Map<String, Object> values = new LinkedHashMap<>(inputs);
    values.put("by", by.layers());
    defaults = new Defaults(values, study.labels());
    defaults.requireSound();
    Extensions.require("--table", by.table(), "csv");
    Extensions.require("--study", study.file(), "html");
    cases = table.rows().stream().map(row -> new BatchCase(table, row, defaults, folder)).toList();
    plan = new FilePlan(table.file(), defaults, cases, folder, jointFiles());
    sets = new ResultFolder(folder, plan, beforeChange);
  }

  private Path jointRoutes() {
    return folder.resolve("routes.gpkg");
  }

  private Path summaryFile() {
    return folder.resolve("summary.csv");
  }

  /** Returns the joint files in the order of writing. */
  private List<Path> jointFiles() {
    return Stream.of(study.file(), by.table(), jointRoutes(), summaryFile())
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Runs every {@code parts}th case from number {@code part}, which counts from 1. It writes no
   * joint file.
   */
  public void runPart(int part, int parts, CommandLine terminal) {
    run(part, parts, terminal, joint -> {});
  }

  /** Runs all cases, and writes the joint files. */
  public void runAll(CommandLine terminal) {
    run(
        1,
        1,
        terminal,
        joint -> {
          OutputFiles.deleteDrafts(jointFiles());
          setAsideJointFiles(terminal);
          sets.publish(ResultFolder.JOINT, Manifest.NEVER_KEPT, joint);
          joint.announce(terminal.getOut());
        });
  }

  private void run(int part, int parts, CommandLine terminal, Consumer<OutputFiles> join) {
    List<BatchCase> own =
        IntStream.range(0, cases.size())
            .filter(i -> i % parts == part - 1)
            .mapToObj(cases::get)
            .toList();
    table.warnings().forEach(warning -> Printout.warn(terminal, warning));
    if (!table.noteColumns().isEmpty()) {
      terminal.getOut().println("Columns taken as notes: " + Names.list(table.noteColumns()) + ".");
    }
    try (OpenFiles open = new OpenFiles(true)) {
      CaseRunner runner = new CaseRunner(own, plan, sets, open, terminal.getErr());
      runner.readInputs();
      defaults.requireUsable(own, cases, runner::refusal);
      int batch = (table.content() + defaults + jointFiles() + parts).hashCode();
      try (FolderLock lock =
          new FolderLock(folder, batch, part, warning -> Printout.warn(terminal, warning))) {
        OutputFiles joint = claimJointFiles(open);
        setAsideStale(runner, terminal);
        lock.started();
        OutputFiles.deleteDrafts(
            own.stream().flatMap(one -> plan.writtenBy(one.id()).stream()).toList());
        results = runner.run();
        printTotals(runner.kept(), terminal);
        join.accept(joint);
      }
    }
  }

  private OutputFiles claimJointFiles(OpenFiles open) {
    OutputFiles files = new OutputFiles();
    study.claim(
        files,
        labels ->
            ComparisonStudy.html(
                results.stream().map(CaseResult::compared).toList(), backdrop(open), labels));
    files.claim(
        "--table",
        by.table(),
        () ->
            BreakdownTable.csv(byName(result -> new BreakdownTable(result.classes())))
                .getBytes(UTF_8));
    files.claim(
        "--out-dir",
        new VectorOutput("--out-dir", jointRoutes()).files(() -> new Shapes(routes())));
    files.claim("--out-dir", summaryFile(), () -> summary().getBytes(UTF_8));
    return files;
  }

  /** Leaves only current sets among this part's cases, and none that the table has no row for. */
  private void setAsideStale(CaseRunner runner, CommandLine terminal) {
    sets.adopt(jointFiles());
    Set<String> stale = new LinkedHashSet<>(sets.unplanned());
    for (BatchCase one : runner.keepCurrent()) {
      sets.adoptRemains(one.files());
      stale.add(one.id());
    }
    if (stale.isEmpty()) {
      return;
    }
    setAsideJointFiles(terminal);
    int moved = 0;
    for (String id : stale) {
      moved += sets.setAside(id) ? 1 : 0;
    }
    if (moved > 0) {
      terminal
          .getOut()
          .printf(
              "Results that no longer match the table, its inputs or their own files: %d. They are now in %s.%n",
              moved, folder.resolve(ResultFolder.EARLIER));
    }
  }

  private void setAsideJointFiles(CommandLine terminal) {
    if (sets.setAside(ResultFolder.JOINT)) {
      terminal
          .getOut()
          .printf(
              "Joint files that were edited, or that this run does not make again, are now in %s.%n",
              folder.resolve(ResultFolder.EARLIER));
    }
  }

  private void printTotals(int kept, CommandLine terminal) {
    long warned = results.stream().filter(result -> !result.warnings().isEmpty()).count();
    if (warned > 0) {
      Printout.warn(
          terminal,
          "Of the cases, "
              + warned
              + " have warnings. Read them in their reports or in summary.csv.");
    }
    terminal
        .getOut()
        .printf(
            "Cases: %d. Solved: %d. Do not fit: %d. Refused: %d. Kept from an earlier run: %d.%n",
            results.size(),
            count(CaseResult.Status.SOLVED),
            count(CaseResult.Status.DOES_NOT_FIT),
            count(CaseResult.Status.REFUSED),
            kept);
  }

  private long count(CaseResult.Status status) {
    return results.stream().filter(result -> result.status() == status).count();
  }

  private String summary() {
    return Csv.line(CaseResult.COLUMNS)
        + results.stream()
            .map(result -> Csv.line(result.summaryRow()))
            .collect(Collectors.joining());
  }

  /** Returns something of each solved case, in the order of the table. */
  private <T> Map<String, T> byName(Function<CaseResult, T> part) {
    Map<String, T> parts = new LinkedHashMap<>();
    results.stream()
        .filter(result -> result.status() == CaseResult.Status.SOLVED)
        .forEach(result -> parts.put(result.name(), part.apply(result)));
    return parts;
  }

  private SimpleFeatureCollection routes() {
    return JointRoutes.of(byName(result -> CaseFiles.of(folder, result.name()).features()));
  }

  private Optional<ComparisonStudy.Backdrop> backdrop(OpenFiles open) {
    return IntStream.range(0, cases.size())
        .filter(i -> results.get(i).status() == CaseResult.Status.SOLVED)
        .mapToObj(i -> cases.get(i).openInputs(open))
        .findFirst()
        .map(first -> new ComparisonStudy.Backdrop(first.cost(), routes(), first.existingLines()));
  }
}
