package org.twinline.app.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.app.export.FileSet;
import org.twinline.app.run.OutputFiles;
import org.twinline.gis.report.Provenance;

/** The sets of files in a batch's folder. The package's description gives their life. */
final class ResultFolder {
  static final String RECORDS = ".twinline";
  static final String EARLIER = "earlier";

  /** The id of the joint files. That of a case is the stem of its files, and never begins so. */
  static final String JOINT = "~joint";

  private static final String MANIFEST = ".manifest";

  private final Path folder;
  private final FilePlan plan;
  private final Runnable beforeChange;

  /** {@code beforeChange} runs at each point where an interruption leaves another state. */
  ResultFolder(Path folder, FilePlan plan, Runnable beforeChange) {
    this.folder = OutputFiles.real(folder);
    this.plan = plan;
    this.beforeChange = beforeChange;
  }

  private Path manifestOf(String id) {
    return folder.resolve(RECORDS).resolve(id + MANIFEST);
  }

  private String nameOf(Path real) {
    return (real.startsWith(folder) ? folder.relativize(real) : real).toString();
  }

  private Path fileOf(String name) {
    return OutputFiles.real(folder.resolve(name));
  }

  /**
   * Gives manifests to the sets that have none, as in a folder of version 0.3.0. The routes are
   * judged by their report. Of a further output nothing is known but its name, so it is trusted if
   * the case was solved and no other report names it.
   */
  void adopt(List<Path> joint) {
    Map<CaseFiles, CaseResult> found = new LinkedHashMap<>();
    for (String id : namesIn(folder, CaseFiles.REPORT)) {
      CaseFiles files = new CaseFiles(folder, id);
      if (Manifest.read(manifestOf(id)).isEmpty()) {
        files.read().ifPresent(result -> found.put(files, result));
      }
    }
    List<Path> named =
        found.values().stream().flatMap(one -> one.outputs().stream()).map(this::fileOf).toList();
    found.forEach(
        (files, result) -> {
          List<Path> further = result.outputs().stream().map(this::fileOf).toList();
          boolean whole =
              result.status() == CaseResult.Status.SOLVED
                  ? files.hasRoutesOf(result)
                      && further.stream()
                          .allMatch(
                              one -> Files.exists(one) && Collections.frequency(named, one) == 1)
                  : further.stream().noneMatch(Files::exists) && !Files.exists(files.routes());
          adopt(
              files.id(),
              whole ? result.inputChecksum() : Manifest.NEVER_KEPT,
              Stream.concat(further.stream(), Stream.of(files.routes(), files.report())));
        });
    if (Manifest.read(manifestOf(JOINT)).isEmpty()) {
      adopt(JOINT, Manifest.NEVER_KEPT, joint.stream());
    }
  }

  private void adopt(String id, String inputs, Stream<Path> named) {
    Map<String, String> files = new LinkedHashMap<>();
    named
        .flatMap(main -> Stream.concat(FileSet.partsOf(main).stream(), Stream.of(main)))
        .filter(Files::isRegularFile)
        .map(OutputFiles::real)
        .forEach(file -> files.put(nameOf(file), Manifest.checksum(file)));
    if (!files.isEmpty()) {
      write(manifestOf(id), new Manifest(inputs, files));
    }
  }

  /** Gives a manifest to what is left of a case whose report is lost, so that it is set aside. */
  void adoptRemains(CaseFiles files) {
    if (Manifest.read(manifestOf(files.id())).isEmpty()) {
      adopt(files.id(), Manifest.NEVER_KEPT, Stream.of(files.routes(), files.report()));
    }
  }

  /** Returns the ids of the sets with a file that this batch does not give them. */
  List<String> unplanned() {
    return namesIn(folder.resolve(RECORDS), MANIFEST).stream()
        .filter(id -> Manifest.read(manifestOf(id)).filter(set -> !isPlanned(id, set)).isPresent())
        .toList();
  }

  private boolean isPlanned(String id, Manifest set) {
    return set.files().keySet().stream().map(this::fileOf).allMatch(plan.writtenBy(id)::contains);
  }

  private static List<String> namesIn(Path folder, String ending) {
    return Stream.ofNullable(folder.toFile().list())
        .flatMap(Stream::of)
        .filter(name -> name.endsWith(ending))
        .map(name -> name.substring(0, name.length() - ending.length()))
        .sorted()
        .toList();
  }

  /** Tells whether a set is whole and unchanged, and was made from the given inputs. */
  boolean isCurrent(String id, String inputs) {
    return Manifest.read(manifestOf(id))
        .filter(set -> !inputs.equals(Manifest.NEVER_KEPT) && set.inputs().equals(inputs))
        .filter(set -> isPlanned(id, set))
        .filter(
            set -> set.files().keySet().stream().allMatch(name -> holds(fileOf(name), set, name)))
        .isPresent();
  }

  private static boolean holds(Path file, Manifest set, String name) {
    String checksum = Manifest.checksum(file);
    return !checksum.isEmpty() && checksum.equals(set.files().get(name));
  }

  /**
   * Takes a set from its names, and tells whether anything went to {@link #EARLIER}. A file that is
   * now an input stays, and so does one outside the folder that this batch does not write. Only an
   * unchanged refusal or joint file that is about to be made anew is deleted.
   */
  boolean setAside(String id) {
    Manifest set = Manifest.read(manifestOf(id)).orElse(null);
    if (set == null) {
      return false;
    }
    boolean isResult = !set.inputs().equals(Manifest.NEVER_KEPT);
    Path shelf = earlier(id, isResult ? set.inputs() : checksum(set.json()));
    if (isResult) {
      write(shelf.resolve(MANIFEST), set);
    }
    List<String> names = new ArrayList<>(set.files().keySet());
    Collections.reverse(names);
    boolean moved = false;
    for (String name : names) {
      Path file = fileOf(name);
      if (!Files.isRegularFile(file)
          || plan.isInput(file)
          || !(file.startsWith(folder) || plan.isOutput(file))) {
        continue;
      }
      boolean unchanged = holds(file, set, name);
      if (unchanged && !isResult && isRemade(id, set, file)) {
        change(file, () -> Files.delete(file));
      } else {
        move(file, unchanged ? copyOf(shelf, name) : unused(shelf, name));
        moved = true;
      }
    }
    change(manifestOf(id), () -> Files.deleteIfExists(manifestOf(id)));
    return moved;
  }

  /** A refusal is a report alone. Other sets that are never kept are what is left of a result. */
  private boolean isRemade(String id, Manifest set, Path file) {
    return plan.writtenBy(id).contains(file)
        && (id.equals(JOINT) || set.files().keySet().equals(Set.of(id + CaseFiles.REPORT)));
  }

  private Path earlier(String id, String checksum) {
    return folder.resolve(EARLIER).resolve(id + "~" + checksum.substring(0, 12));
  }

  /** Files from other folders may share a name, so those get their folder's checksum in front. */
  private static Path copyOf(Path shelf, String name) {
    Path file = Path.of(name);
    Path parent = file.getParent();
    return shelf.resolve(
        (parent == null ? "" : checksum(parent.toString()).substring(0, 8) + "-")
            + file.getFileName());
  }

  /** A file that someone has changed may hold their work, so it never replaces another. */
  private static Path unused(Path shelf, String name) {
    return Stream.iterate(1, number -> number + 1)
        .map(number -> copyOf(shelf.resolve("changed-" + number), name))
        .filter(copy -> !Files.exists(copy))
        .findFirst()
        .orElseThrow();
  }

  private static String checksum(String text) {
    return Provenance.sha256(text.getBytes(UTF_8));
  }

  private void move(Path file, Path to) {
    change(
        file,
        () -> {
          Files.createDirectories(to.resolveSibling(""));
          Files.move(file, to, StandardCopyOption.REPLACE_EXISTING);
          // What other programs keep beside a file, such as a log or an index, goes with it.
          for (Path side : FileSet.sidesOf(file)) {
            if (!FileSet.partsOf(file).contains(side) && Files.exists(side)) {
              Path copy = FileSet.sidesOf(to).get(FileSet.sidesOf(file).indexOf(side));
              Files.move(side, copy, StandardCopyOption.REPLACE_EXISTING);
            }
          }
        });
  }

  /** Puts back the set that was made from the given inputs, if {@link #EARLIER} has all of it. */
  boolean restore(String id, String inputs) {
    Path shelf = earlier(id, inputs);
    Manifest set = Manifest.read(shelf.resolve(MANIFEST)).orElse(null);
    if (set == null || !set.inputs().equals(inputs) || !isPlanned(id, set)) {
      return false;
    }
    OutputFiles files = new OutputFiles();
    for (String name : set.files().keySet()) {
      Optional<Path> copy =
          Stream.of(copyOf(shelf, name), fileOf(name))
              .filter(file -> holds(file, set, name))
              .findFirst();
      if (copy.isEmpty()) {
        return false;
      }
      files.claim("--out-dir", fileOf(name), () -> bytes(copy.get()));
    }
    publish(id, inputs, files);
    Stream.concat(Stream.of(MANIFEST), set.files().keySet().stream())
        .map(name -> copyOf(shelf, name))
        .filter(copy -> !plan.isInput(copy))
        .forEach(copy -> change(copy, () -> Files.deleteIfExists(copy)));
    // This leaves a folder that still holds something.
    shelf.toFile().delete();
    return true;
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InvalidInputException("--out-dir: " + file + " cannot be read.");
    }
  }

  /** Writes a set in place of any that has its id. The file that marks it whole is claimed last. */
  void publish(String id, String inputs, OutputFiles files) {
    setAside(id);
    files.write(
        contents -> {
          Map<String, String> checksums = new LinkedHashMap<>();
          contents.forEach(
              (file, content) -> checksums.put(nameOf(file), Manifest.checksum(file, content)));
          write(manifestOf(id), new Manifest(inputs, checksums));
        },
        beforeChange);
  }

  private void write(Path file, Manifest set) {
    Path draft = Path.of(file + ".part");
    change(
        file,
        () -> {
          Files.createDirectories(file.resolveSibling(""));
          Files.deleteIfExists(draft);
          Files.writeString(
              draft, set.json(), StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
          Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        });
  }

  private void change(Path file, OutputFiles.Step step) {
    beforeChange.run();
    try {
      step.run();
    } catch (IOException e) {
      throw new InvalidInputException(
          "--out-dir: " + file + " cannot be replaced: " + OutputFiles.reason(e) + ".");
    }
  }
}
