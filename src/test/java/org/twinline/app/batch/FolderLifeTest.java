package org.twinline.app.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.twinline.InvalidInputException;
import org.twinline.app.run.BreakdownFlags;
import org.twinline.app.run.StudyFlags;
import org.twinline.gis.report.Provenance;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Takes one folder through random edits, mistakes and interruptions, and compares it with fresh
 * runs on the same synthetic inputs. -Dbatch.seeds=N tries more seeds.
 */
class FolderLifeTest {
  private static final int STEPS = 12;
  private static final List<String> NAMES = List.of("a", "A", "b", "c", "d/e");
  private static final List<String> SEPARATIONS = List.of("", "200", "300", "9km", "wide");
  private static final List<String> COSTS = List.of("", "", "other.asc", "missing.asc");
  private static final List<String> OUTPUTS = List.of("", "x.csv", "y.geojson", "z.shp", "Z.shp");

  /** An error, so that the batch can no more handle it than a kill. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1L;
  }

  @TempDir private Path home;
  private Random random;
  private final List<String[]> rows = new ArrayList<>();

  /** The files of each case that any fresh run has made, by the content of its report. */
  private final Map<String, Map<String, String>> knownSets = new HashMap<>();

  private final Set<Map<String, String>> knownFolders = new HashSet<>();
  private final Set<String> solvedReports = new HashSet<>();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("batch.seeds", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theFolderEqualsThatOfAFreshRunOrSaysWhyNot(int seed) throws IOException {
    random = new Random(seed * 7919L);
    raster("cost.asc");
    raster("other.asc");
    rows.add(new String[] {"a", "", "", "x.csv"});
    rows.add(new String[] {"b", "300", "other.asc", "z.shp"});
    Path folder = home.resolve("results");
    for (int step = 0; step < STEPS; step++) {
      writeTable();
      Map<String, String> before = files(folder, true);
      Path fresh = home.resolve("fresh" + step);
      boolean mistyped = random.nextInt(8) == 0;
      if (mistyped || !runsAfresh(fresh)) {
        String separation = mistyped ? "2oo" : "200";
        assertThatThrownBy(() -> run(folder, separation, Integer.MAX_VALUE))
            .isInstanceOf(InvalidInputException.class);
        assertThat(files(folder, true)).isEqualTo(before);
      } else {
        runAndCompare(folder, fresh);
      }
      edit();
    }
  }

  private boolean runsAfresh(Path fresh) throws IOException {
    try {
      batch(fresh, "200", () -> {}).runAll(terminal());
    } catch (InvalidInputException clash) {
      assertThat(clash).hasMessageMatching(".*(written over|has the name).*");
      return false;
    }
    Map<String, String> files = files(fresh, false);
    knownFolders.add(files);
    for (String[] row : rows) {
      String id = CaseFiles.of(fresh, row[0]).id();
      Map<String, String> set = new TreeMap<>(files);
      String stem = row[3].isEmpty() ? id : row[3].substring(0, 1);
      set.keySet().removeIf(name -> !name.startsWith(id + ".") && !name.startsWith(stem + "."));
      knownSets.put(files.get(id + CaseFiles.REPORT), set);
    }
    return true;
  }

  private void runAndCompare(Path folder, Path fresh) throws IOException {
    boolean ended = false;
    // Runs get a little further each time, so that kills fall on every stage.
    for (int changes = random.nextInt(4); !ended; changes += random.nextInt(2)) {
      try {
        run(folder, "200", changes);
        ended = true;
        assertThat(files(folder, false)).isEqualTo(files(fresh, false));
      } catch (Killed killed) {
        ended = random.nextInt(12) == 0;
      }
      assertNoMixture(folder);
      assertNothingLost(folder);
    }
    if (random.nextInt(4) == 0) {
      damage(folder);
    }
  }

  /** A report stands only beside the rest of its set, and a summary only in a whole folder. */
  private void assertNoMixture(Path folder) throws IOException {
    Map<String, String> files = files(folder, false);
    files.forEach(
        (name, content) -> {
          if (name.endsWith(CaseFiles.REPORT)) {
            assertThat(files).as(name).containsAllEntriesOf(knownSets.get(content));
          }
        });
    if (files.containsKey("summary.csv")) {
      assertThat(files).isIn(knownFolders);
    }
  }

  private void assertNothingLost(Path folder) throws IOException {
    Map<String, String> all = files(folder, true);
    for (String report : solvedReports) {
      assertThat(all.values()).containsAll(knownSets.get(report).values());
    }
    files(folder, false).values().stream()
        .filter(content -> knownSets.getOrDefault(content, Map.of()).size() > 1)
        .forEach(solvedReports::add);
  }

  /** Deletes or overwrites a file, which the next whole run must mend. */
  private void damage(Path folder) throws IOException {
    List<String> names = List.copyOf(files(folder, false).keySet());
    if (!names.isEmpty()) {
      String name = pick(names);
      if (random.nextBoolean() || name.equals("routes.gpkg")) {
        Files.delete(folder.resolve(name));
      } else {
        Files.writeString(folder.resolve(name), "edited");
      }
      solvedReports.clear();
      run(folder, "200", Integer.MAX_VALUE);
      assertThat(files(folder, false)).isIn(knownFolders);
    }
  }

  private void edit() throws IOException {
    String[] row = pick(rows);
    switch (random.nextInt(8)) {
      case 0 -> row[0] = pick(NAMES);
      case 1, 2 -> row[1] = pick(SEPARATIONS);
      case 3 -> row[2] = pick(COSTS);
      case 4 -> row[3] = pick(OUTPUTS);
      case 5 -> raster(pick(List.of("cost.asc", "other.asc")));
      case 6 -> {
        // Two rows swap their further outputs.
        String[] other = pick(rows);
        String output = row[3];
        row[3] = other[3];
        other[3] = output;
      }
      default -> {
        if (rows.size() > 1 && random.nextBoolean()) {
          rows.remove(row);
        } else {
          rows.add(new String[] {"n" + random.nextInt(9), "", "", pick(OUTPUTS)});
        }
      }
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** There are few rasters, so that earlier inputs come back. */
  private void raster(String name) throws IOException {
    int step = 2 + random.nextInt(3);
    StringBuilder text =
        new StringBuilder("ncols 14\nnrows 9\nxllcorner 0\nyllcorner 0\ncellsize 100\n");
    IntStream.range(0, 14 * 9).forEach(at -> text.append(1 + at * step % 5).append(' '));
    Files.writeString(home.resolve(name), text);
  }

  private void writeTable() throws IOException {
    Files.write(
        home.resolve("cases.csv"),
        Stream.concat(
                Stream.of("name,separation,cost,out,terminal-radius"),
                rows.stream().map(row -> String.join(",", row) + ",300"))
            .toList());
  }

  /** Runs the batch, perhaps after some of its parts, and kills it after a number of changes. */
  private void run(Path folder, String separation, int changes) {
    AtomicInteger left = new AtomicInteger(changes);
    Runnable mortal =
        () -> {
          if (left.decrementAndGet() < 0) {
            throw new Killed();
          }
        };
    for (int parts = random.nextInt(3); parts > 0; parts--) {
      batch(folder, separation, mortal).runPart(1 + random.nextInt(2), 2, terminal());
    }
    batch(folder, separation, mortal).runAll(terminal());
  }

  private Batch batch(Path folder, String separation, Runnable beforeChange) {
    Map<String, Object> defaults =
        Map.of(
            "cost", home.resolve("cost.asc"),
            "costCrs", "EPSG:32632",
            "start", List.of("150,450"),
            "end", List.of("1250,450"),
            "separation", separation);
    return new Batch(
        home.resolve("cases.csv").toString(),
        folder,
        defaults,
        new BreakdownFlags(),
        new StudyFlags(),
        beforeChange);
  }

  private static CommandLine terminal() {
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    return new CommandLine(CommandSpec.create()).setOut(nowhere).setErr(nowhere);
  }

  /** Returns the checksums of the files in a folder, and if asked of those in its folders. */
  private static Map<String, String> files(Path folder, boolean deep) throws IOException {
    Map<String, String> files = new TreeMap<>();
    if (Files.exists(folder)) {
      try (Stream<Path> all = Files.walk(folder, deep ? Integer.MAX_VALUE : 1)) {
        for (Path file : all.filter(Files::isRegularFile).toList()) {
          files.put(
              folder.relativize(file).toString(), Provenance.sha256(Files.readAllBytes(file)));
        }
      }
    }
    return files;
  }
}
