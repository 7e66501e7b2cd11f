package org.twinline.app.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.InvalidInputException;
import org.twinline.app.export.Extensions;
import org.twinline.app.export.Shapes;
import org.twinline.app.export.VectorOutput;
import org.twinline.app.io.Csv;
import org.twinline.app.io.VectorText;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.InputFiles;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.Printout;
import org.twinline.app.run.StudyFlags;
import org.twinline.app.study.ComparisonStudy;
import org.twinline.app.summary.BreakdownTable;
import org.twinline.app.vector.LayerPath;
import org.twinline.gis.text.Names;
import picocli.CommandLine;

/** A table of cases, and the folder that gets their results. */
public final class Batch {
  private final Path folder;
  private final Path tableFile;
  private final CaseTable table;
  private final List<BatchCase> cases;
  private final BreakdownFlags by;
  private final StudyFlags study;
  private List<CaseResult> results = List.of();

  /**
   * Reads the table, and makes the folder. {@code inputs} and the flags are the defaults of the
   * cases.
   */
  public Batch(
      Path tableFile,
      Path folder,
      Map<String, Object> inputs,
      BreakdownFlags by,
      StudyFlags study) {
    this.folder = folder;
    this.tableFile = tableFile;
    this.by = by;
    this.study = study;
    table = new CaseTable(tableFile, new InputFiles(new OpenFiles(false)));
    BatchCase.Defaults defaults = new BatchCase.Defaults(inputs, by.layers(), study.labels());
    cases = table.rows().stream().map(row -> new BatchCase(table, row, defaults, folder)).toList();
    Set<Path> taken = new HashSet<>();
    for (Path file :
        Stream.of(
                Stream.of(tableFile),
                jointFiles().stream(),
                cases.stream().flatMap(one -> one.outputs().stream()))
            .flatMap(files -> files)
            .toList()) {
      if (!taken.add(file.toAbsolutePath().normalize())) {
        throw new InvalidInputException(
            file
                + " would be written over, since the batch has two uses for it. Give each file a name of its own.");
      }
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InvalidInputException(
          "--out-dir " + folder + " cannot be made a folder. Give a new or a writable one.");
    }
  }

  private List<Path> jointFiles() {
    return List.of(folder.resolve("routes.gpkg"), folder.resolve("summary.csv"));
  }

  /**
   * Runs every {@code parts}th case from number {@code part}, which counts from 1. It writes no
   * joint file.
   */
  public void runPart(int part, int parts, CommandLine terminal) {
    run(
        IntStream.range(0, cases.size())
            .filter(i -> i % parts == part - 1)
            .mapToObj(cases::get)
            .toList(),
        terminal);
  }

  /** Runs all cases, and writes the joint files. */
  public void runAll(CommandLine terminal) {
    try (OpenFiles open = new OpenFiles(false)) {
      Stream<Path> inputs =
          cases.stream()
              .flatMap(one -> one.locations().stream())
              .distinct()
              .filter(text -> !VectorText.isVector(text))
              .flatMap(Batch::fileOf);
      OutputFiles files =
          new OutputFiles(Stream.concat(Stream.of(tableFile), inputs).toArray(Path[]::new));
      study.claim(
          files,
          labels ->
              ComparisonStudy.html(
                  results.stream().map(CaseResult::compared).toList(), backdrop(open), labels));
      Extensions.require("--table", by.table(), "csv");
      files.claim(
          "--table",
          by.table(),
          () ->
              BreakdownTable.csv(byName(result -> new BreakdownTable(result.classes())))
                  .getBytes(UTF_8));
      files.claim(
          "--out-dir",
          new VectorOutput("--out-dir", jointFiles().get(0)).files(() -> new Shapes(routes())));
      files.claim("--out-dir", jointFiles().get(1), () -> summary().getBytes(UTF_8));
      OutputFiles.deleteDrafts(folder, jointFiles());
      run(cases, terminal);
      files.write();
      files.announce(terminal.getOut());
    }
  }

  private static Stream<Path> fileOf(String location) {
    try {
      return Stream.of(LayerPath.of(location).file());
    } catch (InvalidInputException | InvalidPathException refusedWithItsCase) {
      return Stream.empty();
    }
  }

  private void run(List<BatchCase> some, CommandLine terminal) {
    if (!table.noteColumns().isEmpty()) {
      terminal.getOut().println("Columns taken as notes: " + Names.list(table.noteColumns()) + ".");
    }
    OutputFiles.deleteDrafts(folder, some.stream().flatMap(one -> one.outputs().stream()).toList());
    try (OpenFiles open = new OpenFiles(true)) {
      CaseRunner runner = new CaseRunner(some, open, terminal.getErr());
      results = runner.run();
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
              some.size(),
              count(CaseResult.Status.SOLVED),
              count(CaseResult.Status.DOES_NOT_FIT),
              count(CaseResult.Status.REFUSED),
              runner.kept());
    }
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
        .mapToObj(i -> cases.get(i).open(open))
        .findFirst()
        .map(first -> new ComparisonStudy.Backdrop(first.cost(), routes(), first.existingLines()));
  }
}
